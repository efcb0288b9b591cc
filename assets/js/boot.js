// Loads the two WebAssembly modules, says how much is left, and starts the page's as soon as it is there.
"use strict";

(async () => {
  const bar = /** @type {HTMLProgressElement} */ (byId("loading-bar"));
  const theme = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`).get("theme") ?? tartanHost.defaults.theme;
  document.documentElement.dataset.theme = theme;

  const appFile = "app.wasm.gz", engineFile = "engine.wasm.gz";
  const firstWorkers = 3; // to read, to run and to lay out
  const barEvery = 250; // milliseconds; each step costs a frame
  const overlap = 300; // milliseconds before the end of the page's module at which the engine is asked for
  const fastLine = 1000; // milliseconds for the page's module, below which the processor is what is waited for

  /** The part of each module that has arrived. */
  const arrived = { [appFile]: 0, [engineFile]: 0 };
  /** The bytes that are sent for each gzipped one. Brotli needs fewer. */
  let saving = 1;
  /** @param {keyof typeof arrived} name */
  const left = (name) => saving * moduleSizes[name].packed * (1 - arrived[name]);

  let timer = 0;
  function show() {
    const all = left(appFile) + left(engineFile);
    clearTimeout(timer);
    timer = 0;
    bar.value = 1 - all / saving / (moduleSizes[appFile].packed + moduleSizes[engineFile].packed);
    tartanHost.loading(all === 0 ? "" : `${Math.max(0.1, all / 1e6).toFixed(1)} MB left`);
  }

  function report() {
    tartanEngine.report(Math.max(1, left(engineFile)), saving * moduleSizes[engineFile].packed);
    if (left(engineFile) === 0) show();
    else timer ||= setTimeout(show, barEvery);
  }

  /**
   * Compiles a module while it downloads. The modules are stored gzipped, so that
   * they are small on any host; where the server says so, the browser has unpacked them.
   * @param {keyof typeof arrived} name
   * @param {(part: number, elapsed: number) => void} progress
   * @returns {Promise<WebAssembly.Module>}
   */
  async function compile(name, progress = () => {}) {
    const { body, headers } = await tartanFiles.get(name).catch((error) => {
      // release.js may take the matter over, and then reloads the page. A running one is not reloaded for a lost connection.
      const running = name === engineFile && !error.cause;
      if (running || dispatchEvent(new Event("tartan-incomplete", { cancelable: true }))) throw error;
      return /** @type {Promise<never>} */ (new Promise(() => {}));
    });
    const size = moduleSizes[name], start = performance.now();
    const reader = /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */ (body).getReader();
    let next = await reader.read(), received = 0;
    const packed = next.value?.[0] === 0x1f;
    saving = Number(headers.get("Content-Length")) / size.packed || 1;
    /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */
    let stream = new ReadableStream({
      async pull(controller) {
        if (next.done) return controller.close();
        received += next.value.length;
        arrived[name] = Math.min(1, received / (packed ? size.packed : size.unpacked));
        report();
        progress(arrived[name], performance.now() - start);
        controller.enqueue(next.value);
        next = await reader.read();
      },
    });
    if (packed) stream = stream.pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
  }

  /** The service worker fetches more files, so it waits for the first result. Where it is refused, the page only needs its server. */
  const keepOffline = () => tartanAPI.still().then(() => navigator.serviceWorker?.register("offline.js")).catch(() => {});

  tartanEngine.load = async () => {
    const module = await compile(engineFile);
    if (window.parent === window) tartanEngine.warm(module, firstWorkers);
    if (tartanHost.store) void keepOffline(); // a guest leaves nothing in the browser
    return module;
  };

  let asked = false;
  function askForEngine() {
    if (!asked) tartanEngine.fetch();
    asked = true;
  }

  /**
   * The engine follows the page's module, which then has the line to itself, and starts while the engine downloads.
   * On a fast line it also waits for the sample's live picture, unless the user has a file for it.
   * @type {(part: number, elapsed: number) => void}
   */
  function follow(part, elapsed) {
    const sample = document.documentElement.classList.contains("poster") && byId("loading-note").hidden;
    const nearlyThere = part > 0.1 && elapsed * (1 - part) <= overlap * part;
    if (nearlyThere && !(sample && elapsed < fastLine)) askForEngine();
  }

  if (location.protocol === "file:" && !document.getElementById("slot-project")) {
    tartanHost.failed("A browser runs this page only from a web server. Run tartan serve, or make a file that needs none with tartan render FILE -o demo.html.");
    return;
  }
  try {
    tartanHost.worker = await tartanFiles.worker();
  } catch {
    tartanHost.failed('This page is in a sandbox, where it may not read its own files. Add allow-same-origin to the sandbox, have the server send "Access-Control-Allow-Origin: *", or use one file from tartan render FILE -o demo.html.');
    return;
  }
  try {
    show();
    const listed = location.search || location.hash ? null : tartanHost.store?.listAhead();
    const app = await compile(appFile, follow);
    tartanHost.prepared = new Uint8Array(WebAssembly.Module.customSections(app, "prepared")[0]);
    const go = new Go();
    go.exit = () => tartanHost.failed("The page ran out of memory or met a fault. Reload it to go on from your last saved work.");
    const instance = await WebAssembly.instantiate(app, go.importObject);
    byId("loading").hidden = true;
    tartanPaint.adopt(() => void go.run(instance));
    listed?.();
    const patience = new Promise((resolve) => setTimeout(resolve, fastLine)); // a page that is out of view gets no frames
    Promise.race([tartanAPI.still(), patience]).then(askForEngine, () => {});
  } catch (error) {
    tartanHost.failed(`Tartan could not start: ${messageOf(error)}. Reload the page, or try a current browser.`);
  }
})();
