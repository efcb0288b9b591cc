import Graph from "graphology";
import { detect } from "tartan-graph";

window.detect = detect;

window.detectInGraphology = (edges, options) => {
  const graph = new Graph();
  for (const edge of edges) graph.mergeEdge(...edge);
  return detect(graph, options);
};

window.detectInWorker = (...args) => new Promise((resolve, reject) => {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = (event) => reject(new Error(event.message));
  worker.postMessage(args);
});
