// The parts of the browser that the Go page reaches through window.tartanHost.
"use strict";
/* exported byId, messageOf, tartanHost */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message || error.name : String(error);
}

var tartanHost = (() => {
  // Inside another page, in a sandbox or as a file, the app neither reads nor writes the browser's store.
  const named = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`);
  const guest = window.parent !== window || window.origin === "null" || location.protocol === "file:" || named.has("embed");
  const store = guest ? null : tartanStore;

  // A redraw must not replace what the user is typing or dragging.
  let typing = false;
  addEventListener("input", () => (typing = true), true);
  for (const event of ["change", "submit", "focusout"]) addEventListener(event, () => (typing = false), true);
  addEventListener("keydown", (e) => (typing &&= e.key !== "Escape"), true);

  return {
    engine: tartanEngine,
    /** What the build has worked out ahead. */
    prepared: new Uint8Array(),
    /** The address of the workers' script. */
    worker: "",
    paint: tartanPaint,
    give: tartanGive,
    keys: tartanKeys,
    address: tartanAddress,
    store,
    /** Settings that the URL may overrule. */
    defaults: { theme: store?.theme() ?? "" },
    started: tartanAPI.started,
    emit: tartanAPI.emit,

    /** The end of what poster.js has begun. */
    poster: {
      keepLabels() {
        if (byId("poster").firstChild) document.documentElement.classList.add("live");
        else this.end();
      },
      end() {
        document.documentElement.classList.remove("poster", "live");
        byId("poster").replaceChildren();
      },
    },

    /** @param {string} left says how much */
    loading(left) {
      byId("loading-left").textContent = left;
    },

    /** @param {string} reason */
    failed(reason) {
      this.poster.end();
      byId("loading").hidden = false;
      byId("loading-more").hidden = true;
      byId("loading-text").textContent = reason;
      tartanAPI.failed(reason);
    },

    /** @param {FrameRequestCallback} draw */
    nextFrame: (draw) => requestAnimationFrame(draw),

    /**
     * @param {Promise<unknown>} promise
     * @param {(value: unknown, error: string) => void} then
     */
    settle(promise, then) {
      promise.then((value) => then(value, ""), (error) => then(null, messageOf(error)));
    },

    /** @type {(file: Blob, most: number) => Promise<Uint8Array | null>} */
    readSmall: async (file, most) => (file.size > most ? null : new Uint8Array(await file.arrayBuffer())),

    /**
     * @param {HTMLElement} root
     * @param {string} html
     */
    morph(root, html) {
      const hadFocus = root.contains(document.activeElement);
      Idiomorph.morph(root, html, {
        morphStyle: "innerHTML",
        ignoreActiveValue: typing,
        callbacks: {
          beforeNodeMorphed: (node) => !(node instanceof Element && node.hasAttribute("data-keep")),
          beforeAttributeUpdated: (name) => name !== "open",
        },
      });
      // Where the focused control is gone, the keyboard goes on from nearby, not from the top.
      if (hadFocus && !root.contains(document.activeElement) && root.id !== "dialog") {
        const next = root.id === "panel" && root.querySelector(".sheet button");
        (next instanceof HTMLElement ? next : byId("surface")).focus({ preventScroll: true });
      }
    },

    /** @param {string} theme */
    setTheme(theme) {
      document.documentElement.dataset.theme = theme;
      if (!new URLSearchParams(location.search).has("theme")) store?.setTheme(theme);
    },

    /** @type {(x: number, y: number, radius: number) => void} */
    placeTip(x, y, radius) {
      const tip = byId("tip"), stage = byId("stage"), gap = radius + 10;
      const left = x + gap + tip.offsetWidth < stage.clientWidth ? x + gap : Math.max(4, x - gap - tip.offsetWidth);
      const top = Math.max(4, Math.min(y - 18, stage.clientHeight - tip.offsetHeight - 4));
      tip.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
    },

    /** @type {(element: HTMLElement, pointer: number) => void} */
    capture(element, pointer) {
      try {
        element.setPointerCapture(pointer);
      } catch {
        // The pointer is already gone.
      }
    },

    /** @param {string} url */
    async fetch(url) {
      const response = await fetch(url, { referrerPolicy: "no-referrer" }).catch(() => {
        throw new Error("the server did not answer, or does not allow other sites to read it (CORS); download the file and drop it here");
      });
      if (!response.ok) throw new Error(`the server answered ${response.status}; check the address`);
      return response.blob();
    },
  };
})();
