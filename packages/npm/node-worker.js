// Lets a browser's worker script run in one of Node's threads.
import { parentPort } from "node:worker_threads";

const scope = /** @type {any} */ (globalThis);
scope.postMessage = (/** @type {unknown} */ reply) => parentPort?.postMessage(reply);
await import(new URL("./tartan-files/worker.js", import.meta.url).href);
parentPort?.on("message", (data) => scope.onmessage({ data }));
