"""The command line, as `tartan` or `python -m tartan_graph`."""
import os
import signal
import subprocess
import sys

from ._program import BINARY


def main() -> None:
    if sys.platform == "win32":  # where exec would return to the shell at once
        signal.signal(signal.SIGINT, lambda *_: None)  # the child hears Ctrl-C too, and decides
        sys.exit(subprocess.call([BINARY, *sys.argv[1:]]))
    os.execv(BINARY, ["tartan", *sys.argv[1:]])


if __name__ == "__main__":
    main()
