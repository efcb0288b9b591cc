// Runs the calls of detect one after another, in a worker that lasts while they keep coming.
import { encode } from "./request.js";

/**
 * @typedef {{result?: string, error?: string, died?: string, note?: string, stage?: string, done?: number}} Reply
 * @typedef {{postMessage(message: unknown): void, terminate(): unknown, ref?(): void, unref?(): void}} Thread
 *
 * @typedef {object} Platform
 * @property {() => Promise<Blob>} read gives the WebAssembly module's file
 * @property {(hear: (reply: Reply) => void, die: (cause: string) => void) => Thread} spawn
 *
 * @typedef {object} Call
 * @property {{request: string, file: Blob}} message
 * @property {import("./detect.js").Options} options
 * @property {(result: import("./detect.js").Result) => void} resolve
 * @property {(reason: unknown) => void} reject
 */

/** An idle worker ends after this many milliseconds, since WebAssembly never gives memory back. */
const linger = 5000;
const gzipMark = 0x1f;

/**
 * The module is stored gzipped, but a server may have had the browser unpack it.
 * @param {Blob} file
 */
async function compile(file) {
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer());
  const unpacked = first === gzipMark ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

class Queue {
  /** @type {Call[]} the first is running */
  #calls = [];
  /** @type {Promise<WebAssembly.Module> | null} */
  #module = null;
  /** @type {Thread | null} */
  #thread = null;
  /** @type {any} a number in browsers, and an object in Node */
  #idle;
  #platform;

  /** @param {Platform} platform */
  constructor(platform) {
    this.#platform = platform;
  }

  /** @param {Call} call */
  add(call) {
    this.#calls.push(call);
    if (this.#calls.length === 1) void this.#start(call);
  }

  /**
   * Rejects a call. WebAssembly cannot be interrupted, so one that is running takes its worker with it.
   * @param {Call} call
   * @param {unknown} reason
   */
  abandon(call, reason) {
    call.reject(reason);
    if (call !== this.#calls[0]) {
      this.#calls = this.#calls.filter((other) => other !== call);
      return;
    }
    this.#stop();
    this.#next();
  }

  /** @param {Call} call */
  async #start(call) {
    clearTimeout(this.#idle);
    try {
      this.#module ??= this.#platform.read().then(compile);
      const module = await this.#module;
      if (call !== this.#calls[0]) return;
      this.#thread ??= this.#spawn();
      this.#thread.ref?.();
      this.#thread.postMessage({ module, ...call.message });
    } catch (error) {
      this.#module = null; // the next call tries again
      this.abandon(call, error);
    }
  }

  #spawn() {
    /** @param {Reply} reply */
    const hear = (reply) => {
      if (thread === this.#thread) this.#hear(reply);
    };
    const thread = this.#platform.spawn(hear, (died) => hear({ died }));
    return thread;
  }

  /** @param {Reply} reply */
  #hear({ result, error, died, note, stage, done }) {
    const [call] = this.#calls;
    if (!call) return this.#stop();
    try {
      if (died !== undefined) throw new Error(`Tartan's worker stopped: ${died}`);
      if (note !== undefined) return call.options.onNote?.(note);
      if (done !== undefined) return call.options.onProgress?.(stage ?? "", done);
    } catch (reason) {
      return this.abandon(call, reason);
    }
    if (result === undefined) call.reject(new Error(error));
    else call.resolve(JSON.parse(result));
    this.#next();
  }

  #next() {
    this.#calls.shift();
    if (this.#calls.length) {
      void this.#start(this.#calls[0]);
      return;
    }
    // Neither the worker nor its timer may keep Node from exiting.
    this.#thread?.unref?.();
    this.#idle = setTimeout(() => this.#stop(), linger);
    this.#idle.unref?.();
  }

  #stop() {
    this.#thread?.terminate();
    this.#thread = null;
  }
}

/**
 * @param {Platform} platform
 * @returns {typeof import("./detect.js").detect}
 */
export function detector(platform) {
  const queue = new Queue(platform);
  return (graph, options = {}) => new Promise((resolve, reject) => {
    const message = encode(graph, options);
    const { signal } = options;
    signal?.throwIfAborted();
    const abort = () => queue.abandon(call, signal?.reason);
    /** @type {<T>(settle: (value: T) => void) => (value: T) => void} */
    const lastly = (settle) => (value) => {
      signal?.removeEventListener("abort", abort);
      settle(value);
    };
    /** @type {Call} */
    const call = { message, options, resolve: lastly(resolve), reject: lastly(reject) };
    signal?.addEventListener("abort", abort);
    queue.add(call);
  });
}
