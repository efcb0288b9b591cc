// The page's end of the workers. The page starts before their module has arrived, so its requests may have to wait.
"use strict";
/* exported tartanEngine */

const tartanEngine = (() => {
  const reportEvery = 200; // milliseconds

  /** @type {Promise<WebAssembly.Module> | null} */
  let module = null;
  /** @type {(left: number, total: number) => void} */
  let watcher = () => {};
  /** @type {Worker[]} started ahead of their first job */
  const spares = [];
  let left = 0, total = 0, timer = 0;

  /** @type {(bytesLeft: number, bytes: number) => void} */
  function report(bytesLeft, bytes) {
    left = bytesLeft;
    total = bytes;
    timer ||= setTimeout(() => {
      timer = 0;
      watcher(left, total);
    }, reportEvery);
  }

  /** A report that is still due would only wake an idle page. */
  function reportEnd() {
    clearTimeout(timer);
    timer = 0;
    left = 0;
    watcher(left, total);
  }

  /** Gives the module. After a failed download, the next call tries again. */
  function fetch() {
    if (!module) {
      module = tartanEngine.load();
      module.catch(() => (module = null)).then(reportEnd);
    }
    return module;
  }

  /** @param {WebAssembly.Module} engine */
  function start(engine) {
    const worker = new Worker(tartanHost.worker);
    worker.postMessage(engine);
    return worker;
  }

  /**
   * Starts workers side by side, where each would otherwise start when the one before has done its job.
   * @type {(engine: WebAssembly.Module, count: number) => void}
   */
  function warm(engine, count) {
    while (spares.length < count) {
      const worker = start(engine);
      // A worker without a job speaks only of its death.
      worker.onmessage = worker.onerror = () => {
        if (spares.includes(worker)) spares.splice(spares.indexOf(worker), 1)[0].terminate();
      };
      spares.push(worker);
    }
  }

  return {
    /** @type {() => Promise<WebAssembly.Module>} boot.js sets it */
    load: () => Promise.reject(new Error("the page has not started")),
    fetch,
    report,
    warm,

    /** @param {typeof watcher} watch is told how much of the download is left */
    watch(watch) {
      watcher = watch;
      watch(left, total);
    },

    /** @param {(message: Uint8Array | string) => void} listen gets each reply, or why the worker died */
    spawn(listen) {
      let stopped = false;
      /** @type {Worker | null} */
      let worker = null;
      /** @type {(() => void)[]} */
      const waiting = [];
      fetch().then((engine) => {
        if (stopped) return;
        worker = spares.shift() ?? start(engine);
        worker.onmessage = (e) => listen(e.data);
        worker.onerror = () => listen("its worker could not run. Your work is kept; try again, or reload the page");
        waiting.splice(0).forEach((send) => send());
      }).catch((error) => {
        if (!stopped) listen(`a part of Tartan is missing: ${messageOf(error)}. Check the connection, and try again`);
      });
      return {
        /** @type {(request: Uint8Array, file: Blob | Blob[] | null) => void} */
        post(request, file) {
          const send = () => worker?.postMessage({ request, file }, [request.buffer]);
          // At once, if it can: the worker then starts while the page is still busy.
          if (worker) send();
          else waiting.push(send);
        },
        terminate() {
          stopped = true;
          if (worker) Object.assign(worker, { onmessage: null, onerror: null }).terminate();
        },
      };
    },
  };
})();
