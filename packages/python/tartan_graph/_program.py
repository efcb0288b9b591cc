"""Runs the binary that the wheel holds."""
from __future__ import annotations

import os
import re
import subprocess
import sys
from collections.abc import Sequence
from typing import NamedTuple

FOLDER = os.path.dirname(os.path.abspath(__file__))
BINARY = os.path.join(FOLDER, "bin", "tartan.exe" if sys.platform == "win32" else "tartan")

EXIT_INTERRUPTED = 130


class TartanError(ValueError):
    """Tartan cannot use the graph or the options. The message gives the cause and the remedy."""


class Output(NamedTuple):
    data: bytes
    notes: list[str]


def run(arguments: Sequence[str], given: bytes = b"") -> Output:
    """Run a command on some input. Whatever ends the wait, Ctrl-C above all, ends the command too."""
    pipe = subprocess.PIPE
    with subprocess.Popen([BINARY, *arguments], stdin=pipe, stdout=pipe, stderr=pipe) as child:
        try:
            data, said = child.communicate(given)
        except BaseException:
            child.kill()
            child.wait()
            raise
    text = said.decode(errors="replace")
    if child.returncode == EXIT_INTERRUPTED:
        raise KeyboardInterrupt
    if child.returncode != 0:
        raise _failure(child.returncode, text)
    return Output(data, [line.removeprefix("standard input: ") for line in text.splitlines()])


def _failure(code: int, text: str) -> Exception:
    found = re.search(r"^tartan: (?:standard input: )?(.*?)(\nSee '.*)?\n?\Z", text, re.MULTILINE | re.DOTALL)
    if not found:
        return RuntimeError(f"Tartan stopped with code {code}, perhaps for lack of memory. {text[-2000:]}".strip())
    message = _as_keywords(found[1])
    if message.startswith("unknown flag: "):
        message = f"there is no option {message.split()[-1]}; `tartan detect --help` lists them"
    return TartanError(message)


def _as_keywords(message: str) -> str:
    """Spell the flags that a message names as Python's keywords: --min-degree as min_degree."""
    return re.sub(r"(?<![^\s(\"])--([a-z][a-z-]*)", lambda flag: flag[1].replace("-", "_"), message)
