"""The `mergetraci` command, which is the C# program itself, but for `serve`."""

import os
import signal
import subprocess
import sys

from ._errors import MergeTraciError
from ._program import find_program, program_environment
from ._serving import serve


def main() -> None:
    try:
        if sys.argv[1:2] == ["serve"]:
            serve(" ".join(sys.argv[2:]))
            return
        command = [str(find_program()), *sys.argv[1:]]
    except MergeTraciError as error:
        sys.exit(f"error: {error}")
    if sys.platform == "win32":
        # Ctrl-C reaches the program too, which then ends in good order.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.run(command, env=program_environment()).returncode)
    os.execve(command[0], command, program_environment())


if __name__ == "__main__":
    main()
