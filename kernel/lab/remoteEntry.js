// The script that JupyterLab loads: a module-federation container. The extension bundles nothing, and takes CodeMirror
// from the modules that JupyterLab shares, so it needs no build.

(() => {
  const pluginsUrl = new URL('plugins.js', document.currentScript.src).href;
  let scope;

  async function shared(name) {
    const versions = Object.values(scope[name]);
    const factory = await (versions.find((version) => version.loaded) ?? versions[0]).get();
    return factory();
  }

  (window._JUPYTERLAB ??= {}).tfslab = {
    init(sharedScope) {
      scope = sharedScope;
    },
    async get() {
      const { plugins } = await import(pluginsUrl);
      const extension = { __esModule: true, default: await plugins(shared) };
      return () => extension;
    },
  };
})();
