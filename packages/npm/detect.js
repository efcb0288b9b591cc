// detect in a browser.
import { detector } from "./detector.js";
import { locate } from "./locate.js";

export const detect = detector({
  async read() {
    const address = locate(new URL("./tartan-files/headless.wasm.gz", import.meta.url));
    const response = await fetch(address).catch(() => null);
    if (!response?.ok || response.headers.get("Content-Type")?.startsWith("text/html")) {
      throw new Error(`${address} did not load; check the connection, and that your bundler has copied the package's tartan-files folder`);
    }
    return response.blob();
  },

  spawn(hear, die) {
    let address = locate(new URL("./tartan-files/worker.js", import.meta.url));
    if (new URL(address).origin !== origin) { // a worker cannot start from another origin, but may import from one
      address = URL.createObjectURL(new Blob([`import ${JSON.stringify(address)}`], { type: "text/javascript" }));
    }
    const worker = new Worker(address, { type: "module" });
    worker.onmessage = ({ data }) => hear(data);
    worker.onerror = (event) => {
      event.preventDefault();
      die(event.message ?? `${address} did not load`);
    };
    return worker;
  },
});
