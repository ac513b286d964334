#!/usr/bin/env python3
"""Times whole commands of the installed tool beside SUMO alone and the protocol floor, and with and without the command trace.

It packs and installs the last commit, unless --tool names a program. It needs Linux, SUMO and an otherwise idle machine.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import tape

ROOT = Path(__file__).resolve().parents[2]
ON_SUMO = ["--engine", "sumo", "--no-report"]
ZIPPER = ["shanghai-outer-lane", "--controller", "none", "--set", "Site.LaneEnd=zipper", "--set", "Drivers.LaneChangeModel=lc2013", *ON_SUMO]


def call(*command, folder=None):
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def install(work):
    clone, packages = work / "clone", work / "packages"
    call("git", "clone", "--quiet", ROOT, clone)
    call("dotnet", "pack", "src/MergeTraci.Cli", "--output", packages, "--disable-build-servers", folder=clone)
    call("dotnet", "tool", "install", "MergeTraci.Cli", "--source", packages, "--tool-path", work / "tool", folder=work)
    return work / "tool" / "mergetraci"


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


def sumo_folder(work, command):
    out = Path(tempfile.mkdtemp(dir=work)) / "run"
    call(*command, "--quiet", "--out", out)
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


def main(work, tool, rounds):
    def run(*arguments):
        return lambda: timed(work, [tool, "run", *arguments])

    def with_floor(*arguments):
        tapes = sumo_folder(work, [tool, "run", *arguments, "--set", f"Engine.SumoPath={Path(tape.__file__).resolve()}"])
        return {
            "MergeTraci": run(*arguments),
            "The protocol floor": lambda: (tape.replay(tapes), None),
            "SUMO alone, without control": lambda: timed(work, ["sumo", "-c", tapes / "run.sumocfg"]),
        }

    for arguments in (["--engine", "builtin"], ["freeway", "--engine", "builtin", "--controller", "adaptive"]):
        compare(f"run {' '.join(arguments)}", 3 * rounds, {"With the trace": run(*arguments), "Without it": run(*arguments, "--no-trace")})
    compare("A zipper end under LC2013", rounds, with_floor(*ZIPPER))
    short_edges = {"With Engine.EdgeMetres=250": run(*ON_SUMO, "--set", "Engine.EdgeMetres=250")}
    compare("The default run on SUMO", max(1, rounds // 4), with_floor(*ON_SUMO) | short_edges)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tool", type=Path, help="an installed program")
    parser.add_argument("--rounds", type=int, default=8, help="for the short run on SUMO; the long one gets a quarter")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder), options.tool.absolute() if options.tool else install(Path(folder)), options.rounds)
