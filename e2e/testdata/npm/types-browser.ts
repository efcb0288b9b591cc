// Compiled as a bundler's project, with the DOM and without Node's types.
import Graph from "graphology";
import { detect } from "tartan-graph";
import "tartan-graph/element";

const demo = document.createElement("tartan-graph");
document.body.append(demo);
demo.addEventListener("select", (event) => event.detail.node?.length);
demo.addEventListener("click", (event) => event.clientX);
export const levels: number = (await demo.run({ method: "occam", k: 3 })).levels + (await detect(new Graph())).levels;
// @ts-expect-error there is no such format
await demo.export("bmp");
