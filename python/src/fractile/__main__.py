"""The `fractile` command, for those who have installed only the Python package."""

import os
import subprocess
import sys

from ._engine import command_for, environment


def main() -> None:
    command = [*command_for("cli"), *sys.argv[1:]]
    if sys.platform == "win32":
        sys.exit(subprocess.call(command, env=environment()))
    os.execvpe(command[0], command, environment())


if __name__ == "__main__":
    main()
