"""What is too large for a notebook's cells: the app, and the pictures and graphs of some."""
from __future__ import annotations

import atexit
import base64
import hashlib
import json
import os
import secrets
import shutil
import tempfile
import threading
from functools import cached_property
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from ._program import FOLDER, run

FILES_FOLDER = "tartan_files"  # Jupyter serves nothing from a hidden one
APP = f"{FILES_FOLDER}/tartan.js"


class Files:
    """Files by their paths from the notebook.

    They lie beside it, where the notebook's own server finds them, on whichever machine and
    with no kernel. An editor that serves no files gets them from a server on the loopback address.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._digests: dict[str, str] = {}
        self._paths: dict[str, Path] = {}

    def app(self) -> str:
        """The script that defines the element. Every release gives it one name, so old cells go on working."""
        self._keep(APP, self._app)
        return APP

    def add(self, content: bytes, suffix: str) -> str:
        name = f"{FILES_FOLDER}/{hashlib.sha256(content).hexdigest()[:16]}{suffix}"
        self._keep(name, content)
        return name

    def digest(self, name: str) -> str:
        """A file's integrity value. A saved notebook outlives the server, and must not trust whatever has its port then."""
        return self._digests[name]

    @cached_property
    def _app(self) -> bytes:
        page = json.dumps(run(["packaged", "page"]).data.decode())
        embed = Path(FOLDER, "embed.js").read_text(encoding="utf-8")
        # As a script the page also loads from the disk, and escapes the sandbox in which Jupyter puts an HTML file.
        return f'\ufeff{{\nconst tartanPage = URL.createObjectURL(new Blob([{page}], {{ type: "text/html" }}));\n{embed}}}\n'.encode()

    @cached_property
    def _spare(self) -> Path:
        """Stands in for a folder that cannot be written."""
        folder = tempfile.mkdtemp(prefix="tartan-")
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        return Path(folder)

    def _keep(self, name: str, content: bytes) -> None:
        try:
            self._paths[name] = _write(self._folder / name, content)
        except OSError:
            self._paths[name] = _write(self._spare / name, content)
        self._digests[name] = "sha256-" + base64.b64encode(hashlib.sha256(content).digest()).decode()

    @cached_property
    def server(self) -> str:
        """The address of a server of these files alone, which ends with the kernel. It is empty if none can start."""
        prefix, paths = f"/{secrets.token_urlsafe(16)}/", self._paths

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                path = paths.get(self.path.removeprefix(prefix))
                if path is None or not path.is_file():
                    return self.send_error(404)
                self.send_response(200)
                self.send_header("Content-Type", "text/javascript" if path.suffix == ".js" else "application/octet-stream")
                self.send_header("Access-Control-Allow-Origin", "*")  # the prefix is the secret
                self.end_headers()
                self.wfile.write(path.read_bytes())

            def log_message(self, format: str, *args: Any) -> None:
                """A log would land in whichever cell is running."""

        try:
            server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        except OSError:
            return ""
        threading.Thread(target=server.serve_forever, name="tartan", daemon=True).start()
        return f"http://127.0.0.1:{server.server_port}{prefix}"


def _write(path: Path, content: bytes) -> Path:
    """Replace a file in one step, since another notebook may be reading it."""
    if path.is_file() and path.read_bytes() == content:
        return path
    path.parent.mkdir(exist_ok=True)
    draft = path.with_name(f".{secrets.token_hex(8)}")
    try:
        draft.write_bytes(content)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
    return path
