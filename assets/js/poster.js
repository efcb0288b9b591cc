// Shows the first sample's picture while the app loads, if that is what the page is about to open.
// It runs before tartan.js has arrived. web/page/poster_js.go ends it.
"use strict";

(async () => {
  const root = document.documentElement, folder = /** @type {HTMLScriptElement} */ (document.currentScript).src;
  const named = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`);

  let theme = named.get("theme");
  try {
    if (window.parent === window) theme ??= localStorage.getItem("tartan.v1.theme");
  } catch {
    // A sandbox has no storage.
  }
  root.dataset.theme = theme ?? "";

  /** @type {(entry: [string, string]) => boolean} */
  const changesPicture = ([name, value]) =>
    name === "sample" ? value !== posterTable.sample : /^v\d+\./.test(name) || name.startsWith(posterTable.modelPrefix) || posterTable.settings.includes(name);
  if ([...named].some(changesPicture)) return;

  /** A first visit has no database, which is known without waiting for store.js. */
  async function restoresWork() {
    if (named.has("sample") || !(await indexedDB.databases()).some(({ name }) => name === "tartan")) return false;
    if (!("tartanHost" in window)) await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
    return Boolean((await tartanHost.store?.list())?.length);
  }

  // The stage has its final size under this class.
  root.classList.add("poster");
  const box = /** @type {HTMLElement} */ (document.getElementById("poster"));
  const shown = Math.min(box.clientWidth, box.clientHeight * posterTable.aspect);
  const misfits = posterTable.widths.map((width) => Math.abs(Math.log(width / shown)));
  const nearest = Math.max(0, misfits.indexOf(Math.min(...misfits)));

  /** Like the modules, posters are stored gzipped, and some servers have the browser unpack them. */
  async function load() {
    const response = await fetch(new URL(`poster-${nearest}.svg.gz`, folder));
    const file = await response.blob();
    const packed = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === 0x1f;
    const text = await (packed ? new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))) : file).text();
    return response.ok && text.startsWith("<svg") ? text : "";
  }

  const loading = load().catch(() => "");
  if (await restoresWork().catch(() => false)) return root.classList.remove("poster"); // a store that cannot be read is an empty one
  const picture = await loading;
  if (!root.classList.contains("poster") || root.classList.contains("live")) return;
  box.innerHTML = picture;
  const { width, height } = box.querySelector("svg") ?? {};
  if (width && height) Object.assign(box.style, { maxWidth: `${width.baseVal.value}px`, maxHeight: `${height.baseVal.value}px` });
  document.querySelector("#top h1:empty")?.append(posterTable.title);
})();
