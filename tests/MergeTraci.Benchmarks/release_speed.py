#!/usr/bin/env python3
"""Times whole commands of the installed tool beside those of release 1.0.0, SUMO alone and the floor of the protocol.

It packs and installs both from this clone, unless --tools names them. It needs Linux, SUMO and an otherwise idle machine.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import tape

RELEASE = "f98d607"
ROOT = Path(__file__).resolve().parents[2]
ON_SUMO = ["--engine", "sumo", "--no-report"]
ZIPPER = ["shanghai-outer-lane", "--controller", "none", "--set", "Site.LaneEnd=zipper", "--set", "Drivers.LaneChangeModel=lc2013", *ON_SUMO]


def call(*command, folder=None):
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def install(commit, work):
    clone, packages = work / commit, work / f"{commit}-packages"
    call("git", "clone", "--quiet", ROOT, clone)
    call("git", "checkout", "--quiet", commit, folder=clone)
    call("dotnet", "pack", "src/MergeTraci.Cli", "--output", packages, "--disable-build-servers", folder=clone)
    call("dotnet", "tool", "install", "MergeTraci.Cli", "--source", packages, "--tool-path", work / f"{commit}-tool", folder=work)
    return work / f"{commit}-tool" / "mergetraci"


def timed(work, *commands):
    """The seconds that commands take side by side, and the first one's total delay if it is a run."""
    folders = [Path(tempfile.mkdtemp(dir=work)) for _ in commands]
    started = time.perf_counter()
    running = [subprocess.Popen(each, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for each, folder in zip(commands, folders)]
    if any([process.wait() for process in running]):
        raise SystemExit(f"{commands[0]} failed.")
    seconds = time.perf_counter() - started
    summaries = list(folders[0].glob("results/*/summary.json"))
    return seconds, json.loads(summaries[0].read_text())["totalDelaySeconds"] if summaries else None


def taped(work, command):
    out = Path(tempfile.mkdtemp(dir=work)) / "run"
    call(*command, "--quiet", "--out", out, "--set", f"Engine.SumoPath={Path(tape.__file__).resolve()}")
    return out / "sumo"


def compare(title, rounds, ways):
    """The ways take turns, so that a change in the machine's pace meets all alike. A ratio is the median of those within a round."""
    results = [[way() for way in ways.values()] for _ in range(rounds)]
    print(f"\n{title}, rounds: {rounds}\n{'':34}{'seconds':>8}{'speed':>8}{'total delay':>14}")
    for index, name in enumerate(ways):
        seconds = statistics.median(each[index][0] for each in results)
        speed = statistics.median(each[0][0] / each[index][0] for each in results)
        delay = results[0][index][1]
        print(f"{name:34}{seconds:8.2f}{speed:8.2f}{'' if delay is None else format(delay, '14.6f')}", flush=True)


def main(work, old, new, rounds):
    def both(arguments, copies=1):
        return {name: lambda tool=tool: timed(work, *[[tool, *arguments]] * copies) for name, tool in [("Release 1.0.0", old), ("Now", new)]}

    def with_floors(arguments):
        before, now = taped(work, [old, *arguments]), taped(work, [new, *arguments])
        return both(arguments) | {
            "Floor: subscriptions, as in 1.0.0": lambda: (tape.replay(before), None),
            "Floor: the messages of now": lambda: (tape.replay(now), None),
            "SUMO alone, without control": lambda: timed(work, ["sumo", "-c", now / "run.sumocfg"]),
        }

    compare("The built-in run, with its report", rounds, both(["run", "--engine", "builtin"]))
    compare("A zipper end under LC2013", rounds, with_floors(["run", *ZIPPER]))
    compare("Two such runs at once", rounds, both(["run", *ZIPPER], copies=2))
    compare("A sweep of six, with two jobs", max(1, rounds // 4), both(["sweep", *ZIPPER, "--seeds", "6", "--jobs", "2"]))
    short_edges = {"Now, with Engine.EdgeMetres=250": lambda: timed(work, [new, "run", *ON_SUMO, "--set", "Engine.EdgeMetres=250"])}
    compare("The default run on SUMO", max(1, rounds // 4), with_floors(["run", *ON_SUMO]) | short_edges)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tools", nargs=2, type=Path, metavar=("OLD", "NEW"), help="two installed programs")
    parser.add_argument("--rounds", type=int, default=7, help="for the short commands; the long ones get a quarter")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tools = [tool.absolute() for tool in options.tools] if options.tools else [install(commit, Path(folder)) for commit in (RELEASE, "HEAD")]
        main(Path(folder), *tools, options.rounds)
