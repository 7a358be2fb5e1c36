// What a page of the app adds to Voila's. JupyterLab does not load this file.
import { Connection } from "./connection.js";

const { baseUrl, kernelId } = JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");

new Connection({
  pulse: new URL(`${baseUrl}frc-teach/pulse?kernel=${kernelId}`, location.href),
  probe: new URL(`${baseUrl}api/kernels/${kernelId}`, location.href),
  kernels: () => [window.jupyterapp?.widgetManager?.kernel].filter((kernel) => kernel && !kernel.isDisposed),
});
