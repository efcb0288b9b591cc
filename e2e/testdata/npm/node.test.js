// Runs in a project that has installed the packed file. TARTAN is the command line.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import Graph from "graphology";
import { detect } from "tartan-graph";

const commandLine = (input, ...flags) => JSON.parse(execFileSync(process.env.TARTAN, ["detect", "-", "--format", "json", ...flags], { input, stdio: "pipe" }));
const lesmis = readFileSync("lesmis.csv", "utf8");
const triples = lesmis.trim().split("\n").slice(2).map((row) => row.split(",")).map(([a, b, weight]) => [a, b, Number(weight)]);
const bowtie = [[1, 2], [1, 3], [2, 3], [3, 4], [3, 5], [4, 5]];
const namesOf = (result) => result.communities.map((community) => community.members.map((member) => member.node));

test("every form of a graph gives the command line's result", async () => {
  const graph = new Graph();
  for (const [a, b, weight] of triples) graph.mergeEdge(a, b, { weight });
  const bytes = new TextEncoder().encode(lesmis);
  const objects = triples.map(([source, target, value]) => ({ source, target, value }));
  const want = commandLine(lesmis);
  for (const form of [triples, triples.toReversed().values(), objects, graph, lesmis, bytes, bytes.buffer, gzipSync(lesmis), new Blob([lesmis])]) {
    assert.deepEqual(await detect(form), want);
  }
  const unweighted = commandLine(lesmis, "--weight", "none");
  assert.notDeepEqual(unweighted, want);
  assert.deepEqual(await detect(triples.map((edge) => edge.slice(0, 2))), unweighted);
  assert.deepEqual(await detect(graph, { weight: "none" }), unweighted);
  assert.deepEqual(await detect(objects.map((edge) => ({ ...edge, value: "knows" }))), unweighted);
});

test("every method gives the command line's result, in calls that overlap", async () => {
  const methods = readFileSync("node_modules/tartan-graph/parameters.d.ts", "utf8").match(/type Method = (.*);/)[1].split(" | ").map((name) => JSON.parse(name));
  const results = await Promise.all(methods.map((method) => detect(triples, { method, seed: 2 })));
  assert.deepEqual(results, methods.map((method) => commandLine(lesmis, "--method", method, "--seed", "2")));
});

test("the options are the flags", async () => {
  assert.deepEqual(
    await detect(lesmis, { method: "seeds", from: ["Valjean", "Myriel"], minWeight: 2, largest: true, header: true, k: undefined }),
    commandLine(lesmis, "--method=seeds", "--from=Valjean,Myriel", "--min-weight=2", "--largest"));
  const enrolled = [["Ada", "art"], ["Ben", "art"], ["Cy", "art"], ["Cy", "law"], ["Di", "law"], ["Ed", "law"]];
  assert.deepEqual(await detect(enrolled, { project: "rows" }), commandLine(enrolled.join("\n"), "--project=rows"));
});

test("names stay as they are", async () => {
  const names = ["source", "target", "a,b", 'two\nlines "x"', " 7", "7.0", 7, "N/A", "#x", "__proto__", "é", "e\u0301"];
  const clique = names.flatMap((a, i) => names.slice(i + 1).map((b) => [a, b]));
  assert.deepEqual(namesOf(await detect(clique, { method: "cpm" }))[0].toSorted(), names.map(String).toSorted());
});

test("a graphology graph keeps its keys, attributes and isolated nodes", async () => {
  const graph = new Graph({ multi: true });
  for (const edge of [...bowtie, [2, 1], [5, 6]]) graph.mergeEdge(...edge, { cost: 2 });
  graph.addNode("alone");
  graph.updateEachNodeAttributes((key) => ({ label: `node ${key}`, guest: key === "6", place: { x: 1 } }));
  const options = { method: "cpm", clique: 3, drop: "guest=true", weight: "cost" };
  const result = await detect(graph, options);
  assert.deepEqual([namesOf(result), result.unassigned], [[["1", "2", "3"], ["3", "4", "5"]], ["alone"]]);
  assert.deepEqual((await detect(graph, { ...options, names: "label" })).unassigned, ["node alone"]);
});

test("a bad call rejects with its cause, and leaves the others alone", async () => {
  const bad = [
    [[bowtie, { method: "louvain" }], /there is no method "louvain"; choose one of auto/],
    [[bowtie, { method: "spoc", k: -1 }], /k is "-1"; give a whole number/],
    [[bowtie, { kk: 2 }], /auto has no parameter "kk"/],
    [[bowtie, { minDegree: "x" }], /min-degree is "x"; give a whole number/],
    [[bowtie, { separator: "tab" }], /separator says how to read a file/],
    [[bowtie, { weight: "cost" }], /no edge has a number under "cost"/],
    [[bowtie, "spoc"], /options as an object/],
    [[[]], /has no edges/],
    [[""], /empty|no edges/],
    [["<graphml><graph><node"], /line 1/],
    [[[[1, 2], [3]]], /index 1 is an array of 1/],
    [[[[1, null]]], /an end of the edge at index 0 is null/],
    [[[[1, 2, "heavy"]]], /weight of the edge at index 0 is "heavy"/],
    [[{ nodes: [] }], /the graph is an object; give an array of edges/],
    [[], /the graph is undefined/],
  ];
  const checks = bad.map(([args, message]) => assert.rejects(detect(...args), message));
  assert.deepEqual(await detect(triples), commandLine(lesmis));
  await Promise.all(checks);
});

test("a signal stops a call, whether it runs or waits", async () => {
  const large = Array.from({ length: 300_000 }, (_, i) => [i % 50_000, (i * i + 7 * Math.floor(i / 50_000)) % 49_999]);
  const running = new AbortController(), waiting = new AbortController();
  const calls = [
    assert.rejects(detect(large, { signal: running.signal, onProgress: () => running.abort() }), { name: "AbortError" }),
    assert.rejects(detect(bowtie, { signal: waiting.signal }), { name: "AbortError" }),
    assert.rejects(detect(bowtie, { signal: AbortSignal.abort() }), { name: "AbortError" }),
    assert.rejects(detect(lesmis, { onNote: () => assert.fail("from the listener") }), /from the listener/),
  ];
  waiting.abort();
  const notes = [];
  assert.equal((await detect([...bowtie, [1, 1]], { method: "spoc", k: 2, onNote: (note) => notes.push(note) })).communities.length, 2);
  assert.equal(notes[0], "Self-loops left out: 1.");
  await Promise.all(calls);
});

test("the package adds nothing to the global scope, and its element may be imported on a server", async () => {
  await import("tartan-graph/element");
  assert.deepEqual(["Go", "fs", "tartanDetect", "onmessage"].filter((name) => name in globalThis), []);
});
