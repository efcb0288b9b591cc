from __future__ import annotations

import base64
import gzip
import html
import json
import sys
import tempfile
import webbrowser
from pathlib import Path
from typing import Any

from ._files import Files
from ._program import FOLDER, TartanError, run
from ._source import Source

#: A picture or a graph of more bytes goes beside the notebook, so that a cell stays below half a megabyte.
MOST_INLINE = 140_000
#: The width in pixels of a usual cell. The still picture scales to any other.
CELL_WIDTH = 900
#: The pixels that the legend and the controls take from the live picture.
CONTROLS_HEIGHT = 76
LEAST_HEIGHT = 200
CAPTION = "A graph and its communities"

_files: Files | None = None


def show(graph: Any, method: str | None = None, *, height: int = 520, theme: str = "light",
         controls: str | None = None, **options: Any) -> None:
    """Show a graph's communities as a live picture in a notebook, or else in the browser.

    It takes the graphs and the options of `detect`, and the other flags of
    `tartan render`, such as `focus=node`, `names="label"` and `no_labels=True`.
    `theme` is "light" or "dark", and `controls` lists those to show, or is "all" or "none".
    """
    if theme not in ("light", "dark"):
        raise TartanError(f"theme is {theme!r}; choose light or dark")
    if not isinstance(height, int) or height < LEAST_HEIGHT:
        raise TartanError(f"height is {height!r}; give a whole number of pixels from {LEAST_HEIGHT} up")
    source = Source(graph, {"method": method, **options})
    shell = _kernel_shell()
    if shell is None:
        return _open_browser(source, theme)

    project = source.run("render", "--format=project", "--output=-").data
    size = [f"--width={options.get('width', CELL_WIDTH)}", f"--height={height - CONTROLS_HEIGHT}"]
    still = run(["render", "-", "--output=-", "--no-legend", f"--dark={theme == 'dark'}", *size], project).data
    settings = {"height": height, "theme": theme, "controls": controls or ""}
    bundle = _bundle(_files_of(shell), gzip.compress(project, mtime=0), still, settings)
    shell.display_pub.publish(bundle)


def _kernel_shell() -> Any:
    """The shell of the notebook's kernel, or None in a script or a terminal."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell if hasattr(shell, "kernel") else None


def _files_of(shell: Any) -> Files:
    global _files
    if _files is None:
        _files = Files(Path(shell.starting_dir))  # a kernel starts beside its notebook, wherever it goes later
    return _files


def _open_browser(source: Source, theme: str) -> None:
    page = Path(tempfile.mkdtemp(prefix="tartan-"), "graph.html")
    source.run("render", f"--output={page}")
    if not webbrowser.open(f"{page.as_uri()}#theme={theme}"):
        print(f"The picture is in {page}; open it in a browser.", file=sys.stderr)


def _bundle(files: Files, project: bytes, still: bytes, settings: dict[str, Any]) -> dict[str, str]:
    """A cell's output in each form that a viewer may want. output.js makes the HTML live."""
    def link(role: str, name: str) -> str:
        return f'<a hidden data-role="{role}" data-name="{name}" data-digest="{files.digest(name)}" href="{name}"></a>'

    attributes = {"data-settings": json.dumps(settings), "data-server": files.server}
    links = link("app", files.app())
    if len(project) <= MOST_INLINE:
        attributes["data-graph"] = _data_url("application/gzip", project)
    else:
        links += link("graph", files.add(project, ".tartan.gz"))
    picture = _data_url("image/svg+xml", still) if len(still) <= MOST_INLINE else files.add(still, ".svg")

    opening = " ".join(f'{name}="{html.escape(value)}"' for name, value in attributes.items())
    script = Path(FOLDER, "output.js").read_text(encoding="utf-8")
    image = f'<img alt="{CAPTION}" style="max-width: 100%" src="{picture}">'
    bundle = {
        "text/plain": f"<{CAPTION}>",
        "text/html": f"<div><tartan-output {opening}>{image}{links}</tartan-output><script>{script}</script></div>",
    }
    if len(still) <= MOST_INLINE:
        bundle["image/svg+xml"] = still.decode()
    return bundle


def _data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"
