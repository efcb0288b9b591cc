// The frame's end of <tartan-graph>. It hands its parent a port, and listens to nothing else.
"use strict";

(() => {
  if (window.parent === window || !new URLSearchParams(location.hash.slice(1)).has("element")) return;
  const { tartan } = tartanAPI;
  const { port1: port, port2: parentPort } = new MessageChannel();
  const methods = /** @type {const} */ (["load", "add", "run", "result", "export", "snapshot", "set", "cancel", "settled", "locate"]);

  // Any site may frame this page, so the frame must not read files for it with this
  // origin's rights. The parent fetches them with its own, and then needs no CORS.
  tartanHost.fetch = (url) => new Promise((resolve, reject) => {
    const { port1: answer, port2: question } = new MessageChannel();
    answer.onmessage = ({ data }) => (data instanceof Blob ? resolve(data) : reject(new Error(data)));
    port.postMessage({ fetch: url }, [question]);
  });

  tartanKeys.send = (stroke) => port.postMessage({ stroke });

  // Browsers give no frames to an iframe out of view, where a layout would never settle.
  const requestFrame = window.requestAnimationFrame;
  window.requestAnimationFrame = (draw) => {
    const timer = setTimeout(() => {
      cancelAnimationFrame(request);
      draw(performance.now());
    }, 200);
    const request = requestFrame((now) => {
      clearTimeout(timer);
      draw(now);
    });
    return request;
  };

  port.onmessage = async ({ data: { id, name, args } }) => {
    try {
      if (name === "still") return port.postMessage({ id, value: await tartanAPI.still() });
      const method = methods.find((known) => known === name);
      if (!method) throw new Error(`this release of Tartan has no method ${name}`);
      port.postMessage({ id, value: await Reflect.apply(tartan[method], tartan, args) });
    } catch (error) {
      port.postMessage({ id, error: messageOf(error) });
    }
  };
  for (const event of ["result", "select", "error"]) {
    tartan.addEventListener(event, (e) => port.postMessage({ event, detail: /** @type {CustomEvent} */ (e).detail }));
  }

  const failed = tartanHost.failed.bind(tartanHost), loading = tartanHost.loading;
  tartanHost.failed = (reason) => {
    failed(reason);
    parent.postMessage({ tartan: "failed", reason }, "*");
  };
  tartanHost.loading = (left) => {
    loading(left);
    parent.postMessage({ tartan: "loading", left }, "*");
  };
  parent.postMessage({ tartan: "loading" }, "*");
  tartan.ready.then(() => parent.postMessage({ tartan: "ready" }, "*", [parentPort]), () => {});
})();
