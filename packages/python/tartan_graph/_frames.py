"""Lists the graph in a pandas frame."""
from __future__ import annotations

from typing import Any

from ._listing import NO_WEIGHT, Listing
from ._program import TartanError, run

#: The command line judges a table by this many rows.
SAMPLED_ROWS = 1000
#: A square frame with numbered rows and at most this many columns is a few edges, not a matrix.
MOST_EDGE_COLUMNS = 3


def list_frame(frame: Any, source: Any, target: Any, weight: Any) -> tuple[Listing, list[str]]:
    """List a frame of edges, or a matrix, and say what was taken."""
    labels = list(frame.columns)
    numbered = labels == list(range(len(labels)))
    is_square = len(frame) == len(labels) and set(frame.index) == set(labels)
    if is_square and source is None and target is None and not (numbered and len(labels) <= MOST_EDGE_COLUMNS):
        return _list_matrix(frame, weight), ["The frame was read as a matrix."]
    if len(labels) < 2:
        raise TartanError("the frame needs two columns, for the two nodes of each edge")

    first, second, weights = _choose_columns(frame, source, target, weight)
    notes = [f"The edges are between the columns {labels[first]!r} and {labels[second]!r}."]
    whole = frame[frame.iloc[:, [first, second]].notna().all(axis=1).to_numpy()]
    if len(whole) < len(frame):
        notes.append(f"Rows that lack a node left out: {len(frame) - len(whole)}.")
    listing = Listing()
    listing.sided = True
    for edge in zip(whole.iloc[:, first].tolist(), whole.iloc[:, second].tolist()):
        listing.edge(*edge)
    if weights is not None:
        column = whole.iloc[:, weights]
        listing.weigh(None if missing else value for value, missing in zip(column.tolist(), column.isna().tolist()))
        notes.append(f"The weights are from the column {labels[weights]!r}.")
    return listing, notes


def _choose_columns(frame: Any, source: Any, target: Any, weight: Any) -> tuple[int, int, int | None]:
    """Give the places of the source, the target and the weight. Those not named are chosen as in a CSV file."""
    labels = list(frame.columns)
    named = {"source": source, "target": target, "weight": None if weight == NO_WEIGHT else weight}
    for option, label in named.items():
        if label is not None and label not in labels:
            raise TartanError(f"{option} is {label!r}, and the frame has no such column; choose one of {labels!r:.300}")
    places = {option: labels.index(label) for option, label in named.items() if label is not None}
    flags = [f"--{option}={place + 1}" for option, place in places.items()]
    if weight == NO_WEIGHT:
        flags.append(f"--weight={NO_WEIGHT}")
    # A column's label must not be mistaken for another's number.
    header = [f"column {label}" if str(label).isdigit() else str(label) for label in labels]
    sample = frame.head(SAMPLED_ROWS).to_csv(index=False, header=header).encode(errors="replace")
    try:
        first, second, weights = (int(number) - 1 for number in run(["packaged", "columns", *flags], sample).data.split())
    except TartanError:  # text that no file could hold, or a fault that the caller will meet in the frame itself
        first = second = weights = -1
    if first == second or min(first, second) < 0:
        free = (place for place in range(len(labels)) if place not in places.values())
        first = places["source"] if "source" in places else next(free, 0)
        second = places["target"] if "target" in places else next(free, 0)
        if weight is None and "weight" in labels:
            weights = labels.index("weight")
    return first, second, places.get("weight", None if weights < 0 else weights)


def _list_matrix(frame: Any, weight: Any) -> Listing:
    listing = Listing()
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    for node in rows:
        listing.node(node)
    cells = frame.fillna(0).to_numpy()
    at = cells.nonzero()
    for row, column in zip(*at):
        listing.edge(rows[row], columns[column])
    if weight != NO_WEIGHT and (cells[at] != 1).any():
        listing.weigh(cells[at].tolist())
    return listing
