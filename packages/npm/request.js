// Turns the arguments of detect into a request of package internal/headless.

/** The edge attributes that hold weights unless another is named, as in a file. The first that any edge has serves. */
const weightNames = ["weight", "value", "strength"];
/** The options that stay on this side. */
const local = ["signal", "onNote", "onProgress"];

/** @typedef {Record<string, unknown>} Attributes */

/** @param {unknown} value */
function describe(value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return typeof value === "object" && value ? "an object" : String(value);
}

/**
 * An edge whose weight is missing or not finite weighs 1, as in a file.
 * @type {(given: unknown, index: number) => number}
 */
function weightOf(given, index) {
  if (given === null || given === "") return 1;
  const weight = ["number", "bigint", "string"].includes(typeof given) ? Number(given) : NaN;
  if (Number.isNaN(weight) && typeof given !== "number") {
    throw new TypeError(`the weight of the edge at index ${index} is ${describe(given)}; give a number, or set the weight to "none"`);
  }
  return Number.isFinite(weight) ? weight : 1;
}

/** The nodes and edges of a graph in memory, in the form of Go's headless.Listing. */
class Listing {
  /** @type {Map<string, number>} */
  #places = new Map();
  /** @type {number[]} */
  #ends = [];
  /** @type {Attributes[]} one for each edge */
  #edges = [];
  /** @type {Map<string, string[]>} */
  #attributes = new Map();

  /** @type {(key: unknown, attributes?: Attributes) => number} */
  node(key, attributes) {
    const name = String(key);
    const place = this.#places.get(name) ?? this.#places.size;
    this.#places.set(name, place);
    for (const [attribute, value] of attributes ? Object.entries(attributes) : []) {
      if (typeof value === "object" ? !Array.isArray(value) : value === undefined) continue;
      const values = this.#attributes.get(attribute) ?? [];
      values[place] = Array.isArray(value) ? value.join(";") : String(value);
      this.#attributes.set(attribute, values);
    }
    return place;
  }

  /** @type {(source: unknown, target: unknown, attributes: Attributes) => void} */
  edge(source, target, attributes) {
    this.#ends.push(this.node(source), this.node(target));
    this.#edges.push(attributes);
  }

  /**
   * Gives each edge's weight, or no weights at all.
   * @param {string} [chosen] an attribute, or "none"
   */
  #weights(chosen) {
    if (chosen === "none") return [];
    const isSure = (/** @type {string} */ name) => !!chosen || name === weightNames[0]; // the others count only as numbers
    /** @type {(edge: Attributes, name: string) => unknown} */
    const valueOf = (edge, name) => (isSure(name) || typeof edge[name] === "number" ? (edge[name] ?? null) : null);
    const name = (chosen ? [chosen] : weightNames).find((name) => this.#edges.some((edge) => valueOf(edge, name) !== null));
    if (!name && chosen) throw new Error(`no edge has a number under "${chosen}"; name another attribute, or leave the weight out`);
    if (!name) return [];
    return this.#edges.map((edge, index) => weightOf(valueOf(edge, name), index));
  }

  /** @type {(weight: string | undefined, twoMode: boolean) => object} */
  finish(weight, twoMode) {
    const nodes = [...this.#places.keys()];
    const attributes = Object.fromEntries([...this.#attributes].map(([name, values]) => [name, nodes.map((_, i) => values[i] ?? "")]));
    return { nodes, ends: this.#ends, weights: this.#weights(weight), attributes, twoMode };
  }
}

/** @param {unknown} node */
const isNode = (node) => (typeof node === "string" && node !== "") || typeof node === "bigint" || Number.isFinite(node);
const noAttributes = {};

/** @param {Iterable<any>} edges */
function listEdges(edges) {
  const listing = new Listing();
  let index = 0;
  for (const edge of edges) {
    const isRow = Array.isArray(edge) && (edge.length === 2 || edge.length === 3);
    if (!isRow && !(edge?.source !== undefined && edge.target !== undefined)) {
      throw new TypeError(`the edge at index ${index} is ${describe(edge)}; give [source, target], [source, target, weight] or {source, target}`);
    }
    const [source, target, weight] = isRow ? edge : [edge.source, edge.target, edge];
    if (!isNode(source) || !isNode(target)) {
      throw new TypeError(`an end of the edge at index ${index} is ${describe(isNode(source) ? target : source)}; name each node by a number or a string that is not empty`);
    }
    listing.edge(source, target, typeof weight === "object" || weight === undefined ? (weight ?? noAttributes) : { weight });
    index++;
  }
  return listing;
}

/** @param {import("./detect.js").GraphologyGraph} graph */
function listGraphology(graph) {
  const listing = new Listing();
  graph.forEachNode((key, attributes) => void listing.node(key, attributes));
  graph.forEachEdge((_, attributes, source, target) => listing.edge(source, target, attributes));
  return listing;
}

/**
 * Gives the options by their flags' names, each as a text or a list of texts.
 * @param {object} options
 */
function flagsOf(options) {
  /** @type {Record<string, string | string[]>} */
  const flags = {};
  for (const [name, value] of Object.entries(options)) {
    if (local.includes(name) || (value ?? null) === null) continue;
    const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (typeof value === "boolean" && (flag === "header" || flag === "two-mode")) flags[flag] = value ? "yes" : "no";
    else flags[flag] = Array.isArray(value) && flag !== "target" ? value.map(String) : String(value);
  }
  return flags;
}

/**
 * Takes a copy of the graph, so that the caller may go on to change it.
 * @param {any} graph
 * @param {object} options
 * @returns {{request: string, file: Blob}}
 */
export function encode(graph, options) {
  if (typeof options !== "object" || !options) throw new TypeError('detect takes its options as an object, such as { method: "spoc", k: 2 }');
  const flags = flagsOf(options);
  if (typeof graph === "string") flags.encoding = "utf-8"; // whatever the file once had
  if (typeof graph === "string" || graph instanceof Blob || graph instanceof ArrayBuffer || isBytes(graph)) {
    return { request: JSON.stringify({ options: flags }), file: new Blob([graph]) };
  }
  const isGraphology = typeof graph?.forEachEdge === "function";
  if (!isGraphology && !graph?.[Symbol.iterator]) {
    throw new TypeError(`the graph is ${describe(graph)}; give an array of edges, a file's text or bytes, or a graphology graph`);
  }
  const { weight, ...others } = flags;
  const listing = isGraphology ? listGraphology(graph) : listEdges(graph);
  const listed = listing.finish(weight?.toString(), !isGraphology && "project" in flags);
  return { request: JSON.stringify({ graph: listed, options: others }), file: new Blob([]) };
}

/**
 * Wider typed arrays hold numbers, and are no file.
 * @param {any} value
 */
function isBytes(value) {
  return ArrayBuffer.isView(value) && !(/** @type {any} */ (value).BYTES_PER_ELEMENT > 1);
}
