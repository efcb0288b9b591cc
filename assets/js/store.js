// Keeps the latest works in the browser. docs/storage.md gives the layout, which later releases must still read.
"use strict";
/* exported tartanStore */

const tartanStore = (() => {
  /** @typedef {{id: string, title: string, saved: number, revision?: string, project?: Blob}} Entry version 1 has the project, and version 2 the revision */
  const version = 2;
  const mostKept = 20;
  const themeKey = "tartan.v1.theme";
  const tabKey = "tartan.v1.work";
  const lockPrefix = "tartan.work.";

  /** @param {Entry} entry */
  const revisionOf = (entry) => entry.revision ?? String(entry.saved);

  /** @returns {Promise<IDBDatabase>} */
  const connect = () => new Promise((resolve, reject) => {
    const opening = indexedDB.open("tartan", version);
    opening.onupgradeneeded = ({ oldVersion }) => {
      if (oldVersion < 1) opening.result.createObjectStore("works", { keyPath: "id" });
      if (oldVersion < 2) opening.result.createObjectStore("projects");
    };
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });

  /** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
  const answer = (request) => new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

  /**
   * Runs one transaction, and gives its value once all of it is committed.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(works: IDBObjectStore, projects: IDBObjectStore) => Promise<T>} use
   */
  async function transact(mode, use) {
    const database = await connect();
    const transaction = database.transaction(["works", "projects"], mode);
    database.close(); // once the transaction has ended
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? new Error("the browser gave up the write"));
    });
    const used = use(transaction.objectStore("works"), transaction.objectStore("projects"));
    used.catch(() => tolerate(() => transaction.abort()));
    return (await Promise.all([used, committed]))[0];
  }

  /**
   * For what may throw and is only a convenience, as web storage is.
   * @param {() => string | null | void} use
   */
  function tolerate(use) {
    try {
      return use() ?? "";
    } catch {
      return "";
    }
  }

  let held = { id: "", release: () => {} };

  /**
   * Marks a work as this tab's until it takes another or closes, unless it is another tab's.
   * Where the browser has no locks, the revisions alone keep tabs from losing each other's changes.
   * @param {string} id
   * @returns {Promise<boolean>}
   */
  async function hold(id) {
    if (held.id === id || !navigator.locks) return true;
    held.release();
    held = { id: "", release: () => {} };
    return new Promise((resolve) => {
      navigator.locks.request(lockPrefix + id, { ifAvailable: true }, (lock) => {
        resolve(Boolean(lock));
        return lock && new Promise((done) => (held = { id, release: () => done(null) }));
      }).catch(() => resolve(true));
    });
  }

  /** @returns {Promise<Entry[]>} this tab's work, then the latest first */
  async function entries() {
    const own = tolerate(() => sessionStorage.getItem(tabKey));
    /** @type {Entry[]} */
    const all = await transact("readonly", (works) => answer(works.getAll()));
    return all.sort((a, b) => Number(b.id === own) - Number(a.id === own) || b.saved - a.saved);
  }

  /** @param {string} id */
  const forget = (id) => transact("readwrite", async (works, projects) => {
    works.delete(id);
    projects.delete(id);
  });

  /** Drops the oldest works, but none that a tab has open. */
  async function prune() {
    const oldest = (await entries()).slice(mostKept);
    const locks = (await navigator.locks?.query())?.held ?? [];
    for (const { id } of oldest) if (!locks.some(({ name }) => name === lockPrefix + id)) await forget(id);
  }

  /** @type {Promise<Entry[]> | null} */
  let ahead = null;

  return {
    forget,
    /**
     * Lists the works while the app loads, so that its first frame need not wait. What it returns ends the use of that list.
     * @returns {() => void}
     */
    listAhead() {
      ahead = entries();
      ahead.catch(() => {}); // list reports it
      return () => (ahead = null);
    },
    /**
     * Gives the new revision, or nothing if the work is another tab's or is no longer at the expected revision.
     * @type {(id: string, expected: string, title: string, project: Uint8Array<ArrayBuffer>) => Promise<string>}
     */
    async put(id, expected, title, project) {
      if (!(await hold(id))) return "";
      const revision = await transact("readwrite", async (works, projects) => {
        /** @type {Entry | undefined} */
        const old = await answer(works.get(id));
        if (old && revisionOf(old) !== expected) return "";
        const entry = { id, title, saved: Date.now(), revision: crypto.getRandomValues(new Uint32Array(2)).join("-") };
        works.put(entry);
        projects.put(project.buffer, id); // not a Blob, which WebKit may refuse
        return entry.revision;
      });
      if (!revision) return "";
      tolerate(() => sessionStorage.setItem(tabKey, id));
      await prune().catch(() => {}); // the work is saved, and the next save tries again
      return revision;
    },
    list: async () =>
      (await (ahead ?? entries())).map(({ id, title, saved }) => ({ id, title, when: new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }) })),
    /** @param {string} id */
    async get(id) {
      /** @type {[Entry | undefined, ArrayBuffer]} */
      const [entry, bytes] = await transact("readonly", (works, projects) => Promise.all([answer(works.get(id)), answer(projects.get(id))]));
      if (!entry) throw new Error("another tab has removed it");
      await hold(id);
      tolerate(() => sessionStorage.setItem(tabKey, id));
      return { project: entry.project ?? new Blob([bytes]), revision: revisionOf(entry) };
    },
    theme: () => tolerate(() => localStorage.getItem(themeKey)),
    /** @param {string} theme */
    setTheme: (theme) => tolerate(() => localStorage.setItem(themeKey, theme)),
  };
})();
