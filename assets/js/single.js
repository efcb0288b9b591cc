// The app's own files, which lie in its release's folder or inside a single HTML file, and the making of such a file.
"use strict";
/* exported tartanFiles, singleFile */

const tartanFiles = (() => {
  const folder = /** @type {HTMLScriptElement} */ (document.currentScript).src;
  /** @param {string} name */
  const slot = (name) => byId(`slot-${name}`).textContent ?? "";

  if (folder) {
    /** @param {string} name */
    const get = async (name) => {
      const response = await fetch(new URL(name, folder)).catch(() => null);
      if (!response?.ok) throw new Error(`${name} did not load (${response?.status ?? "no connection"})`, { cause: response });
      return response;
    };
    // A sandbox has no origin of its own, so it can start a worker only from a Blob.
    const worker = async () => (window.origin === "null" ? URL.createObjectURL(await (await get("worker.js")).blob()) : new URL("worker.js", folder).href);
    return { get, worker, template: async () => (await get("single.txt")).text() };
  }

  const pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));
  pristine.querySelector("#loading-note")?.setAttribute("hidden", "");
  tartanHost.store = null;
  if (slot("project")) Object.assign(tartanHost.defaults, { share: `v1.${slot("project").replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}` });
  return {
    /** @param {string} name */
    async get(name) {
      const text = atob(slot(name)), bytes = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
      return new Response(bytes);
    },
    worker: async () => URL.createObjectURL(new Blob([slot("worker.js")], { type: "text/javascript" })),
    template: async () => `<!doctype html>\n${pristine.outerHTML}`,
  };
})();

/**
 * Returns one HTML file that holds the app and a project. Package site does the same in Go.
 * @param {Uint8Array<ArrayBuffer>} project gzipped
 */
async function singleFile(project) {
  let page = await tartanFiles.template();

  /** @type {(name: string, packed: Blob) => Promise<void>} */
  async function fill(name, packed) {
    const reader = new FileReader();
    await new Promise((resolve, reject) => {
      reader.onload = resolve;
      reader.onerror = () => reject(reader.error);
      reader.readAsDataURL(packed);
    });
    const address = String(reader.result), opening = `id="slot-${name}">`, start = page.indexOf(opening) + opening.length;
    page = page.slice(0, start) + address.slice(address.lastIndexOf(",") + 1) + page.slice(page.indexOf("<", start));
  }

  await fill("project", new Blob([project]));
  for (const name of Object.keys(moduleSizes)) {
    const module = await (await tartanFiles.get(name)).blob();
    const unpacked = module.size === moduleSizes[name].unpacked; // by the browser, at the server's word
    await fill(name, unpacked ? await new Response(module.stream().pipeThrough(new CompressionStream("gzip"))).blob() : module);
  }
  return new Blob([page], { type: "text/html" });
}
