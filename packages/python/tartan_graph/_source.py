"""Turns a graph and keyword options into the input and the flags of a command."""
from __future__ import annotations

import io
import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._frames import list_frame
from ._listing import NO_WEIGHT, Listing, is_instance, list_edges, list_igraph, list_networkx
from ._names import name_nodes
from ._program import Output, TartanError, run

#: The flags about where the output goes, which this package sets itself.
OUTPUT_FLAGS = ("output", "format", "poster", "help")
#: The flags about how to read a file, which a graph in memory has no use for.
FILE_FLAGS = ("input-format", "separator", "header", "source", "target", "split", "two-mode", "decimal", "encoding", "sheet")


class Source:
    """A graph as the binary gets it: a file of the caller's, or a project on standard input."""

    def __init__(self, graph: Any, options: Mapping[str, Any]) -> None:
        # A trailing underscore lets from_ and lambda_ be keywords.
        self.options = {name.rstrip("_").replace("_", "-"): value for name, value in options.items()}
        self._refuse(OUTPUT_FLAGS, "is for the command line")
        if self.options.get("weight", NO_WEIGHT) is None:  # as in networkx
            self.options["weight"] = NO_WEIGHT
        self.notes: list[str] = []
        self._path = "-"
        self._project = b""
        self._nodes: dict[str, Hashable] = {}
        self._names: dict[Hashable, str] = {}
        if isinstance(graph, (str, os.PathLike)):
            self._path = _existing(graph)
            return
        listing = self._list(graph)
        self._refuse(FILE_FLAGS, "says how to read a file, and the graph is not one")
        names = name_nodes(list(listing.places))
        self._nodes = dict(zip(names, listing.places))
        self._names = dict(zip(listing.places, names))
        self._project, notes = run(["packaged", "listing"], listing.encode(names, two_mode=bool(self.options.get("project"))))
        self.notes += notes

    def _refuse(self, flags: Iterable[str], reason: str) -> None:
        for flag in flags:
            if self.options.get(flag) is not None:
                raise TartanError(f"the option {flag.replace('-', '_')} {reason}; leave it out")

    def _list(self, graph: Any) -> Listing:
        weight = self.options.pop("weight", None)
        if is_instance(graph, "networkx", "Graph"):
            return list_networkx(graph, weight)
        if is_instance(graph, "igraph", "Graph"):
            return list_igraph(graph, weight)
        if is_instance(graph, "pandas", "DataFrame"):
            listing, self.notes = list_frame(graph, self.options.pop("source", None), self.options.pop("target", None), weight)
            return listing
        if is_instance(graph, "numpy", "ndarray"):
            return list_edges(graph.tolist(), weight)
        if is_instance(graph, "networkx.classes.reportviews", "OutEdgeView"):
            return list_edges(graph(), weight)  # uncalled, a multigraph's has each edge's key where a weight would be
        if isinstance(graph, Iterable) and not isinstance(graph, (Mapping, bytes, io.IOBase)):
            return list_edges(graph, weight)
        raise TypeError(f"the graph is of type {type(graph).__name__}; give a networkx or igraph graph, a pandas frame, pairs or a path")

    def node(self, name: str) -> Hashable:
        """The caller's own object for a name. A file's nodes are their names."""
        return self._nodes.get(name, name)

    def _name(self, node: Hashable) -> str:
        if self._names and node not in self._names:
            raise TartanError(f"the graph has no node {node!r}")
        return self._names.get(node, str(node))

    def _is_one_node(self, value: Any) -> bool:
        """As opposed to a collection of nodes. A tuple may be either."""
        if isinstance(value, Hashable) and value in self._names:
            return True
        return isinstance(value, str) or not isinstance(value, Iterable)

    def run(self, command: str, *flags: str) -> Output:
        options = [f"--{flag}={text}" for flag, value in self.options.items() for text in self._texts(flag, value)]
        return run([command, *options, *flags, self._path], self._project)

    def _texts(self, flag: str, value: Any) -> list[str]:
        """The values that a flag is given for an option: none, one, or one for each time that it is repeated."""
        if value is None:
            return []
        if flag == "focus":
            return [self._name(value)]
        if flag == "from":
            names = map(self._name, [value] if self._is_one_node(value) else value)
            return [",".join('"' + name.replace('"', '""') + '"' for name in names)]
        if isinstance(value, bool):
            return [("no", "yes")[value] if flag in ("header", "two-mode") else str(value).lower()]
        if isinstance(value, (list, tuple)):
            return list(map(str, value)) if flag in ("keep", "drop") else [",".join(map(str, value))]
        return [os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)]


def _existing(path: str | os.PathLike[str]) -> str:
    """Raise the usual OSError for a file that is not there. The absolute path cannot be taken for a flag."""
    if "\n" in str(path) and not os.path.exists(path):
        raise TartanError("a string is taken as a path, and this one has several lines; save it as a file, or give the edges as pairs")
    whole = os.path.abspath(os.path.expanduser(os.fsdecode(path)))
    os.stat(whole)
    return whole
