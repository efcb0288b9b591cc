// detect in Node.
import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import { detector } from "./detector.js";

export const detect = detector({
  read: async () => new Blob([await readFile(new URL("./tartan-files/headless.wasm.gz", import.meta.url))]),

  spawn(hear, die) {
    // The program's own flags, such as --input-type, need not suit a worker.
    const worker = new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
    worker.on("message", hear);
    worker.on("error", (error) => die(error.message));
    return worker;
  },
});
