"""The `pathlab` command, also as `python -m pathlab`."""

import sys

from . import _command, _native


def main() -> int:
    return _command.run(_native)


if __name__ == "__main__":
    sys.exit(main())
