import type { Method, MethodParameters } from "./parameters.js";

export type { Method, MethodParameters };

/** A node is known by its text, so 1 and "1" are one node. */
export type NodeName = string | number | bigint;

/** `[source, target]`, `[source, target, weight]` or `{source, target, weight}`. */
export type Edge = readonly NodeName[] | { source: NodeName; target: NodeName; weight?: number };

/** What `detect` needs of a graphology graph. */
export interface GraphologyGraph {
  forEachNode(visit: (key: string, attributes: any) => void): void;
  forEachEdge(visit: (key: string, attributes: any, source: string, target: string) => void): void;
}

/** Edges, a graphology graph, or the text or bytes of a file in any format that Tartan reads. */
export type Graph = Iterable<Edge> | GraphologyGraph | string | Blob | ArrayBuffer | Uint8Array;

/** The flags of `tartan detect`, in camel case. */
export interface Options extends MethodParameters {
  /** `auto` by default. */
  method?: Method;
  /** The column or edge attribute that holds the weights, or `none`. */
  weight?: string | number;
  /** The text of a node table, whose columns become attributes. */
  nodes?: string;
  /** Calls nodes by this attribute in the result. */
  names?: string;

  /** Keeps the nodes with `attribute=value`, or `attribute=value,value`. */
  keep?: string | readonly string[];
  /** Removes such nodes. */
  drop?: string | readonly string[];
  /** Keeps one kind of a two-mode graph's nodes, joined by what they share. The sources are the rows. */
  project?: "rows" | "columns";
  /** Removes lighter edges. */
  minWeight?: number;
  /** Keeps that many of each node's heaviest edges. */
  strongest?: number;
  /** Removes nodes with fewer neighbours, until none is left. */
  minDegree?: number;
  /** Keeps the largest component. */
  largest?: boolean;

  /** A file's format, such as `edges`, `matrix` or `gml`. This and the next nine overrule the reader's guesses. */
  inputFormat?: string;
  /** `comma`, `tab`, `semicolon`, `space`, `pipe` or one character. */
  separator?: string;
  /** Whether a table's first row names its columns. */
  header?: boolean | "yes" | "no";
  /** A column, by name or by number from 1. */
  source?: string | number;
  /** A column, or several. */
  target?: string | number | readonly (string | number)[];
  /** The mark between several names in one cell, or `none`. */
  split?: string;
  /** Whether a table's sources and targets are two kinds of node. */
  twoMode?: boolean | "yes" | "no";
  decimal?: "point" | "comma";
  /** The encoding of bytes, such as `windows-1251` or `gbk`. */
  encoding?: string;
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string | number;

  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Gets what was read, guessed, left out and decided, a sentence at a time. */
  onNote?(note: string): void;
  /** Gets the stage in hand, and the finished part of the work from 0 to 1. */
  onProgress?(stage: string, done: number): void;
}

export interface Community {
  /** Its number within its level, from 1. The largest comes first. */
  id: number;
  /** Only a community that was named in the page has one. */
  name?: string;
  /** A node's shares sum to 1 over a level's communities. */
  members: { node: string; share: number }[];
  /** The id of a community of the level above. */
  parent: number | null;
}

/** The JSON of `tartan detect --format json`. */
export interface Result {
  version: 1;
  method: Method;
  /** The parameters that were used, by their flags' names. */
  params: Record<string, string | number | boolean | string[]>;
  communities: Community[];
  unassigned: string[];
  /** The level that `communities` is, from 1 at the top, and how many there are. */
  level: number;
  levels: number;
  /** Every level, if there are several. */
  hierarchy?: { level: number; best: boolean; communities: Community[] }[];
}

/** Finds a graph's overlapping communities, in a worker. It rejects with an `Error` that names the cause. */
export function detect(graph: Graph, options?: Options): Promise<Result>;
