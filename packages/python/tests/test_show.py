"""What show does without a browser. e2e/notebook_test.go has the rest."""
import json
import re
import sys
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import networkx as nx
import pytest

from tartan_graph import TartanError, show


@pytest.fixture
def outputs(monkeypatch, tmp_path):
    """Stand in for a kernel whose notebook is in tmp_path, and collect what it displays."""
    published = []
    shell = SimpleNamespace(kernel=None, starting_dir=str(tmp_path), display_pub=SimpleNamespace(publish=published.append))
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setattr("tartan_graph._show._files", None)
    return published


def test_a_cell_stays_small_whatever_the_graph(outputs, tmp_path):
    for rooms in 3, 40, 4000:
        graph = nx.relaxed_caveman_graph(rooms, 6, 0.3, seed=1)
        show(graph, method="leiden")
    assert [len(json.dumps(output)) < 550_000 for output in outputs] == [True] * 3
    assert outputs[0]["image/svg+xml"].count("<circle") >= 3
    assert {path.suffix for path in tmp_path.glob("tartan_files/*")} == {".js", ".svg", ".gz"}


def test_the_server_has_only_its_own_files_and_only_for_who_knows_its_address(outputs, tmp_path):
    show([(1, 2)])
    (tmp_path / "tartan_files/private.js").write_text("")
    host, secret = re.search(r'data-server="(http://127\.0\.0\.1:\d+/)([^"]+)"', outputs[0]["text/html"]).groups()
    get = build_opener(ProxyHandler({})).open
    assert get(host + secret + "tartan_files/tartan.js").read() == (tmp_path / "tartan_files/tartan.js").read_bytes()
    for path in "tartan_files/tartan.js", secret + "tartan_files/private.js", secret + "tartan_files/":
        with pytest.raises(HTTPError, match="404"):
            get(host + path)


def test_focus_takes_the_callers_node(outputs):
    graph = nx.relabel_nodes(nx.barbell_graph(5, 0), {0: 1.5, 9: "1.5"})
    show(graph, focus=1.5)
    show(graph, focus="1.5")
    assert [">2<" in output["image/svg+xml"] for output in outputs] == [True, False]
    with pytest.raises(TartanError, match="no node '4'"):
        show(graph, focus="4")


def test_a_script_opens_the_browser(monkeypatch, tmp_path):
    opened = []
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("webbrowser.open", opened.append)
    show([(1, 2)])
    [page] = tmp_path.glob("*/graph.html")
    assert opened[0].startswith(page.as_uri())
    assert "slot-project" in page.read_text()
