// Work that outlasts the tab, in IndexedDB. Two tabs never overwrite each other: the later one makes a copy.

/** @import { File } from "./view/model.js" */

/**
 * Which stored work a tab is continuing, and the version of it that the tab last saw.
 * @typedef {{ id: string, stamp: string }} Handle
 */

/** @typedef {{ title: string, detail?: string, feen: string, file: string | null, saved: unknown }} Content */
/** @typedef {Handle & Content & { time: number }} Work */

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function result(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function unique() {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** @returns {Handle} */
export function newHandle() {
  return { id: unique(), stamp: "" };
}

/** Every method rejects if storage is blocked or full. */
export function openStorage() {
  const database = (async () => {
    // Two sites on one host keep their work apart.
    const request = indexedDB.open(`feen ${new URL(".", location.href).pathname}`, 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("works", { keyPath: "id" });
      request.result.createObjectStore("files");
    };
    return result(request);
  })();
  database.catch(() => {});
  /** @type {WeakSet<File>} */
  const storedFiles = new WeakSet();
  let hasAskedToLast = false;
  let lastTime = 0;

  /**
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(works: IDBObjectStore, files: IDBObjectStore) => Promise<T>} use
   */
  async function transact(mode, use) {
    const transaction = (await database).transaction(["works", "files"], mode);
    const done = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return (
      await Promise.all([use(transaction.objectStore("works"), transaction.objectStore("files")), done])
    )[0];
  }

  /** @param {IDBObjectStore} works @returns {Promise<Work[]>} */
  async function newestFirst(works) {
    return (await result(works.getAll())).sort((one, other) => other.time - one.time);
  }

  /** @param {IDBObjectStore} works @param {IDBObjectStore} files */
  async function forgetUnusedFiles(works, files) {
    const all = await newestFirst(works);
    for (const key of await result(files.getAllKeys())) {
      if (!all.some(({ file }) => file === key)) files.delete(key);
    }
  }

  return {
    /** Whether the browser has promised not to clear the storage of its own accord. */
    isLasting: async () => Boolean(await navigator.storage?.persisted?.().catch(() => false)),
    recent: () => transact("readonly", newestFirst),
    /** @param {string} id @returns {Promise<File | undefined>} */
    file: (id) => transact("readonly", (_, files) => result(files.get(id))),
    /**
     * @param {Handle} handle It is brought up to date.
     * @param {Content} content
     * @param {File} [file] The list's file, if it may not be stored yet.
     */
    async keep(handle, content, file) {
      const kept = await transact("readwrite", async (works, files) => {
        const stored = await result(works.get(handle.id));
        const isOurs = !stored || stored.stamp === handle.stamp;
        const next = { id: isOurs ? handle.id : unique(), stamp: unique() };
        // Two writes within one tick of the clock keep their order.
        lastTime = Math.max(Date.now(), lastTime + 1);
        works.put({ ...content, ...next, time: lastTime });
        // The same bytes may have been opened again in another encoding.
        if (file && content.file && !(storedFiles.has(file) && (await result(files.getKey(content.file))))) {
          files.put(file, content.file);
          storedFiles.add(file);
        }
        if (stored?.file && stored.file !== content.file) await forgetUnusedFiles(works, files);
        return next;
      });
      Object.assign(handle, kept);
      // Only once there is work to keep, since some browsers ask the person.
      if (!hasAskedToLast) navigator.storage?.persist?.().catch(() => {});
      hasAskedToLast = true;
    },
    /**
     * Nothing is forgotten but by this.
     * @param {Work[]} forgotten
     * @returns {Promise<() => Promise<void>>} What puts them back.
     */
    forget: (forgotten) =>
      transact("readwrite", async (works, files) => {
        const theirFiles = await Promise.all(forgotten.map(({ file }) => file && result(files.get(file))));
        for (const { id } of forgotten) works.delete(id);
        await forgetUnusedFiles(works, files);
        return () =>
          transact("readwrite", async (works, files) => {
            for (const [at, work] of forgotten.entries()) {
              // Work that is open may have been kept again since.
              if (!(await result(works.getKey(work.id)))) works.put(work);
              if (work.file && theirFiles[at]) files.put(theirFiles[at], work.file);
            }
          });
      }),
  };
}
