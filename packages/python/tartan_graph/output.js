// Makes a cell's still picture live. Every cell has a copy, so that none depends on another.
"use strict";

(() => {
  if (customElements.get("tartan-output")) return;
  const isLocal = /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname) || !location.protocol.startsWith("http");
  /** @typedef {(address: string, integrity: string) => Promise<string>} Load */

  /** @type {Load} */
  const loadScript = (src, integrity) => new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src, integrity, crossOrigin: integrity ? "" : null });
    script.onload = () => (customElements.get("tartan-graph") ? resolve(src) : reject(new Error(src)));
    script.onerror = reject;
    document.head.append(script);
  });

  /** @type {Load} */
  async function loadGraph(address, integrity) {
    const response = await fetch(address, { integrity });
    if (!response.ok) throw new Error(address);
    return URL.createObjectURL(await response.blob());
  }

  /** @type {Promise<unknown>} the cells ask for the app in turn, until one has got it */
  let loading = Promise.resolve();

  customElements.define("tartan-output", class extends HTMLElement {
    #started = false;

    connectedCallback() {
      if (this.#started) return;
      this.#started = true;
      const wait = 100; // milliseconds, in which JupyterLab points the links at its files
      setTimeout(() => this.#start().catch(() => {
        const note = "This picture is still. To make it live, run the cell again, or keep the folder tartan_files beside the notebook.";
        this.append(Object.assign(document.createElement("p"), { textContent: note }));
      }), wait);
    }

    /**
     * Loads a linked file from beside the notebook, or else from a kernel on this machine.
     * @type {(role: string, load: Load) => Promise<string>}
     */
    #load(role, load) {
      const link = /** @type {HTMLAnchorElement} */ (this.querySelector(`[data-role=${role}]`));
      const { server } = this.dataset, { name, digest = "" } = link.dataset;
      return load(link.href, "").catch((error) => (server && isLocal ? load(server + name, digest) : Promise.reject(error)));
    }

    async #start() {
      loading = loading.catch(() => {}).then(async () => customElements.get("tartan-graph") ?? this.#load("app", loadScript));
      await loading;
      const src = this.dataset.graph ?? await this.#load("graph", loadGraph);
      const still = /** @type {HTMLImageElement} */ (this.querySelector("img"));
      const live = document.createElement("tartan-graph");
      const settings = { ...JSON.parse(this.dataset.settings ?? "{}"), src, poster: still.src };
      for (const [name, value] of Object.entries(settings)) live.setAttribute(name, String(value));
      this.style.display = "block";
      still.style.display = "none";
      this.querySelector("tartan-graph")?.remove(); // from the output of which this is a copy
      this.append(live);
    }
  });
})();
