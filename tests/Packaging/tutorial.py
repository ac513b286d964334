#!/usr/bin/env python3
"""Follows docs/tutorial.md in an empty folder, and holds what each command prints against what the page shows.

It runs the page's sh blocks in one shell, saves its python block as pace.py, and makes the edit of its diff block.
Each line of a text block must be in the output of the sh block before it. A line of three dots stands for any lines.
"""

import argparse
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONTROLLER = "pace.py"


def blocks_of(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page, re.S | re.M)


def edit(diff):
    """A command that replaces the removed line with the added one."""
    old, new = (next(line[1:] for line in diff.splitlines() if line.startswith(sign)) for sign in "-+")
    code = f"text = open({CONTROLLER!r}).read(); assert {old!r} in text; open({CONTROLLER!r}, 'w').write(text.replace({old!r}, {new!r}))"
    return f"{shlex.quote(sys.executable)} -c {shlex.quote(code)}"


def script_of(blocks):
    steps = {
        "sh": lambda number, text: f"{{\n{text}}} >{number}.log 2>&1",
        "python": lambda number, text: f"printf %s {shlex.quote(text)} >{CONTROLLER}",
        "diff": lambda number, text: edit(text),
        "text": lambda number, text: "",
    }
    return "\n".join(["set -e", *(steps[kind](number, text) for number, (kind, text) in enumerate(blocks))])


def without_sumo(folder):
    """A PATH with every program of the present one, except SUMO's."""
    folder.mkdir()
    for place in map(Path, reversed(os.environ["PATH"].split(os.pathsep))):
        for program in place.iterdir() if place.is_dir() else []:
            if not program.name.startswith(("sumo", "netconvert")):
                (folder / program.name).unlink(missing_ok=True)
                (folder / program.name).symlink_to(program)
    return str(folder)


def missing_lines(blocks, folder, has_sumo):
    for number, (kind, text) in enumerate(blocks):
        if kind == "text" and (has_sumo or "SUMO" not in text):
            printed = (folder / f"{number - 1}.log").read_text().splitlines()
            yield from (line for line in text.splitlines() if line != "..." and line not in printed)


def main(work, flags):
    folder = work / "mergetraci"
    if flags.clone:
        subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    else:
        folder.mkdir()
        (folder / "src").symlink_to(ROOT / "src")
    variables = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "SUMO_HOME")}
    variables["PATH"] = without_sumo(work / "bin") if flags.without_sumo else variables["PATH"]
    has_sumo = shutil.which("sumo", path=variables["PATH"]) is not None
    if not has_sumo and not flags.without_sumo:
        sys.exit("SUMO is not on PATH. Install it, or give --without-sumo.")

    blocks = blocks_of(((folder if flags.clone else ROOT) / "docs/tutorial.md").read_text())
    started = time.monotonic()
    failed = subprocess.run(["bash", "-c", script_of(blocks)], cwd=folder, env=variables, stdin=subprocess.DEVNULL).returncode != 0
    missing = [] if failed else list(missing_lines(blocks, folder, has_sumo))
    if failed or missing or flags.show:
        for log in sorted(folder.glob("*.log"), key=lambda path: int(path.stem)):
            print("".join(f"$ {line}\n" for line in blocks[int(log.stem)][1].splitlines()), log.read_text(), sep="")
    if failed or missing:
        sys.exit("A command of the tutorial failed." if failed else "The tutorial shows lines that were not printed:\n" + "\n".join(missing))
    print(f"The tutorial works {'with' if has_sumo else 'without'} SUMO, and took {time.monotonic() - started:.0f} s.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--clone", action="store_true", help="follow it in a fresh clone of the last commit")
    parser.add_argument("--without-sumo", action="store_true", help="hide SUMO from the commands")
    parser.add_argument("--show", action="store_true", help="print what the commands printed")
    with tempfile.TemporaryDirectory(prefix="mergetraci-tutorial-") as scratch:
        main(Path(scratch), parser.parse_args())
