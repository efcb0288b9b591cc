"""Tartan knows nodes by their names, and Python by their objects."""
from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Sequence

_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


def name_nodes(nodes: Sequence[Hashable]) -> list[str]:
    """Give each node a name of its own: its text, as a file would have it, where that is enough.

    The order of the names decides ties in a method, so they are the same in every run.
    """
    texts = [_valid(node if type(node) is str else _text(node)) for node in nodes]
    uses = Counter(texts)
    if len(uses) == len(texts) and "" not in uses:
        return texts
    taken = {text for text in texts if text and uses[text] == 1}
    tries: Counter[str] = Counter()
    for i, node in enumerate(nodes):
        if texts[i] and uses[texts[i]] == 1:
            continue
        name = stem = _valid(_spell(node))  # which tells 1 from "1"
        while not name or name in taken:
            tries[stem] += 1
            name = f"{stem} ({tries[stem] + 1})"
        taken.add(name)
        texts[i] = name
    return texts


def _text(node: Hashable) -> str:
    if type(node) is tuple or isinstance(node, frozenset):
        return _spell(node)
    if isinstance(node, float) and node.is_integer():  # as pandas makes of a column of numbers with a gap
        return str(int(node))
    return _ADDRESS.sub("", str(node))


def _spell(node: Hashable) -> str:
    """Like repr, but without the addresses and the order of sets, which change from run to run."""
    if isinstance(node, frozenset):
        return "{" + ", ".join(sorted(map(_spell, node))) + "}"
    if type(node) is tuple:
        return "(" + ", ".join(map(_spell, node)) + (",)" if len(node) == 1 else ")")
    return repr(node) if isinstance(node, str) else _ADDRESS.sub("", repr(node))


def _valid(text: str) -> str:
    """Escape the lone surrogates, which UTF-8 cannot hold."""
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()
