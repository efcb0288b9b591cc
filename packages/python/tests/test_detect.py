"""Tests of the installed wheel. e2e/python_test.go runs them in a new environment."""
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from tartan_graph import TartanError, detect

LESMIS = nx.les_miserables_graph()
BOWTIE = [(1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 5)]


def command_line(path, *flags):
    program = Path(sys.executable).with_name("tartan")
    return json.loads(subprocess.run([program, "detect", path, "--format=json", *flags], capture_output=True, check=True).stdout)


def assert_same(result, printed):
    """The result is what the command line printed, for nodes whose names are their texts."""
    levels = printed.get("hierarchy", [printed])
    assert len(result.levels) == printed["levels"]
    for level, listed in [(result, printed), *zip(result.levels, levels)]:
        shares = [[(m["node"], m["share"]) for m in c["members"]] for c in listed["communities"]]
        assert [[(str(node), share) for node, share in c.items()] for c in level.shares] == shares
        assert level.communities == [list(c) for c in level.shares]
        assert [None if parent is None else parent + 1 for parent in level.parents] == [c["parent"] for c in listed["communities"]]
    assert list(map(str, result.unassigned)) == printed["unassigned"]
    assert (result.level, result.method, result.params) == (printed["level"], printed["method"], printed["params"])


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_every_form_of_a_graph_gives_the_command_lines_result():
    nx.write_graphml(LESMIS, "-lesmis.graphml")
    triples = list(LESMIS.edges(data="weight"))
    frame = nx.to_pandas_edgelist(LESMIS)
    forms = [
        LESMIS, LESMIS.to_directed(), triples, LESMIS.edges(data=True), igraph.Graph.TupleList(triples, weights=True),
        frame, frame[["weight", "target", "source"]], pd.DataFrame(triples), nx.to_pandas_adjacency(LESMIS),
        "-lesmis.graphml", Path("-lesmis.graphml"),
    ]
    weighted, unweighted = command_line("./-lesmis.graphml"), command_line("./-lesmis.graphml", "--weight=none")
    assert weighted != unweighted
    for form in forms:
        assert_same(detect(form), weighted)
        assert_same(detect(form, weight=None), unweighted)
    assert_same(detect(reversed(triples)), weighted)
    assert_same(detect(LESMIS.edges), unweighted)
    assert_same(detect(nx.MultiGraph(LESMIS).edges), unweighted)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("attributes", [{}, {"value": 3}])
def test_direction_repeats_and_loops_count_as_in_a_file(kind, attributes):
    graph = kind()
    edges = list(nx.karate_club_graph().edges)
    graph.add_edges_from(edges + [(v, u) for u, v in edges[::3]] + edges[::7] + [(5, 5)], **attributes)
    graph.add_node(100)
    nx.write_graphml(graph, "graph.graphml")
    result = detect(graph, method="spoc", k=3)
    assert_same(result, command_line("graph.graphml", "--method=spoc", "-k", "3"))
    assert result.unassigned == [100]
    assert "Self-loops left out: 1." in result.notes


def test_levels_nest():
    graph = nx.Graph()
    for room in range(16):
        graph.add_edges_from(((room, a), (room, b)) for a in range(8) for b in range(a))
        for other in range(room // 4 * 4, room):
            graph.add_edges_from(((room, a), (other, (a + room) % 8)) for a in range(8))
        graph.add_edge((room, 0), ((room + 4) % 16, 1))
    Path("graph.json").write_text(json.dumps(nx.node_link_data(graph)))
    result = detect(graph, level="finest")
    assert_same(result, command_line("graph.json", "--level=finest"))
    assert [len(level.communities) for level in result.levels] == [4, 16]
    for members, parent in zip(result.communities, result.parents):
        assert set(members) <= set(result.levels[0].communities[parent])
    assert all(sum(shares.values()) == pytest.approx(1) for shares in result.memberships.values())


class Thing:
    pass


ODD_NODES = [
    1, "1", "'1'", "1 (2)", 2.5, "007", 7, "7.0", (1, 2), "(1, 2)", (1, (2, "x")), frozenset("abc"), frozenset(), b"1", "", " ",
    "a,b", 'two\nlines "x"', "N/A", "#x", "Ann", "ann ", "é", "e\u0301", "\udc80", "\\udc80", "\0", "source", Thing(), Thing(),
]


@pytest.mark.parametrize("form", [lambda g: g, lambda g: list(g.edges), lambda g: pd.DataFrame(list(g.edges), columns=["a", "b"])])
def test_nodes_come_back_as_the_same_objects(form):
    left, right = ODD_NODES[:16], ODD_NODES[15:]
    graph = nx.compose(nx.complete_graph(left), nx.complete_graph(right))
    result = detect(form(graph), method="cpm")
    assert [sorted(map(id, c)) for c in result.communities] == [sorted(map(id, left)), sorted(map(id, right))]
    assert set(result.memberships[ODD_NODES[15]]) == {0, 1}


def test_a_result_does_not_depend_on_the_run():
    code = """
import networkx as nx, tartan_graph
class Thing: pass
things = [frozenset(f"{i} {c}" for c in "abc") if i % 2 else Thing() for i in range(40)]
result = tartan_graph.detect(nx.cycle_graph(things), method="leiden")
print([[things.index(node) for node in c] for c in result.communities])"""
    runs = {subprocess.check_output([sys.executable, "-c", code], env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12"}
    assert len(runs) == 1


def test_options_take_nodes_and_attributes():
    graph = nx.relabel_nodes(nx.barbell_graph(5, 0), lambda i: ("n,", i))
    for start in [("n,", 0), [("n,", 0)]]:
        assert ("n,", 1) in detect(graph, method="seeds", from_=start).communities[0]
    club = nx.karate_club_graph()
    kept = detect(club, keep="club=Officer", drop=["club=Mr. Hi"], min_degree=1, largest=True)
    assert set(kept.memberships) == {node for node in club if club.nodes[node]["club"] == "Officer"}
    women = nx.davis_southern_women_graph()
    assert set(detect(women, project="rows").memberships) == set(women.graph["top"])
    enrolled = [("Ada", 1), ("Ben", 1), ("Cy", 1), ("Cy", 2), ("Di", 2)]
    assert set(detect(enrolled, project="columns").memberships) == {1, 2}


def test_numbers_stay_numbers():
    for form in [np.array(BOWTIE), pd.DataFrame(BOWTIE), igraph.Graph(BOWTIE)]:
        communities = detect(form, method="spoc", k=2).communities
        assert communities == [[1, 2, 3], [3, 4, 5]]
        assert type(communities[0][0]) is int


def test_a_gap_in_a_column_of_numbers_changes_nothing():
    edges = list(nx.cycle_graph(40).edges)
    assert detect(pd.DataFrame([*edges, (1, None)]), method="leiden") == detect(edges, method="leiden")


def test_a_frames_columns_are_chosen_as_in_its_csv():
    frame = nx.to_pandas_edgelist(LESMIS, source="caller", target="callee").rename(columns={"weight": "minutes"})
    frame.insert(0, "call", range(len(frame)))
    frame.insert(3, "when", pd.date_range("2020-01-01", periods=len(frame)))
    frame.loc[3, "callee"] = None
    frame["minutes"] = frame["minutes"].astype("Int64").mask(frame["call"] == 5)
    frame.to_csv("calls.csv", index=False)
    assert_same(detect(frame), command_line("calls.csv"))
    result = detect(frame, source="callee", target="caller", weight="minutes")
    assert_same(result, command_line("calls.csv", "--weight=minutes"))
    assert "Rows that lack a node left out: 1." in result.notes


@pytest.mark.parametrize("graph, options, error, message", [
    (BOWTIE, {"method": "louvain"}, TartanError, '^there is no method "louvain"; choose one of auto, .*leiden$'),
    (BOWTIE, {"method": "spoc", "k": -1}, TartanError, 'k is "-1"; give a whole number'),
    (BOWTIE, {"min_degre": 2}, TartanError, "no option min_degre"),
    (BOWTIE, {"min_degree": "x"}, TartanError, "min_degree"),
    (BOWTIE, {"output": "x.csv"}, TartanError, "output is for the command line"),
    (BOWTIE, {"separator": "tab"}, TartanError, "separator says how to read a file"),
    (BOWTIE, {"weight": "cost"}, TartanError, "no edge has a number under 'cost'"),
    (BOWTIE, {"method": "seeds", "from_": ["1"]}, TartanError, "no node '1'"),
    (nx.empty_graph(3), {}, TartanError, "has no edges"),
    (pd.DataFrame(columns=["a", "b"]), {}, TartanError, "has no edges"),
    ([(1, 2, "heavy")], {}, TartanError, "the weight 'heavy' is not a number"),
    (pd.DataFrame({"a": [1], "b": [2], "weight": ["heavy"]}), {}, TartanError, "the weight 'heavy' is not a number"),
    (pd.DataFrame(BOWTIE), {"source": "from"}, TartanError, r"no such column; choose one of \[0, 1\]"),
    (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]}), {}, TartanError, "several vertices have the name 'a'"),
    ("a b\nb c", {}, TartanError, "taken as a path"),
    ("absent.csv", {}, FileNotFoundError, "absent.csv"),
    (["ab", "bc"], {}, TypeError, "the edge 'ab' is neither"),
    ([([1], [2])], {}, TypeError, "not hashable"),
    ({1: [2]}, {}, TypeError, "of type dict; give a networkx"),
])
def test_errors_name_the_cause(graph, options, error, message):
    with pytest.raises(error, match=message):
        detect(graph, **options)


def test_ctrl_c_stops_the_child():
    os.mkfifo("endless")  # the child waits on it for as long as it lives
    code = """
import signal, tartan_graph
signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background starts by ignoring it
tartan_graph.detect("endless")"""
    caller = subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE)
    with open("endless", "wb", buffering=0) as pipe:  # which returns once the child has opened it
        time.sleep(0.5)
        caller.send_signal(signal.SIGINT)  # to Python alone, as a notebook may send it
        assert b"KeyboardInterrupt" in caller.communicate(timeout=60)[1]
        with pytest.raises(BrokenPipeError):
            pipe.write(b"a b\n")
