// Takes files that are dropped, pasted or chosen while the app loads. The browser would otherwise open a dropped one in its place.
// It is the one script of a release that runs before the page is shown.
"use strict";
/* exported takeEarlyFiles */

/** Returns those files, and leaves later ones to the app. */
var takeEarlyFiles = (() => {
  /** @type {File[]} */
  let files = [];
  const listening = new AbortController();
  const { signal } = listening;

  /** @type {(event: Event, from: {files: FileList | null} | null) => void} */
  function keep(event, from) {
    event.preventDefault();
    if (!from?.files?.length) return;
    files = [...from.files];
    document.getElementById("loading-note")?.removeAttribute("hidden");
  }

  for (const type of ["dragenter", "dragover"]) addEventListener(type, (e) => e.preventDefault(), { signal });
  addEventListener("drop", (e) => keep(e, e.dataTransfer), { signal });
  addEventListener("paste", (e) => keep(e, e.clipboardData), { signal });
  addEventListener("click", ({ target }) => target instanceof Element && target.id === "loading-pick" && document.getElementById("file")?.click(), { signal });
  addEventListener("change", (e) => {
    if (!(e.target instanceof HTMLInputElement)) return;
    keep(e, e.target);
    e.target.value = ""; // so that the same file can be chosen again
  }, { signal });
  return () => {
    listening.abort();
    return files.splice(0);
  };
})();
