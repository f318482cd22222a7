// Runs first in each of JupyterLite's pages. JupyterLite takes any service worker that it finds for an old
// one of its own, and unregisters them all. This hides those outside its folder, the editor's among them.
{
  const workers = navigator.serviceWorker;
  const folder = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;
  if (workers) {
    const getAll = workers.getRegistrations.bind(workers);
    const getOne = workers.getRegistration.bind(workers);
    workers.getRegistrations = async () => (await getAll()).filter(({ scope }) => scope.startsWith(folder));
    workers.getRegistration = async (url) => {
      const found = await getOne(url);
      return found?.scope.startsWith(folder) ? found : undefined;
    };
  }
}
