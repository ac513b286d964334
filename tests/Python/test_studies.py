"""`sweep` and `benchmark` with Python controllers: their tables, parameters and names."""

import contextlib
import dataclasses
import importlib.util
import io
import re

import numpy as np

import mergetraci
from support import Case, needs

BRIEF = {"engine": "builtin", "duration": 100, "set": {"Measure.WarmUpSeconds": 0}, "report": False}


@dataclasses.dataclass
class Slower:
    speed: float = 25
    lane: int = 1
    decision_seconds = 2
    version = "1"

    def __post_init__(self):
        self.target = self.speed
        self.calls = 0

    def control(self, snapshot, commands):
        assert self.calls == snapshot.time / 2, "Each run has its own copy."
        self.calls += 1
        cavs = snapshot.lanes[self.lane]
        commands.set_speed(cavs.id[cavs.is_cav], self.target)


class Declining:
    name = "no plan"

    def start(self, context):
        raise mergetraci.InfeasibleError("The road is too wide.")

    def control(self, snapshot, commands):
        pass


class SweepTests(Case):
    def sweep(self, **options):
        """The results, and how many runs were done for them."""
        with contextlib.redirect_stderr(io.StringIO()) as log:
            results = mergetraci.sweep("field", out=self.folder / "out", **{**BRIEF, "seeds": 2, **options})
        return results, int(re.findall(r"Did (\d+) of", log.getvalue())[-1])

    def test_parameters_are_columns_and_each_controller_has_its_name(self):
        results, done = self.sweep(controller=["none", Slower(lane=2)], parameters={"speed": np.linspace(10, 20, 3)}, cav=[0.2, 0.6], jobs=2)

        self.assertEqual(done, 16)
        column = "Controller.External.Parameters.speed"
        rows = [row for row in results.runs if row["cav"] == 0.6 and row["seed"] == 2]
        self.assertEqual([(row["controller"], row[column]) for row in rows], [("none", None), ("Slower", 10), ("Slower", 15), ("Slower", 20)])
        alone = mergetraci.run("field", controller=Slower(15, 2), cav=0.6, seed=2, **BRIEF)
        self.assertEqual((rows[2]["totalDelaySeconds"], alone["controller"]), (alone["totalDelaySeconds"], "Slower"))
        delays = [row for row in results.comparison if row["measure"] == "totalDelaySeconds" and row["controller"] == "Slower"]
        self.assertTrue(len(delays) == 6 and all(row["baseline"] == "none" and row["difference"] > 0 for row in delays))
        self.assertEqual(self.sweep(controller=["none", Slower(lane=2)], parameters={"speed": [10, 12]}, cav=0.6)[1], 2)

    def test_several_objects_are_told_apart_and_one_may_decline(self):
        results, _ = self.sweep(controller=[Slower(10), Slower(20), Declining], seeds=1, baseline="Slower-2")
        self.assertEqual([(row["controller"], row["status"]) for row in results.runs], [("Slower-2", "done"), ("Slower-1", "done"), ("no-plan", "N/A")])
        self.assertEqual(results.runs[2]["reason"], "The road is too wide.")
        self.assertEqual(results.json["baseline"], "Slower-2")

    def test_a_parameter_reaches_a_class_a_function_and_an_attribute_or_is_refused(self):
        seen = []

        def function(snapshot, commands, gain=1):
            seen.append(gain)

        class Plain:
            gain = 1

            def start(self, context):
                seen.append((self.gain, dict(context.parameters)))

            def control(self, snapshot, commands):
                pass

        short = {"engine": "builtin", "duration": 1}
        mergetraci.run("field", controller=function, parameters={"gain": "1.50"}, **short)
        mergetraci.run("field", controller=Plain, parameters={"gain": True}, **short)
        self.assertEqual((seen[0], seen[-1]), ("1.50", (True, {"gain": True})))
        with self.assertRaisesRegex(mergetraci.InputError, "Slower has no parameter 'sped'.* speed, lane"):
            mergetraci.run("field", controller=Slower, parameters={"sped": 1}, **short)
        changed = Slower()
        changed.target = 3
        with self.assertRaisesRegex(mergetraci.InputError, "cannot be made again"):
            mergetraci.run("field", controller=changed, parameters={"lane": 2}, **short)

    def test_any_object_can_be_a_parameters_value(self):
        def control(snapshot, commands, rule=None, lanes=()):
            cavs = snapshot.vehicles[snapshot.vehicles.is_cav & np.isin(snapshot.vehicles.lane, lanes)]
            commands.set_speed(cavs.id, rule(cavs.speed))

        def delays(*rules):
            results, _ = self.sweep(controller=control, parameters={"rule": rules, "lanes": [(), (1, 2)]}, seeds=1, duration=30)
            return [row["totalDelaySeconds"] for row in results.runs]

        idle, slow, idle_too, slower = delays(lambda _: 20, lambda _: 10)
        self.assertTrue(idle == idle_too < slow < slower)
        self.assertEqual(delays(lambda _: 10, lambda _: 20), [idle, slower, idle, slow])

    def test_an_exception_stops_the_sweep_and_keeps_its_finished_runs(self):
        class Failing(Slower):
            def start(self, context):
                assert context.seed < 2, "No second seed."

        with self.assertRaisesRegex(AssertionError, "No second seed"):
            self.sweep(controller=Failing(), jobs=1)
        self.assertEqual(self.sweep(controller=Failing(), seeds=1)[1], 0)

    def test_several_objects_share_a_board_of_suite_2(self):
        class Counter:
            decision_seconds = 10

            def start(self, context):
                context.note(f"Loops every {context.loop_spacing_metres} m, demand {context.stated_demand}.")

            def control(self, snapshot, commands):
                pass

        class Shut(Counter):
            def control(self, snapshot, commands):
                commands.ramp_signal_green = not 400 < snapshot.time < 800

        options = {"cases": "roadside-busy", "draw": 101, "rivals": "none", "seeds": 1, "report": False, "quiet": True}
        results = mergetraci.benchmark([Counter, Shut], out=self.folder / "out", **options)
        board = {line["controller"]: (line["rank"], line["ruling"]["forfeitedCases"]) for line in results.json["leaderboard"]}
        self.assertEqual(board, {"Counter": (1, []), "none": (1, []), "Shut": (3, ["roadside-busy"])})
        notes = mergetraci.run(case="roadside-busy", engine="builtin", controller=Counter)["notes"]
        self.assertIn("Loops every 250", " ".join(notes))
        self.assertIn("demand None", " ".join(notes))

    @needs(importlib.util.find_spec("pandas"), "pandas")
    def test_the_benchmark_scores_an_object_in_tables_that_pandas_reads(self):
        import pandas

        options = {"cases": ["2-lanes-light"], "rivals": "none", "seeds": 2, "report": False, "quiet": True}
        results = mergetraci.benchmark(Slower, parameters={"speed": 20}, out=self.folder / "out", **options)
        means = pandas.DataFrame(results.runs).groupby("controller")["totalDelaySeconds"].mean()
        board = pandas.DataFrame(results.comparison).set_index("controller")
        self.assertEqual(dict(board["rank"]), {"none": 1, "Slower": 2})
        self.assertAlmostEqual(means["Slower"], board["totalDelaySeconds.mean"]["Slower"])
