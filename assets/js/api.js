// window.tartan: the promises and events that docs/settings.md describes.
"use strict";
/* exported tartanAPI */

const tartanAPI = (() => {
  /** @typedef {Record<string, unknown>} Options */
  /** @typedef {string | Blob | ArrayBuffer | Uint8Array<ArrayBuffer>} Content */
  /** @typedef {(name: string, subject: unknown, options: Options, reply: (value: any, error?: string) => void) => void} Call */

  /** @type {(call: Call) => void} */
  let started = () => {};
  /** @type {(error: Error) => void} */
  let failed = () => {};
  /** @type {Promise<Call>} */
  const page = new Promise((resolve, reject) => {
    started = resolve;
    failed = reject;
  });

  /** @type {(name: string, subject?: unknown, options?: Options) => Promise<any>} */
  async function call(name, subject = null, options = {}) {
    if (typeof options !== "object" || !options) throw new TypeError(`tartan.${name} takes its options as an object`);
    const send = await page;
    return new Promise((resolve, reject) => send(name, subject, options, (value, error) => (error ? reject(new Error(error)) : resolve(value))));
  }

  /** @type {(name: string, content: Content, options?: Options) => Promise<any>} */
  async function read(name, content, options) {
    if (typeof content !== "string" && !(content instanceof Blob) && !(content instanceof ArrayBuffer) && !ArrayBuffer.isView(content)) {
      throw new TypeError(`tartan.${name} takes text, a File, a Blob or bytes`);
    }
    return call(name, new Blob([content]), { name: content instanceof File ? content.name : "", ...options });
  }

  /** @param {Uint8Array} bytes */
  const text = (bytes) => new TextDecoder().decode(bytes);
  let resultWanted = false;

  /** @param {"settled" | "still"} state */
  async function drawnWhen(state) {
    await call(state);
    // The frame that shows the last change is drawn before this one ends.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  }

  class Tartan extends EventTarget {
    ready = page.then(() => {});
    /** @type {(content: Content, options?: Options) => Promise<object>} */
    load = (content, options) => read("load", content, options);
    /** @type {(content: Content, options?: Options) => Promise<void>} */
    add = (content, options) => read("add", content, options);
    /** @param {Options} [params] */
    run = async (params) => JSON.parse(text(await call("run", null, params)));
    result = async () => JSON.parse(await this.export("json"));
    /** @param {string} format */
    export = async (format) => text(await call("export", String(format)));
    /** @type {() => Promise<Uint8Array<ArrayBuffer>>} */
    snapshot = () => call("snapshot");
    /** @param {Options} settings */
    set = (settings) => call("set", null, settings);
    cancel = () => call("cancel");
    settled = () => drawnWhen("settled");
    /** @param {string} node */
    async locate(node) {
      const at = await call("locate", String(node));
      const stage = byId("stage").getBoundingClientRect();
      return at && { x: at.x + stage.left, y: at.y + stage.top, radius: at.radius };
    }
    /** @type {EventTarget["addEventListener"]} */
    addEventListener(type, listener, options) {
      resultWanted ||= type === "result";
      super.addEventListener(type, listener, options);
    }
  }

  const tartan = new Tartan();
  tartan.ready.catch(() => {}); // the page shows the reason
  Object.assign(window, { tartan });

  return {
    tartan,
    started,
    /** Resolves once the picture is as it will stay, whatever else is under way. */
    still: () => drawnWhen("still"),
    /** @param {string} reason */
    failed: (reason) => failed(new Error(reason)),
    /** @type {(type: string, detail: unknown) => void} */
    emit(type, detail) {
      /** @param {unknown} detail */
      const raise = (detail) => tartan.dispatchEvent(new CustomEvent(type, { detail }));
      // Listeners run after Go has returned, so that they may call back into it.
      if (type !== "result") queueMicrotask(() => raise(detail));
      else if (resultWanted) tartan.result().then(raise, () => {});
    },
  };
})();
