// Written by go test ./internal/headless -update, from the table of methods.

export type Method = "auto" | "spoc" | "occam" | "seeds" | "specdiv" | "nmf" | "cpm" | "links" | "slpa" | "bigclam" | "leiden";

export interface MethodParameters {
  /**
   * - spoc: Drops a node from a community that holds less than this share of its edges; it always keeps its largest.
   */
  alpha?: number;
  /**
   * - spoc: Refuses any split that costs more than this, so higher gives more communities; left out, none is refused.
   */
  beta?: number;
  /**
   * - cpm: How many nodes the rolling clique has, so higher gives fewer and tighter communities.
   */
  clique?: number;
  /**
   * - cpm: Keeps edges of less than this weight out of the cliques; left out, every edge counts.
   */
  cutoff?: number;
  /**
   * - nmf: Tracks every node and edge in every community, however weak, which is far slower for many communities.
   */
  dense?: boolean;
  /**
   * - specdiv: Puts each node in just one community.
   */
  disjoint?: boolean;
  /**
   * - specdiv: Groups the edges, or the nodes directly, which gives no overlaps.
   */
  divide?: "edges" | "nodes";
  /**
   * - nmf: Where the search for the number of communities starts; left out, spectral up to 5,000 nodes and modularity beyond.
   */
  estimate?: "modularity" | "spectral";
  /**
   * - spoc: Makes the nodes that are central by this measure the likeliest to be in several communities.
   */
  fidelity?: "betweenness" | "closeness" | "none";
  /**
   * - spoc: A node attribute of numbers, higher where a node is likelier to keep to one community; left out, none is used.
   */
  fidelityAttribute?: string;
  /**
   * - seeds: The chance that the random walk takes another step rather than restart; lower keeps it nearer to its start.
   */
  follow?: number;
  /**
   * - seeds: Finds just the community around each of these nodes; left out, it covers the whole graph.
   */
  from?: readonly (string | number)[];
  /**
   * - spoc: With a fidelity, higher makes central nodes still likelier to be shared; left out, it is the paper's 2.
   */
  gamma?: number;
  /**
   * - auto: How many communities to aim for in the large components, in place of the resolution; leave it out to get the number that fits best.
   * - leiden: How many communities to aim for, by changing the resolution; left out, the resolution decides.
   * - occam: How many communities to find; left out, it is estimated from the graph.
   * - nmf: How many communities to fit; left out, it looks for the number on which repeated runs agree most.
   * - bigclam: How many communities to fit; left out, it takes the number that best predicts edges held out of the fit.
   * - spoc: How many communities to split into; left out, it takes the number that fits the graph best.
   * - seeds: How many starting nodes to grow communities from; left out, it is estimated.
   * - cpm, links, slpa: Keeps only this many of the largest communities; left out, it keeps all.
   * - specdiv: The most communities to split into; left out, it splits for as long as that helps.
   */
  k?: number;
  /**
   * - nmf: How much the grouping of the edges counts in the fit, beside the grouping of the nodes.
   */
  lambda?: number;
  /**
   * - auto, spoc, occam, seeds, specdiv, nmf, cpm, links, slpa, bigclam, leiden: Which level of nested communities to give: top, best, finest, or a number from 1 at the top; left out, the best.
   */
  level?: "best" | "finest" | "top" | number;
  /**
   * - seeds: How many times larger than its start a community may grow (the paper has 50000); left out, it suits the graph and k.
   */
  maxGrowth?: number;
  /**
   * - specdiv: A group of at most this many edges or nodes is not split.
   * - links: A group of fewer edges than this is not a community.
   */
  minSize?: number;
  /**
   * - specdiv: Splits large groups in two (spectral), or merges small ones and finds its own count (louvain).
   */
  partitioner?: "louvain" | "spectral";
  /**
   * - spoc, occam, seeds, specdiv, nmf, cpm, links, slpa, bigclam, leiden: Polishes the result by letting each node choose the communities that best explain its edges.
   */
  refine?: boolean;
  /**
   * - auto: Asks for this many times the number of communities that fits best: 0.5 gives half as many, and 2 twice as many.
   * - leiden: Higher gives more and smaller communities; 1 is plain modularity.
   */
  resolution?: number;
  /**
   * - slpa: How many times each node listens to its neighbours.
   */
  rounds?: number;
  /**
   * - nmf: How many runs to make for each number of communities (the paper has 50); left out, as many as fit in a few seconds.
   */
  runs?: number;
  /**
   * - auto, spoc, occam, seeds, specdiv, nmf, cpm, links, slpa, bigclam, leiden: Seeds the random choices; the same seed gives the same result.
   */
  seed?: number;
  /**
   * - seeds: Starts from well-connected nodes that lie apart, the centres of a rough partition, tight circles of neighbours, or random nodes.
   */
  seeding?: "egonets" | "graclus" | "hubs" | "random";
  /**
   * - seeds: Sets aside every dangling piece, takes all tied starting nodes, and leaves out the nodes that no community reaches.
   * - specdiv: Splits the groups in random order, not the best first, and without k stops at a group for every ten edges or nodes.
   */
  strict?: boolean;
  /**
   * - occam: Higher gives nodes with few edges less say in where the communities lie; left out, it follows from the graph's size.
   */
  tau?: number;
  /**
   * - slpa: A node forgets a label that is less than this part of its memory, so higher gives less overlap; it always keeps its commonest.
   * - auto: Drops a node from a community where its share is below this; it always keeps its largest.
   * - occam: Drops memberships weaker than this, so higher gives less overlap; left out, it is 1/2 for two communities and 1/3 for more.
   */
  threshold?: number;
}
