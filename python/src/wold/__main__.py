"""The ``wold`` command, and ``python -m wold``."""

import os
import subprocess
import sys

from ._engine import JavaError, java_command


def main() -> None:
    """Hand the arguments to the command line in the package's jar."""
    try:
        command = [*java_command("dev.wold.cli.Main"), *sys.argv[1:]]
    except JavaError as problem:
        sys.exit(f"wold: {problem}")
    if os.name == "posix":
        # Java takes this process's place, so that signals reach it.
        os.execv(command[0], command)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
