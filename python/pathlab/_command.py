"""The command inside an interpreter.

An experiment starts this file as a script for each run, so it imports as little as it can.
"""

import signal
import sys
from types import ModuleType


def launcher(native: ModuleType) -> tuple[str, list[str], str]:
    """How to start the command in a new process, and the file of its compiled code."""
    if not sys.executable:
        raise RuntimeError("experiments start Python again, but sys.executable is not set")
    return sys.executable, ["-S", __file__], str(native.__file__)


def run(native: ModuleType) -> int:
    # Python's handler would wait for the command to end.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return int(native.command(["pathlab", *sys.argv[1:]], launcher(native)))


if __name__ == "__main__":
    sys.path.insert(0, __file__.rpartition("/")[0])
    sys.exit(run(__import__("_native")))
