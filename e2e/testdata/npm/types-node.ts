// Compiled with Node's types and no DOM.
import Graph from "graphology";
import { readFileSync } from "node:fs";
import { detect, type Result } from "tartan-graph";

const edges = [[1, 2], [2, 3]];
const result: Result = await detect(edges, { method: "spoc", k: 2, minDegree: 1, signal: AbortSignal.timeout(1) });
export const share: number = result.communities[0].members[0].share;
await detect([["a", "b", 0.5]], { level: "finest", onNote: (note) => note.length });
await detect(readFileSync("club.csv"));
await detect({} as Graph.default<{ age: number }, { weight: number }>);
// @ts-expect-error there is no such method
await detect(edges, { method: "louvain" });
// @ts-expect-error there is no such option
await detect(edges, { kk: 2 });
// @ts-expect-error a number is no graph
await detect(7);
