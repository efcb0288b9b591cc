"""What detect returns."""
from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any


@dataclass
class Level:
    """Communities at one level of detail. Each is known by its place in the list, from 0."""

    #: Each community's nodes, the largest community first.
    communities: list[list[Any]]
    #: For each community, each member's share in it. A node's shares sum to 1.
    shares: list[dict[Any, float]]
    #: For each community, the one that holds it in the level above, if any.
    parents: list[int | None]

    @cached_property
    def memberships(self) -> dict[Any, dict[int, float]]:
        """For each node that is in a community, its share in each of its communities."""
        memberships: dict[Any, dict[int, float]] = {}
        for community, shares in enumerate(self.shares):
            for node, share in shares.items():
                memberships.setdefault(node, {})[community] = share
        return memberships

    def __repr__(self) -> str:
        shared = sum(len(communities) > 1 for communities in self.memberships.values())
        return f"<{type(self).__name__}: {len(self.communities)} communities, {shared} of {len(self.memberships)} members in several>"


@dataclass(repr=False)
class Result(Level):
    """The communities of the level that was asked for, and what else the run gave."""

    #: The nodes that are in no community.
    unassigned: list[Any]
    #: Every level, from the coarsest to the finest. A method with no hierarchy has one.
    levels: list[Level]
    #: This level's number, from 1 at the top, as the option `level` takes it.
    level: int
    method: str
    #: The parameters that were used, defaults included, by their flags' names.
    params: dict[str, Any]
    #: What was read, guessed, left out and decided.
    notes: list[str] = field(compare=False)


def parse_result(result: dict[str, Any], node_of: Callable[[str], Hashable], notes: list[str]) -> Result:
    """Read the JSON of tartan detect, with each name turned back into its node."""
    levels = [_parse_level(level["communities"], node_of) for level in result.get("hierarchy", [result])]
    own = levels[result["level"] - 1]
    return Result(
        communities=own.communities, shares=own.shares, parents=own.parents,
        unassigned=[node_of(name) for name in result["unassigned"]],
        levels=levels, level=result["level"], method=result["method"], params=result["params"], notes=notes,
    )


def _parse_level(communities: list[dict[str, Any]], node_of: Callable[[str], Hashable]) -> Level:
    shares = [{node_of(member["node"]): float(member["share"]) for member in c["members"]} for c in communities]
    parents = [c["parent"] - 1 if c["parent"] else None for c in communities]
    return Level([list(members) for members in shares], shares, parents)
