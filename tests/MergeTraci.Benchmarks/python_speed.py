"""Holds the Python environments and an own loop against the C# engine and against a plain traci loop, all on one scenario.

Usage: python_speed.py [--scenario NAME] [--envs N] [--rounds N] [--no-sumo]

It needs Linux, whose /proc gives the program's CPU time. On a busy machine read the ratios by CPU time.
The adapter's rows need Stable-Baselines3.
"""

import argparse
import contextlib
import importlib.util
import json
import os
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

import mergetraci

TRACI_LOOP = Path(__file__).with_name("step_with_traci.py")
DURATION, WARM_UP = 1500, 300

#: Each vector case: its task, what it does, and the first value of each action.
CASES = [("ramp-metering", "metering lightly", 0.01), ("cav-merge", "no CAV commanded", 0), ("cav-merge", "every CAV commanded", 0.01)]


def cpu_seconds(process="self"):
    """Of a process and all under it, whether they have ended or not."""
    own = sum(map(int, Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[11:15])) / os.sysconf("SC_CLK_TCK")
    children = []
    for thread in Path(f"/proc/{process}/task").iterdir():
        with contextlib.suppress(OSError):
            children += (thread / "children").read_text().split()
    return own + sum(map(cpu_seconds, children))


def timed(work):
    """What the work returns, and its seconds on the clock and of CPU."""
    wall, cpu = time.perf_counter(), cpu_seconds()
    result = work()
    return result, np.array([time.perf_counter() - wall, cpu_seconds() - cpu])


def both(pair, form):
    return f"{pair[0]:{form}} by the clock, {pair[1]:{form}} by CPU time"


def swept(scenario, duration, seeds):
    """The vehicle updates and the seconds of a sweep without control, in which Python takes no part."""
    with tempfile.TemporaryDirectory() as folder:
        options = {"engine": "builtin", "duration": duration, "seeds": seeds, "out": folder, "report": False, "quiet": True}
        results, seconds = timed(lambda: mergetraci.sweep(scenario, **options))
        summaries = [json.loads(Path(folder, run["folder"], "summary.json").read_text()) for run in results.runs]
    return np.array([sum(summary["timing"]["vehicleUpdates"] for summary in summaries), *seconds])


def engine_work(scenario, seeds):
    """C# alone over the time that an episode covers. Taking off runs of the warm-up alone takes off the storing too."""
    return swept(scenario, DURATION, seeds) - swept(scenario, WARM_UP, seeds)


def vector_episode(env, actions):
    """The vehicle updates of a whole episode in each environment, its reset included."""
    env.reset(seed=0)
    for _ in range(DURATION - WARM_UP):
        infos = env.step(actions)[4]
    return infos["summary"]["timing"]["vehicleUpdates"].sum()


def adapter_episode(adapter, actions):
    """The same episodes. The adapter resets once more, at their end."""
    adapter.seed(0)
    adapter.reset()
    for _ in range(DURATION - WARM_UP):
        adapter.step(actions)


def vectors(scenario, envs, rounds):
    """The engine, the environments and the adapter take turns, so that all meet the same load on the machine. The first round compiles the code."""
    has_sb3 = importlib.util.find_spec("stable_baselines3") is not None
    tasks = {task: mergetraci.make_vec(task, envs, scenario, decision_seconds=1, duration=DURATION) for task, _, _ in CASES}
    engine = []
    work = {case: [] for case in CASES}
    adapted = {case: [] for case in CASES}
    for _ in range(rounds + 1):
        engine.append(engine_work(scenario, seeds=envs))
        for case in CASES:
            env = tasks[case[0]]
            actions = np.zeros(env.action_space.shape, np.float32)
            actions[..., 0] = case[2]
            updates, seconds = timed(lambda: vector_episode(env, actions))
            work[case].append([updates, *seconds])
            if has_sb3:
                adapter = env.as_sb3()
                adapted[case].append(timed(lambda: adapter_episode(adapter, actions))[1])

    updates, *seconds = np.sum(engine[1:], axis=0)
    engine_rate = updates / np.array(seconds)
    print(f"C# engine on {len(os.sched_getaffinity(0))} cores, in million updates/s: {both(engine_rate / 1e6, '.1f')}")
    steps = rounds * envs * (DURATION - WARM_UP)
    for case in CASES:
        updates, *seconds = np.sum(work[case][1:], axis=0)
        seconds = np.array(seconds)
        print(f"make_vec {case[0]}, {envs} environments, {case[1]}")
        print(f"  steps/s: {both(steps / seconds, ',.0f')}")
        print(f"  of the engine's updates/s: {both(updates / seconds / engine_rate, '.0%')}")
        if has_sb3:
            print(f"  the adapter keeps: {both(seconds / np.sum(adapted[case][1:], axis=0), '.0%')}")
    if not has_sb3:
        print("The adapter was not measured, because Stable-Baselines3 is not installed.")
    for env in tasks.values():
        env.close()


def episodes(env, action, seeds):
    """The number of their steps."""
    steps = 0
    for seed in seeds:
        env.reset(seed=seed)
        is_over = False
        while not is_over:
            is_over = any(env.step(action)[2:4])
            steps += 1
    return steps


def single(task, scenario, action, count, rounds):
    """One environment with its task's defaults. Its episodes and its resets take turns, and the first round compiles the code."""
    flows = np.random.default_rng(0).uniform(1400, 1900, 50)
    totals = []
    with mergetraci.make(task, scenario) as env:
        action = np.full(env.action_space.shape, action, np.float32)
        for _ in range(rounds + 1):
            steps, playing = timed(lambda: episodes(env, action, range(count)))
            plain = timed(lambda: [env.reset(seed=seed) for seed in range(len(flows))])[1] / len(flows)
            varied = timed(lambda: [env.reset(seed=seed, options={"mainline": flow}) for seed, flow in enumerate(flows)])[1] / len(flows)
            totals.append([(playing - count * plain) / steps, plain, varied])
    step, plain, varied = np.mean(totals[1:], axis=0)
    print(f"make {task}")
    print(f"  steps/s: {both(1 / step, ',.0f')}")
    print(f"  a reset takes {1e3 * plain[0]:.1f} ms, in steps: {both(plain / step, '.0f')}")
    print(f"  one with new demand takes {1e3 * varied[0]:.1f} ms, in steps: {both(varied / step, '.0f')}")


def own_loop(scenario, engine, duration):
    """At every step of the engine it reads the lane, the position and the speed of every vehicle, as the traci loop does, and sets the signal."""
    steps = 0
    with mergetraci.start(scenario, engine=engine, duration=duration) as sim:
        while not sim.is_over:
            vehicles = sim.snapshot.vehicles
            sim.commands.ramp_signal_green = len(vehicles.lane) == len(vehicles.position) == len(vehicles.speed)
            sim.step()
            steps += 1
        sim.finish()
    return steps


def loops(scenario, first):
    """The same run on the same road, from its start to its end. Only a process's first own loop has to launch the program and compile its code."""
    with tempfile.TemporaryDirectory() as folder:
        mergetraci.run(scenario, engine="sumo", duration=DURATION, out=folder, report=False)
        command = [sys.executable, str(TRACI_LOOP), "sumo", "vehicles"]
        before = [timed(lambda: own_loop(scenario, "builtin", DURATION)) for _ in range(3)]
        _, traci = timed(lambda: subprocess.run(command, cwd=Path(folder, "sumo"), check=True, capture_output=True))
        after = [timed(lambda: own_loop(scenario, "builtin", DURATION)) for _ in range(3)]
    steps, on_sumo = timed(lambda: own_loop(scenario, "sumo", DURATION))
    builtin = np.mean([seconds for _, seconds in before + after], axis=0)
    print(f"A plain traci loop that only reads, in steps/s: {both(steps / traci, ',.0f')}")
    for engine, seconds in (("the built-in engine", builtin), ("the built-in engine, as the first of a process", first), ("SUMO", on_sumo)):
        print(f"An own loop on {engine}")
        print(f"  steps/s: {both(steps / seconds, ',.0f')}")
        print(f"  times the traci loop's: {both(traci / seconds, '.1f')}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenario", default="freeway")
    parser.add_argument("--envs", type=int, default=64)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--no-sumo", action="store_true")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", mergetraci.MergeTraciWarning)

    print(f"{arguments.scenario}, with a load of {os.getloadavg()[0]:.1f} at the start")
    _, first = timed(lambda: own_loop(arguments.scenario, "builtin", DURATION))
    vectors(arguments.scenario, arguments.envs, arguments.rounds)
    single("ramp-metering", arguments.scenario, action=0, count=4, rounds=arguments.rounds)
    single("cav-merge", arguments.scenario, action=0, count=3, rounds=arguments.rounds)
    # An ego that stands still has the longest episodes, and so the steps that are easiest to time.
    single("ego-merge", arguments.scenario, action=-1, count=50, rounds=arguments.rounds)
    if not arguments.no_sumo:
        loops(arguments.scenario, first)


if __name__ == "__main__":
    main()
