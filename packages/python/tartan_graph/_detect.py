from __future__ import annotations

import json
from typing import Any

from ._program import TartanError
from ._result import Result, parse_result
from ._source import Source


def detect(graph: Any, method: str = "auto", **options: Any) -> Result:
    """Find a graph's overlapping communities.

    The graph is a networkx or igraph graph, a pandas frame, pairs or weighted
    triples, or the path of a file. The result holds the graph's own nodes.

    The options are the flags of `tartan detect`, with underscores: `k=4`,
    `level="finest"`, `seed=2`, `min_degree=3`. `weight` names the attribute or
    the column that holds the weights, and `weight=None` ignores them.

    Raises TartanError for a graph or an option that cannot be used.
    """
    if options.get("names") is not None:
        raise TartanError("detect returns the graph's own nodes, so the option names is only for show; leave it out")
    source = Source(graph, {"method": method, **options})
    output = source.run("detect", "--format=json")
    return parse_result(json.loads(output.data), source.node, source.notes + output.notes)
