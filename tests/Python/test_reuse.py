"""When a Python controller's stored runs are reused, and that no state passes from one run to the next."""

import collections
import contextlib
import dataclasses
import functools
import io
import json
import re
import threading

import mergetraci
from support import Case

SHORT_RAMP = {"Measure.WarmUpSeconds": 0, "Site.FeederMetres": 0, "Site.RampMetres": 150}
BRIEF = {"engine": "builtin", "duration": 60, "set": SHORT_RAMP, "report": False}

#: State that no copy of a controller holds.
OUTSIDE = {"green": True}
HISTORY = collections.deque(maxlen=3)


@dataclasses.dataclass
class Signal:
    red_from: float = 1000
    decision_seconds = 10

    def control(self, snapshot, commands):
        commands.ramp_signal_green = OUTSIDE["green"] and snapshot.time < self.red_from


class Versioned(Signal):
    version = "1"


def hold_once_full(history, observation):
    history.append(observation)
    return [1 if len(history) == 3 else 0]


class ReuseTests(Case):
    def sweep(self, controller, **options):
        """The runs' delays, and how many runs were done for them."""
        with contextlib.redirect_stderr(io.StringIO()) as log:
            self.results = mergetraci.sweep("field", controller=controller, out=self.folder / "out", **{**BRIEF, "seeds": 2, "ramp": 1500, **options})
        return [row["totalDelaySeconds"] for row in self.results.runs], int(re.findall(r"Did (\d+) of", log.getvalue())[-1])

    def test_without_a_version_all_is_run_again_and_a_warning_says_how_to_resume(self):
        with self.assertWarnsRegex(mergetraci.MergeTraciWarning, "cannot be resumed. Signal has no version"):
            green, _ = self.sweep(Signal)
        OUTSIDE["green"] = False
        self.addCleanup(OUTSIDE.update, green=True)
        red, done = self.sweep(Signal)
        self.assertEqual(done, 2)
        self.assertGreater(red[0], green[0])

    def test_with_a_version_runs_are_reused_until_it_a_parameter_or_a_listed_file_changes(self):
        controller = Versioned()
        controller.files = [self.write("weights.txt", "1")]
        self.assertEqual([self.sweep(controller)[1], self.sweep(controller)[1]], [2, 0])
        for change in (lambda: setattr(controller, "version", 2), lambda: setattr(controller, "red_from", 10), lambda: self.write("weights.txt", "2")):
            change()
            self.assertEqual([self.sweep(controller)[1], self.sweep(controller)[1]], [2, 0])

    def test_a_policy_takes_a_version_and_its_tasks_options_count(self):
        def policy(seconds):
            return mergetraci.Policy("ramp-metering", lambda _: [0.5], version="a", decision_seconds=seconds)

        self.assertEqual([self.sweep(policy(seconds))[1] for seconds in (10, 10, 20)], [2, 0, 2])

    def test_shards_need_a_version(self):
        with self.assertRaisesRegex(mergetraci.InputError, "Shards find each other's runs only.*Signal has no version"):
            self.sweep(Signal, shard="1/2")

    def test_each_instances_parameters_are_stored(self):
        self.sweep([Signal(10), Signal(20), functools.partial(Signal, 30)], seeds=1)
        for row, seconds in zip(self.results.runs, ("10", "20", "30")):
            stored = json.loads((self.results.folder / row["folder"] / "summary.json").read_text())
            self.assertEqual(stored["controllerParameters"], {"decision_seconds": "10", "red_from": seconds})
            self.assertIn(f"red_from={seconds}", row["controllerParameters"])

    def test_a_seed_gives_the_same_alone_as_after_another(self):
        def closure():
            history = collections.deque(maxlen=3)
            return lambda observation: hold_once_full(history, observation)

        def bound_method():
            history = []
            append = history.append
            return lambda observation: [1 if append(observation) is None and len(history) >= 3 else 0]

        def counter():
            calls = 0

            def act(observation):
                nonlocal calls
                calls += 1
                return [1 if calls >= 3 else 0]

            return act

        def default(observation, history=collections.deque(maxlen=3)):
            return hold_once_full(history, observation)

        class Resetting:
            def reset(self):
                HISTORY.clear()

            def __call__(self, observation):
                return hold_once_full(HISTORY, observation)

        policies = {
            "closure": mergetraci.Policy("ramp-metering", closure()),
            "bound method": mergetraci.Policy("ramp-metering", bound_method()),
            "counter": mergetraci.Policy("ramp-metering", counter()),
            "default": mergetraci.Policy("ramp-metering", default),
            "reset method": mergetraci.Policy("ramp-metering", Resetting()),
            "reset argument": mergetraci.Policy("ramp-metering", lambda observation: hold_once_full(HISTORY, observation), reset=HISTORY.clear),
        }
        (alone,), _ = self.sweep(mergetraci.Policy("ramp-metering", closure()), seed=2, seeds=1)
        (always_held,), _ = self.sweep(mergetraci.Policy("ramp-metering", lambda _: [1]), seed=2, seeds=1)
        self.assertNotEqual(alone, always_held)
        for name, policy in policies.items():
            with self.subTest(name):
                self.assertEqual(self.sweep(policy)[0][1], alone)

    def test_what_cannot_be_copied_is_shared_with_a_warning(self):
        lock = threading.Lock()

        def control(snapshot, commands):
            commands.ramp_signal_green = not lock.locked()

        with self.assertWarnsRegex(mergetraci.MergeTraciWarning, "All runs of control share its lock"):
            self.sweep(control, duration=5)
