#!/usr/bin/env python3
"""Times corridors: against SUMO alone, against a libsumo loop, engine against engine, and as they grow.

It packs and installs the last commit, unless --tool names a program. It needs Linux, SUMO with its Python packages, and an otherwise idle machine.
"""

import argparse
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from command_speed import compare, install, sumo_folder, timed

ONE_CORE = ["--engine", "builtin", "--jobs", "1", "--no-report", "--quiet"]


def own_network(work, tool, config, rounds):
    seconds = "1800"
    run = [tool, "run", config.resolve(), "--duration", seconds, "--no-report"]
    alone = sumo_folder(work, [*run, "--controller", "none"]) / "run.sumocfg"
    compare(f"{config.name}, {seconds} s", rounds, {
        "SUMO alone": lambda: timed(work, ["sumo", "-c", alone, "--end", seconds]),
        "All merges under hero": lambda: timed(work, [*run, "--merge", "all", "--controller", "hero"]),
        "One merge under hero": lambda: timed(work, [*run, "--controller", "hero"]),
    })


def libsumo(work, tool, rounds):
    run = [tool, "run", "field", "--engine", "sumo", "--duration", "600", "--no-report"]
    folder = sumo_folder(work, run)

    def loop():
        started = time.perf_counter()
        subprocess.run([sys.executable, Path(__file__).with_name("step_with_libsumo.py").resolve()], cwd=folder, check=True, capture_output=True)
        return time.perf_counter() - started, None

    compare("field, 600 s", rounds, {
        "A libsumo loop that only reads": loop,
        "MergeTraci": lambda: timed(work, run),
        "SUMO alone": lambda: timed(work, ["sumo", "-c", folder / "run.sumocfg"]),
    })


def swept(work, tool, *arguments):
    """The median seconds of a sweep's runs, which leaves out compiling, and the process's peak memory in MB."""
    out = Path(tempfile.mkdtemp(dir=work))
    process = subprocess.Popen([tool, "sweep", *arguments, *ONE_CORE, "--out", out / "study"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"The sweep of {arguments[0]} failed.")
    with open(out / "study/runs.csv", encoding="utf-8", newline="") as file:
        return statistics.median(float(run["timing.wallSeconds"]) for run in csv.DictReader(file)), usage.ru_maxrss / 1024


def ramps(count):
    """As many vehicles leave after each merge as have joined, so every stretch has the same flowing traffic."""
    merges = [2000 * merge for merge in range(count)]
    corridor = {"MergeMetres": merges, "ExitMetres": [merge + 1400 for merge in merges[:-1]], "ExitShares": [0.125] * (count - 1)}
    settings = [f"Corridor.{name}={json.dumps(values)}" for name, values in {**corridor, "RampMetres": [], "RampFlowFactors": []}.items()]

    # The long road takes an hour to fill.
    return ["corridor", "--mainline", "1167", "--ramp", "500", "--duration", "7200", "--seeds", "3", *(word for each in settings for word in ("--set", each))]


def engines(work, tool, rounds):
    compare("A run of corridor", 1, {
        "SUMO": lambda: timed(work, [tool, "run", "corridor", "--engine", "sumo", "--no-report"]),
        "Built-in, in a sweep": lambda: (swept(work, tool, "corridor", "--seeds", "5")[0], None),
    })
    pairs = [(swept(work, tool, *ramps(5)), swept(work, tool, *ramps(50))) for _ in range(rounds)]
    for index, name in enumerate(["seconds", "MB"]):
        few, many = (statistics.median(pair[size][index] for pair in pairs) for size in (0, 1))
        print(f"5 ramps: {few:.2f} {name}. 50 ramps: {many:.2f} {name}, or {many / few:.1f} times as many.", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--network", type=Path, help="a .sumocfg with several merges, such as I-210's")
    parser.add_argument("--tool", type=Path, help="an installed program")
    parser.add_argument("--rounds", type=int, default=3)
    flags = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="mergetraci-speed-") as scratch:
        folder = Path(scratch)
        program = flags.tool.resolve() if flags.tool else install(folder)
        if flags.network:
            own_network(folder, program, flags.network, flags.rounds)
        libsumo(folder, program, 3 * flags.rounds)
        engines(folder, program, flags.rounds)
