// Shows the first sample's picture while the app loads, if that is what the page is about to open.
// It runs before tartan.js has arrived. web/page/poster_js.go ends it.
"use strict";

(async () => {
  const root = document.documentElement;
  const named = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`);

  let theme = named.get("theme");
  try {
    if (window.parent === window) theme ??= localStorage.getItem("tartan.v1.theme");
  } catch {
    // A sandbox has no storage.
  }
  root.dataset.theme = theme ?? "";

  /** Like the modules, posters are stored gzipped, and some servers have the browser unpack them. */
  async function load() {
    const links = /** @type {NodeListOf<HTMLLinkElement>} */ (document.querySelectorAll("link[rel=preload]"));
    const response = await fetch(([...links].find((link) => matchMedia(link.media).matches) ?? links[0]).href);
    const file = new Uint8Array(await response.arrayBuffer()); // not a Blob, which Chromium may fail to make of a preload
    const content = file[0] === 0x1f ? new Blob([file]).stream().pipeThrough(new DecompressionStream("gzip")) : file;
    const text = await new Response(content).text();
    return response.ok && text.startsWith("<svg") ? text : "";
  }
  const loading = load().catch(() => ""); // even if it is not shown, since browsers warn of a preload that nobody takes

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

  root.classList.add("poster");
  if (await restoresWork().catch(() => false)) return root.classList.remove("poster"); // a store that cannot be read is an empty one
  const picture = await loading;
  if (!root.classList.contains("poster") || root.classList.contains("live")) return;
  const box = /** @type {HTMLElement} */ (document.getElementById("poster"));
  box.innerHTML = picture;
  const { width, height } = box.querySelector("svg") ?? {};
  if (width && height) Object.assign(box.style, { maxWidth: `${width.baseVal.value}px`, maxHeight: `${height.baseVal.value}px` });
  document.querySelector("#top h1:empty")?.append(posterTable.title);
})();
