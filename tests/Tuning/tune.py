#!/usr/bin/env python3
"""Tunes a controller's options on suite 2 of the benchmark, with the same search and budget for every controller.

    tests/Tuning/tune.py pi-alinea [--tool PATH] [--jobs N] [--out DIR] [--corridor]

ranges.json, beside this file, holds the cases and each controller's ranges. With --corridor the cases are variants of that scenario,
from corridor.study.json, and the ranges are in corridor-ranges.json. docs/reference/rivals.md describes the method.
"""

import argparse
import csv
import json
import math
import random
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

SPREAD_CANDIDATES = 14
NEARBY_CANDIDATES = 14
FINALISTS = 3
SEEDS = 3
FINAL_CORRIDOR_SEEDS = 8
SEARCH_DRAW = 101
FINAL_DRAW = 102
SCORED_CASES = ["busy", "near", "peak", "overload", "short-ramp", "imperfect", "incident", "few-cavs"]

Value = float | bool | str
Candidate = dict[str, Value]


@dataclass(frozen=True)
class Range:
    """One option: its starting value, and either choices or the bounds of a logarithmic scale."""

    start: Value
    choices: list[Value] | None = None
    least: float = 0
    most: float = 0

    def at(self, share: float) -> Value:
        """The value at a share of the range, to two digits."""
        share = min(max(share, 0), 1)
        if self.choices:
            return self.choices[min(int(share * len(self.choices)), len(self.choices) - 1)]
        return float(f"{self.least * (self.most / self.least) ** share:.2g}")

    def near(self, value: Value, width: float, dice: random.Random) -> Value:
        """A normal step, whose deviation is a share of the range. A choice is drawn anew with that chance."""
        if self.choices:
            return self.at(dice.random()) if dice.random() < width else value
        share = math.log(float(value) / self.least) / math.log(self.most / self.least)
        return self.at(dice.gauss(share, width))


@dataclass(frozen=True)
class Benchmark:
    """Scores one controller's candidates on the built-in engine."""

    tool: str
    controller: str
    section: str
    folder: Path
    jobs: int | None

    def score(self, candidate: Candidate, cases: list[str], draw: int) -> float:
        """The benchmark's score. It is infinite after a collision, or where a run has no result."""
        words = [self.tool, "benchmark", "--controller", self.controller, "--engine", "builtin", "--rivals", "none"]
        words += ["--cases", ",".join(cases), "--draw", str(draw), "--seeds", str(SEEDS)]
        words += ["--out", str(self.folder), "--json", "--no-report", "--quiet"]
        words += ["--jobs", str(self.jobs)] if self.jobs else []
        for name, value in candidate.items():
            words += ["--set", f"{self.section}.{name}={text(value)}"]
        done = subprocess.run(words, capture_output=True, text=True, check=False)
        if not done.stdout.strip():
            sys.exit(f"{' '.join(words)} failed:\n{done.stderr}")

        rulings = {line["role"]: line["ruling"] for line in json.loads(done.stdout)["leaderboard"]}
        tested, none = rulings["tested"], rulings["baseline"]
        score: float = tested["scoreSeconds"]["mean"] if tested["scoreSeconds"] else math.inf
        forfeits = len(tested["forfeitedCases"])
        print(f"{score:7.2f} s (none {none['scoreSeconds']['mean']:.2f}), {forfeits} forfeited  {describe(candidate)}", flush=True)
        return score


@dataclass(frozen=True)
class CorridorStudy(Benchmark):
    """Scores candidates by their mean total delay on the corridor's cases. The last round has as many runs as the benchmark's, on further seeds."""

    def score(self, candidate: Candidate, cases: list[str], draw: int) -> float:
        first, seeds = (draw, SEEDS) if draw == SEARCH_DRAW else (SEARCH_DRAW + SEEDS, FINAL_CORRIDOR_SEEDS)
        words = [self.tool, "sweep", str(Path(__file__).with_name("corridor.study.json")), "--controller", self.controller]
        words += ["--seed", str(first), "--seeds", str(seeds), "--out", str(self.folder), "--no-report", "--quiet"]
        words += ["--jobs", str(self.jobs)] if self.jobs else []
        for name, value in candidate.items():
            words += ["--set", f"{self.section}.{name}={text(value)}"]
        done = subprocess.run(words, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            sys.exit(f"{' '.join(words)} failed:\n{done.stderr}")

        with open(self.folder / "runs.csv", encoding="utf-8", newline="") as file:
            runs = list(csv.DictReader(file))
        has_collision = any(int(run["safety.collisions"]) for run in runs)
        score = math.inf if has_collision else statistics.mean(float(run["totalDelaySeconds"]) for run in runs)
        print(f"{score:7.2f} s over {len(runs)} runs  {describe(candidate)}", flush=True)
        return score


def text(value: Value) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value).lower()


def describe(candidate: Candidate) -> str:
    return " ".join(f"{name}={text(value)}" for name, value in candidate.items())


def spread(ranges: dict[str, Range], count: int, dice: random.Random) -> list[Candidate]:
    """A Latin hypercube: each option has one value in each of as many equal parts of its range."""
    parts = {name: dice.sample(range(count), count) for name in ranges}
    return [{name: each.at((parts[name][i] + dice.random()) / count) for name, each in ranges.items()} for i in range(count)]


def search(benchmark: Benchmark, ranges: dict[str, Range], cases: list[str]) -> list[Candidate]:
    """The candidates without a collision, the best first."""
    dice = random.Random(1)
    tried: list[tuple[float, Candidate]] = []

    def attempt(candidate: Candidate) -> None:
        if all(candidate != earlier for _, earlier in tried):
            tried.append((benchmark.score(candidate, cases, SEARCH_DRAW), candidate))
            tried.sort(key=lambda each: each[0])

    attempt({name: each.start for name, each in ranges.items()})
    for candidate in spread(ranges, SPREAD_CANDIDATES - 1, dice):
        attempt(candidate)
    for i in range(NEARBY_CANDIDATES):
        _, parent = tried[i % min(FINALISTS, len(tried))]
        width = 0.25 - 0.15 * i / NEARBY_CANDIDATES
        attempt({name: each.near(parent[name], width, dice) for name, each in ranges.items()})
    return [candidate for score, candidate in tried if math.isfinite(score)]


def main() -> None:
    is_corridor = "--corridor" in sys.argv
    plan = json.loads(Path(__file__).with_name("corridor-ranges.json" if is_corridor else "ranges.json").read_text(encoding="utf-8"))
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("controller", choices=plan["controllers"])
    parser.add_argument("--tool", default="mergetraci", help="the program to run")
    parser.add_argument("--jobs", type=int, help="how many runs go at once")
    parser.add_argument("--out", type=Path, default=Path("results/tuning"), help="where the runs are stored, so that a search resumes")
    parser.add_argument("--corridor", action="store_true", help="tune on the scenario corridor")
    flags = parser.parse_args()

    entry = plan["controllers"][flags.controller]
    ranges = {name: Range(**each) for name, each in entry["options"].items()}
    benchmark = (CorridorStudy if is_corridor else Benchmark)(flags.tool, flags.controller, entry["section"], flags.out, flags.jobs)

    print("The search:")
    finalists = search(benchmark, ranges, plan.get("cases", []))[:FINALISTS]
    print(f"The best {len(finalists)}, and the starting values, in the last round:")
    finalists.append({name: each.start for name, each in ranges.items()})
    scores = [benchmark.score(candidate, SCORED_CASES, FINAL_DRAW) for candidate in finalists]
    if not any(map(math.isfinite, scores)):
        sys.exit("No candidate got through every run without a collision. Narrow the ranges in ranges.json.")
    print(f"Tuned: {describe(finalists[scores.index(min(scores))])}")


if __name__ == "__main__":
    try:
        main()
    except FileNotFoundError as error:
        sys.exit(f"{error.filename} was not found. Name the program with --tool.")
