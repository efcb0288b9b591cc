"""Lists the nodes and edges of a graph in memory, for Go's headless.Listing."""
from __future__ import annotations

import json
import math
import numbers
import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._program import TartanError

#: The edge attributes that hold weights unless another is named, as in a file. The first that any edge has serves.
WEIGHT_NAMES = ("weight", "value", "strength")
NO_WEIGHT = "none"

_NO_ATTRIBUTES: Mapping[str, Any] = {}


class Listing:
    def __init__(self) -> None:
        self.places: dict[Hashable, int] = {}
        self.ends: list[int] = []
        self.weights: list[float] = []
        self.attributes: dict[str, list[str]] = {}
        #: Whether it means something which end of an edge comes first, so that those may be two kinds of node.
        self.sided = False

    def node(self, node: Hashable) -> int:
        return self.places.setdefault(node, len(self.places))

    def edge(self, source: Hashable, target: Hashable) -> None:
        try:
            self.ends += self.node(source), self.node(target)
        except TypeError:
            raise TypeError(f"the edge {(source, target)!r:.80} has a node that is not hashable; use a tuple for a list") from None

    def describe(self, name: Any, values: Iterable[Any]) -> None:
        """Give the nodes an attribute, unless no value can be written as text."""
        texts = [_attribute_text(value) for value in values]
        if any(texts):
            self.attributes[str(name)] = texts

    def weigh(self, values: Iterable[Any]) -> None:
        self.weights = [_weight(value) for value in values]

    def weigh_by(self, edges: list[Mapping[Any, Any]], chosen: Any) -> None:
        """Take the weights from the edges' attributes: the chosen one, or else a usual one."""
        if chosen == NO_WEIGHT:
            return
        for name in WEIGHT_NAMES if chosen is None else [chosen]:
            values = [edge.get(name) for edge in edges]
            if name != WEIGHT_NAMES[0] and chosen is None:  # only a guess, so it must be numbers
                values = [value if isinstance(value, numbers.Number) else None for value in values]
            if any(value is not None for value in values):
                return self.weigh(values)
        if chosen is not None and chosen != WEIGHT_NAMES[0]:  # networkx's functions take weight="weight" for any graph
            raise TartanError(f"no edge has a number under {chosen!r}; name another attribute, or leave the weight out")

    def encode(self, names: list[str], two_mode: bool) -> bytes:
        listing = {"nodes": names, "ends": self.ends, "weights": self.weights, "attributes": self.attributes}
        return json.dumps({**listing, "twoMode": two_mode and self.sided}, separators=(",", ":")).encode()


def _attribute_text(value: Any) -> str:
    if isinstance(value, (list, tuple)):
        return ";".join(map(_attribute_text, value))
    if isinstance(value, (set, frozenset)):
        return ";".join(sorted(map(_attribute_text, value)))
    is_plain = isinstance(value, (str, numbers.Number)) or getattr(value, "ndim", None) == 0  # or numpy's
    return str(value) if is_plain and value == value else ""


def _weight(value: Any) -> float:
    """An edge whose weight is missing weighs 1, as in a file."""
    try:
        weight = 1.0 if value is None else float(value)
    except (TypeError, ValueError, OverflowError):
        raise TartanError(f"the weight {value!r:.80} is not a number; correct it, or pass weight=None") from None
    return weight if math.isfinite(weight) else 1.0


def is_instance(value: Any, module: str, name: str) -> bool:
    """Test for a library's class without importing the library: whoever has such a value has done that."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def list_networkx(graph: Any, weight: Any) -> Listing:
    listing = Listing()
    for node in graph:
        listing.node(node)
    nodes = [data for _, data in graph.nodes(data=True)]
    for name in {name for data in nodes for name in data}:
        listing.describe(name, (data.get(name) for data in nodes))
    edges = []
    for source, target, data in graph.edges(data=True):
        listing.edge(source, target)
        edges.append(data)
    listing.weigh_by(edges, weight)
    return listing


def list_igraph(graph: Any, weight: Any) -> Listing:
    """The nodes are the vertices' names if they have any, and otherwise their numbers."""
    listing = Listing()
    named = "name" in graph.vs.attributes()
    for number, node in enumerate(graph.vs["name"] if named else range(graph.vcount())):
        if listing.node(node) != number:
            raise TartanError(f"several vertices have the name {node!r}; give each its own, or delete the attribute to get their numbers")
    for name in graph.vs.attributes():
        listing.describe(name, graph.vs[name])
    listing.ends = [end for edge in graph.get_edgelist() for end in edge]
    listing.weigh_by([edge.attributes() for edge in graph.es] if graph.es.attributes() else [], weight)
    return listing


def list_edges(edges: Iterable[Any], weight: Any) -> Listing:
    """Each edge is two nodes, and perhaps a weight or a dictionary of attributes."""
    listing = Listing()
    listing.sided = True
    attributes = []
    for edge in edges:
        parts = edge if type(edge) is tuple else _parts(edge)
        if len(parts) not in (2, 3) or parts[0] is None or parts[1] is None:
            raise TypeError(f"the edge {edge!r:.80} is neither (source, target) nor (source, target, weight)")
        listing.edge(parts[0], parts[1])
        if len(parts) == 2:
            attributes.append(_NO_ATTRIBUTES)
        else:
            attributes.append(parts[2] if isinstance(parts[2], Mapping) else {WEIGHT_NAMES[0]: parts[2]})
    listing.weigh_by(attributes, weight)
    return listing


def _parts(edge: Any) -> tuple[Any, ...]:
    return tuple(edge) if isinstance(edge, Iterable) and not isinstance(edge, (str, bytes, Mapping)) else ()
