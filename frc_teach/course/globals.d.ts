// What JupyterLab and Voila put on the page for their extensions.
interface Window {
  _JUPYTERLAB: Record<string, object>;
  jupyterapp?: { widgetManager?: { kernel: { isDisposed: boolean } } };
}
