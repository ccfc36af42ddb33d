"""The `truckway` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command line, and gives its exit code."""
    # The command handles Ctrl-C itself, and Python's handler would only run after it had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["truckway", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
