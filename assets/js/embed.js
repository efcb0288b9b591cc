// <tartan-graph>: Tartan inside any page. See docs/embedding.md.
"use strict";

(() => {
  if (customElements.get("tartan-graph")) return;
  /** @typedef {Record<string, string>} Settings */

  const mostLive = 8; // browsers allow a page about 16 WebGL contexts
  const patience = 3000; // milliseconds for which a poster covers a result whose layout is still moving
  const fade = 200; // milliseconds in which a frame replaces its poster
  const linger = 1500; // milliseconds that a demo stays live after it was last needed

  const { sources, inSnapshot, textual, modelPrefix } = settingTable;
  const notSettings = /^(height|page|poster|embed|class|id|style|title|lang|dir|hidden|inert|slot|part|role|tabindex|translate|(data|aria)-.*)$/;

  const fromDisk = "This page was opened from the disk, where a browser will not run Tartan. Serve its folder, as with python3 -m http.server, and open it from there.";

  // The poster lies where the stage will be, and its margins are those of scene.Camera.Fit.
  const styles = `
    :host { display: block; height: 480px }
    :host([hidden]) { display: none }
    div { position: relative; box-sizing: border-box; height: 100%; overflow: hidden; border: 1px solid #8884; border-radius: 8px; background: #8881 }
    iframe, figure { position: absolute; inset: 0; margin: 0; border: 0 }
    iframe { width: 100%; height: 100%; transition: opacity ${fade}ms }
    figure { overflow: hidden; background: light-dark(#fbfaf7, #15171c); outline: 100vmax solid light-dark(#fff, #1d2027) }
    img { position: absolute; top: 50%; left: 50%; translate: -50% -50%; object-fit: scale-down;
      width: max(100%, (100% - 128px) / 0.86); height: max(100%, (100% - 80px) / 0.9) }
    small { position: absolute; bottom: 10px; left: 14px; color: light-dark(#5f646e, #a3a8b3); font: 12.5px system-ui, sans-serif }
    button, p { position: absolute; inset: 0; width: fit-content; height: fit-content; max-width: 80%; margin: auto; padding: 10px 16px;
      border: 1px solid #8886; border-radius: 7px; background: Canvas; color: CanvasText; font: 14px/1.4 system-ui, sans-serif; overflow-wrap: anywhere }
    button { cursor: pointer }`;

  /** @param {string} text */
  function dedent(text) {
    const lines = text.replace(/^\s*\n/, "").trimEnd().split("\n");
    const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
    return lines.map((line) => line.slice(indent)).join("\n");
  }

  /** @param {HTMLElement} element */
  function settingsOf(element) {
    /** @type {Settings} */
    const settings = {};
    for (const { name, value } of element.attributes) {
      const key = name === "src" ? "graph" : name;
      if (notSettings.test(name) || (name.startsWith("on") && name in element)) continue;
      if (value || !textual.includes(key)) settings[key] = value || "true";
    }
    // Beside a source, text is only what a reader without scripts sees.
    if (!sources.some((key) => settings[key]) && element.textContent?.trim()) settings.edges = dedent(element.textContent);
    return settings;
  }

  /**
   * Returns the inset of the stage in a frame, which the page's style sheets decide.
   * @type {(settings: Settings, width: number, height: number) => string}
   */
  function stageInset({ controls = settingTable.controls }, width, height) {
    /** @param {string[]} names */
    const shows = (...names) => controls.split(/[\s,]+/).some((name) => name === "all" || names.includes(name));
    if (shows("panel")) return width <= 560 || (width <= 760 && height > 480) ? "0 0 38%" : `0 ${height > 480 ? 352 : 310}px 0 0`;
    const control = matchMedia("(pointer: coarse)").matches ? 40 : 32;
    const legend = shows("legend") ? control + 6 : 0, tools = shows("method", "explain", "export") ? control + (legend ? 5 : 10) : 0;
    return `0 0 ${legend || tools ? legend + tools + 1 : 0}px`;
  }

  /** @type {(settings: Settings, keep: (key: string) => boolean) => Settings} */
  const only = (settings, keep) => Object.fromEntries(Object.entries(settings).filter(([key]) => keep(key)));
  /** @param {string} key */
  const isSource = (key) => sources.includes(key) || key.startsWith(modelPrefix);
  /** @type {(a: Settings, b: Settings) => boolean} */
  const sameSource = (a, b) => Object.keys({ ...a, ...b }).every((key) => a[key] === b[key] || !isSource(key));

  /**
   * Returns what takes a frame from one set of settings to the next. A new graph
   * or method makes it forget others, which are then given again.
   * @type {(was: Settings, now: Settings) => Settings}
   */
  function changes(was, now) {
    const all = { ...Object.fromEntries(Object.keys(was).map((key) => [key, ""])), ...now };
    if (!sameSource(was, now)) return all;
    return only(all, (key) => was[key] !== now[key] || (was.method !== now.method && !inSnapshot.includes(key)));
  }

  /**
   * Fetches a file that a frame asks for, or says why not.
   * @param {string} url
   */
  async function fetchFor(url) {
    try {
      const response = await fetch(url);
      return response.ok ? await response.blob() : `the server answered ${response.status}; check the address`;
    } catch {
      if (location.protocol === "file:") return "a page opened as a file may not read others; serve it over HTTP, or put the edges inside the element";
      return "the server did not answer, or does not allow this site to read it (CORS); put the file beside the page";
    }
  }

  /** @template T */
  class Deferred {
    /** @type {(value: T) => void} */
    resolve = () => {};
    /** @type {(error: Error) => void} */
    reject = () => {};
    /** @type {Promise<T>} */
    promise = new Promise((resolve, reject) => Object.assign(this, { resolve, reject }));

    constructor() {
      this.promise.catch(() => {}); // nobody may be waiting
    }
  }

  /** One running copy of the app. frame.js is the other end. */
  class Frame {
    iframe = document.createElement("iframe");
    /** @type {Deferred<MessagePort>} */
    port = new Deferred();
    /** @type {Map<number, Deferred<any>>} */
    #replies = new Map();
    #lastID = 0;
    #heard = false;
    /** @type {(left: string) => void} */
    loading = () => {};
    /** @type {Error | null} */
    closed = null;

    /**
     * @param {string} page the app's address
     * @param {string} theme
     * @param {(event: string, detail: unknown) => void} raise
     * @param {(error: Error) => void} fail
     */
    constructor(page, theme, raise, fail) {
      const app = URL.canParse(page, document.baseURI) ? new URL(page, document.baseURI) : new URL("about:blank");
      app.hash = "";
      this.origin = window.origin === "null" && location.protocol !== "file:" ? "null" : app.origin; // a frame shares its page's sandbox
      this.raise = raise;
      this.fail = fail;
      this.iframe.allow = "clipboard-write; fullscreen";
      if (!/^(https?|blob):$/.test(app.protocol)) {
        queueMicrotask(() => fail(new Error(app.protocol === "file:" ? fromDisk : `The page attribute must be the web address of Tartan's index.html; got ${page}.`)));
        return;
      }
      this.iframe.src = `${app}#embed&element&theme=${encodeURIComponent(theme)}`; // a fragment outlasts any redirect
      this.iframe.onload = () => setTimeout(() => {
        if (!this.#heard && !this.closed) fail(new Error(`Tartan did not start from ${app}. Check that the whole site is there, and that this page may frame it.`));
      }, 5000);
      addEventListener("message", this.#greet);
    }

    /** @param {MessageEvent} message */
    #greet = ({ source, origin, data, ports: [port] }) => {
      if (source !== this.iframe.contentWindow || origin !== this.origin || !data?.tartan) return;
      this.#heard = true;
      if (typeof data.left === "string") this.loading(data.left);
      if (data.tartan === "failed") this.fail(new Error(data.reason));
      if (data.tartan !== "ready") return;
      port.onmessage = this.#receive;
      this.port.resolve(port);
    };

    /** @param {MessageEvent} message */
    #receive = async ({ data, ports: [answer] }) => {
      if (this.closed) return;
      if (data.event) return this.raise(data.event, data.detail);
      if (data.stroke) return this.iframe.dispatchEvent(new KeyboardEvent(data.stroke.type === "keyup" ? "keyup" : "keydown", data.stroke.init));
      if (data.fetch) return answer.postMessage(await fetchFor(data.fetch));
      const reply = this.#replies.get(data.id);
      this.#replies.delete(data.id);
      if (data.error) reply?.reject(new Error(data.error));
      else reply?.resolve(data.value);
    };

    /** @type {(name: string, ...args: unknown[]) => Promise<any>} */
    async call(name, ...args) {
      const port = await this.port.promise, id = ++this.#lastID, reply = new Deferred();
      if (this.closed) throw this.closed;
      port.postMessage({ id, name, args });
      this.#replies.set(id, reply);
      return reply.promise;
    }

    /** @param {Error} reason is given to the calls that still wait */
    close(reason) {
      this.closed ??= reason;
      removeEventListener("message", this.#greet);
      for (const waiting of [this.port, ...this.#replies.values()]) waiting.reject(reason);
      this.port.promise.then((port) => port.close(), () => {});
    }
  }

  /** What an element shows: a poster, or a frame that follows its attributes. */
  class Demo {
    near = false;
    visible = false;
    calls = 0; // that wait for an answer
    asked = 0; // when the reader pressed the button
    needed = -Infinity; // when it was last near or called
    /** @type {Frame | null} */
    frame = null;
    /** @type {Deferred<void>} */
    ready = new Deferred();
    /** @type {Deferred<Frame>} resolves when the frame takes calls */
    #open = new Deferred();
    /** @type {Settings | null} what the frame was last given; null until it takes calls */
    #given = null;
    /** @type {Settings | null} what has taken full effect in it */
    #shown = null;
    /** @type {Settings} what a script has set, and no attribute since */
    #scripted = {};
    #applying = Promise.resolve();
    /** @type {{project: Uint8Array, settings: Settings} | null} */
    #kept = null;
    #leaving = false;
    /** @type {Promise<void> | null} set once the frame has a picture or a problem to show; resolves when the poster has faded */
    #uncovered = null;
    /** @type {Settings} the last event of each type, as JSON */
    #raised = {};

    #sheet = new CSSStyleSheet();
    #box = document.createElement("div");
    #stage = document.createElement("figure");
    #progress = document.createElement("small");
    #poster = Object.assign(document.createElement("img"), { alt: "" });
    #button = Object.assign(document.createElement("button"), { textContent: "Show the graph" });
    #note = document.createElement("p");

    /** @param {HTMLElement} element */
    constructor(element) {
      this.element = element;
      const root = element.attachShadow({ mode: "open" });
      root.adoptedStyleSheets = [this.#sheet]; // a content security policy may forbid <style>
      root.append(this.#box);
      this.#stage.append(this.#poster);
      this.#box.append(this.#stage, this.#progress, this.#button, this.#note);
      this.#button.onclick = () => {
        this.asked = performance.now();
        allot();
      };
      new MutationObserver(() => this.update()).observe(element, { attributes: true, childList: true, characterData: true, subtree: true });
    }

    /** The demos that rank highest are live. */
    get rank() {
      return this.calls ? 4 : this.visible ? 3 : this.near ? 2 : this.frame && performance.now() < this.needed + linger ? 1 : 0;
    }

    update() {
      const { element, frame } = this, height = element.getAttribute("height") ?? "", poster = element.getAttribute("poster");
      if (!this.#sheet.cssRules.length) this.#sheet.replaceSync(styles);
      /** @type {CSSStyleRule} */ (this.#sheet.cssRules[0]).style.height = Number(height) ? `${height}px` : height || "480px";
      const now = settingsOf(element), theme = /^(light|dark)$/.test(now.theme) ? now.theme : "";
      const source = poster && theme && !poster.includes("#") ? `${poster}#${theme}` : poster;
      if (source && this.near && this.#poster.getAttribute("src") !== source) this.#poster.src = source;
      // The frame fades in over the poster, which stays under it.
      this.#stage.hidden = !poster || !this.#poster.src;
      const covered = !this.#stage.hidden && !this.#uncovered;
      if (covered) this.#stage.style.inset = stageInset(now, this.#box.clientWidth, this.#box.clientHeight);
      this.#stage.style.colorScheme = this.#progress.style.colorScheme = theme || "light dark";
      this.#progress.hidden = !covered || !frame || !!frame.closed;
      this.#button.hidden = !!frame || !this.visible || live.has(this);
      this.#note.hidden = !this.#note.textContent;
      if (!frame) return;
      frame.iframe.title = element.title || element.getAttribute("aria-label") || "A graph and its communities";
      frame.iframe.style.opacity = !covered && this.#note.hidden ? "" : "0";
      if (!this.#given) return;
      const changed = changes(this.#given, now);
      this.#given = now;
      if (!Object.keys(changed).length) return;
      this.#scripted = only(this.#scripted, (key) => !(key in changed));
      this.#applying = frame.call("set", changed);
      this.#applying.then(async () => {
        this.#shown ??= only(now, isSource);
        await frame.call("settled");
        this.#shown = now;
      }).catch(() => {}); // the frame has gone, or has said why
    }

    async start() {
      const settings = settingsOf(this.element), kept = this.#kept && sameSource(this.#kept.settings, settings) ? this.#kept : null;
      const repeats = kept ? only(this.#raised, (type) => type !== "error") : {};
      /** @type {(type: string, detail: any) => void} */
      const raise = (type, detail) => {
        const repeated = repeats[type] === (this.#raised[type] = JSON.stringify(detail.node ?? detail)); // coming back is no news
        delete repeats[type];
        if (type === "error") this.#uncover(frame);
        if (!repeated) this.element.dispatchEvent(new CustomEvent(type, { detail }));
      };
      /** @param {Error} error */
      const fail = (error) => {
        if (frame.closed) return;
        frame.close(error);
        this.#open.reject(error);
        this.ready.reject(error);
        this.#note.textContent = error.message;
        this.update();
        raise("error", { message: error.message });
      };
      const frame = (this.frame = new Frame(this.element.getAttribute("page") || defaultPage, settings.theme ?? "", raise, fail));
      frame.loading = (left) => (this.#progress.textContent = `Loading the live graph${left && ": "}${left}`);
      this.update();
      this.#box.append(frame.iframe);
      try {
        await frame.port.promise;
        if (kept) {
          await frame.call("set", only({ ...kept.settings, ...this.#scripted }, (key) => !inSnapshot.includes(key)));
          await frame.call("load", kept.project);
        }
        this.#given = kept?.settings ?? {};
        this.#shown = kept?.settings ?? (Object.keys(settingsOf(this.element)).length ? null : {});
        this.update();
        this.#open.resolve(frame);
        await this.#applying;
        this.ready.resolve();
        await Promise.race([frame.call("still"), new Promise((resolve) => setTimeout(resolve, patience))]);
        this.#uncover(frame);
      } catch (error) {
        fail(/** @type {Error} */ (error));
      }
    }

    /** @param {Frame} frame */
    #uncover(frame) {
      if (frame !== this.frame || frame.closed) return;
      this.#uncovered ??= new Promise((faded) => setTimeout(faded, this.#stage.hidden ? 0 : fade));
      this.update();
    }

    /** Gives up the frame, and with it a WebGL context, keeping what brings it back as it was. */
    async leave() {
      const { frame } = this, settings = this.#shown;
      if (this.#leaving) return;
      this.#leaving = true;
      const project = settings && (await frame?.call("snapshot").catch(() => null)); // there may be no graph
      this.#leaving = false;
      if (frame === this.frame && settings && project) this.#kept = { project, settings };
      if (!live.has(this)) this.drop();
      allot();
    }

    drop() {
      const reason = new Error("the <tartan-graph> element is not in the page");
      this.frame?.close(reason);
      this.frame?.iframe.remove();
      this.frame = this.#given = this.#shown = null;
      this.#applying = Promise.resolve();
      this.#note.textContent = this.#progress.textContent = "";
      this.#uncovered = null;
      this.#open.reject(reason);
      this.#open = new Deferred();
      this.update();
    }

    /** @type {(name: string, ...args: unknown[]) => Promise<any>} */
    async call(name, ...args) {
      if (!this.element.isConnected) throw new Error(`put the <tartan-graph> element in the page before calling ${name}`);
      this.calls++;
      allot();
      try {
        const frame = await this.#open.promise;
        this.update();
        if (name !== "cancel") await this.#applying;
        if (name === "set") Object.assign(this.#scripted, args[0]);
        const value = await frame.call(name, ...args);
        if (name === "settled") {
          this.#uncover(frame);
          await this.#uncovered;
        }
        return value;
      } finally {
        this.calls--;
        this.release();
      }
    }

    /** Lets the frame linger, in case it is needed again at once. */
    release() {
      this.needed = performance.now();
      setTimeout(allot, linger + 50);
      allotSoon();
    }
  }

  /** @type {Map<Element, Demo>} those in the page */
  const demos = new Map();
  /** @type {Set<Demo>} those that should have a frame */
  let live = new Set();

  function allot() {
    const all = [...demos.values()];
    const ranked = all.filter((demo) => demo.rank).sort((a, b) => b.rank - a.rank || b.asked - a.asked || Number(!!b.frame) - Number(!!a.frame));
    live = new Set(ranked.slice(0, mostLive));
    let free = mostLive - all.filter((demo) => demo.frame).length;
    for (const demo of live) if (!demo.frame && free-- > 0) void demo.start();
    for (const demo of all) {
      if (demo.frame && !live.has(demo)) void demo.leave();
      if (!demo.frame) demo.update();
    }
  }

  let timer = 0;
  /** A demo that is scrolled past is not started. */
  function allotSoon() {
    clearTimeout(timer);
    timer = setTimeout(allot, 120);
  }

  /** @type {(state: "near" | "visible", rootMargin: string) => IntersectionObserver} */
  const watch = (state, rootMargin) => new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      const demo = demos.get(target);
      if (!demo || demo[state] === isIntersecting) continue;
      demo[state] = isIntersecting;
      if (state === "near") demo.update(); // a poster does not wait
      demo.release();
    }
  }, { rootMargin });
  const observers = [watch("near", "300px"), watch("visible", "0px")];

  customElements.define("tartan-graph", class extends HTMLElement {
    #demo = new Demo(this);

    connectedCallback() {
      demos.set(this, this.#demo);
      for (const observer of observers) observer.observe(this);
      this.#demo.update();
    }

    disconnectedCallback() {
      demos.delete(this);
      for (const observer of observers) observer.unobserve(this);
      this.#demo.near = this.#demo.visible = false;
      this.#demo.drop();
      allotSoon();
    }

    get ready() {
      return this.#demo.ready.promise;
    }

    /** @param {string} node */
    async locate(node) {
      const at = await this.#demo.call("locate", node), iframe = this.#demo.frame?.iframe;
      if (!at || !iframe) return null;
      // A slide show scales its slides, and the frame's own pixels know nothing of that.
      const box = iframe.getBoundingClientRect(), across = box.width / iframe.offsetWidth || 1, down = box.height / iframe.offsetHeight || 1;
      return { x: box.left + at.x * across, y: box.top + at.y * down, radius: at.radius * Math.min(across, down) };
    }

    static {
      for (const name of ["load", "add", "run", "result", "export", "snapshot", "set", "cancel", "settled"]) {
        Object.assign(this.prototype, {
          /** @param {unknown[]} args */
          [name](...args) {
            return /** @type {any} */ (this).#demo.call(name, ...args);
          },
        });
      }
    }
  });
})();
