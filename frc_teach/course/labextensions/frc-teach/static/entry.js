// JupyterLab loads a prebuilt extension through these two functions, which a bundler would otherwise write.
window._JUPYTERLAB ??= {};
window._JUPYTERLAB["frc-teach"] = {
  init() {},
  async get() {
    const { plugin } = await import("./plugin.js");
    return () => ({ __esModule: true, default: plugin });
  },
};
