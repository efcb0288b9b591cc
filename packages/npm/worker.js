// Runs wasm/headless, which posts its own replies. The build puts Go's wasm_exec.js before this.

let started = false;
let outOfMemory = false;

/** @param {unknown} cause */
function die(cause) {
  postMessage({ died: outOfMemory ? "it ran out of memory; the command line takes larger graphs" : String(cause) });
}

// Go's runtime says why it dies only on the console.
const log = console.log;
console.log = (line) => {
  outOfMemory ||= /out of memory/i.test(line);
  if (!outOfMemory) log(line);
};

/** @param {MessageEvent<{module: WebAssembly.Module, request: string, file: Blob}>} message */
globalThis.onmessage = async ({ data: { module, request, file } }) => {
  try {
    if (!started) {
      const go = new Go();
      go.exit = () => die("it met a fault, which the console shows");
      go.run(await WebAssembly.instantiate(module, go.importObject)).catch(die);
      started = true;
    }
    /** @type {any} */ (globalThis).tartanDetect(request, new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    outOfMemory ||= error instanceof RangeError;
    die(error);
  }
};
