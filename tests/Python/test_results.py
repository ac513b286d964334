"""Results as tables, a controller's own measures, and values that must not be guessed at."""

import importlib.util
import os
import shutil
import sys
from unittest import mock

import numpy as np

import mergetraci
from support import Case, needs, needs_sumo

BRIEF = {"engine": "builtin", "duration": 60, "set": {"Measure.WarmUpSeconds": 0}}
needs_pandas = needs(importlib.util.find_spec("pandas"), "pandas")


class Counting:
    decision_seconds = 10
    label = ""

    def start(self, context):
        self.context = context

    def control(self, snapshot, commands):
        self.context.report("on_ramp", len(snapshot.ramp))


class Holding(Counting):
    def control(self, snapshot, commands):
        commands.ramp_signal_green = False
        self.context.report("on_ramp", len(snapshot.ramp) + 2)
        self.context.report("red_seconds", snapshot.time)


class TableTests(Case):
    @needs_pandas
    def test_the_trajectories_are_what_the_controller_saw(self):
        import pandas

        seen = {}

        def watch(snapshot, commands):
            seen[round(snapshot.time, 3)] = snapshot.vehicles

        mergetraci.run("field", controller=watch, out=self.folder / "run", **BRIEF)
        before = sorted(os.listdir(self.folder / "run"))
        table = mergetraci.trajectories(self.folder / "run")

        recorded = table[table.timeSeconds == 50].set_index("id").sort_index()
        shown = pandas.DataFrame(seen[50]).set_index("id").sort_index()
        self.assertEqual(list(recorded.index), list(shown.index))
        np.testing.assert_allclose(recorded[["lane", "positionMetres", "speedMps"]], shown[["lane", "position", "speed"]], atol=0.06)
        self.assertEqual(list(recorded.cav), list(shown.is_cav))
        self.assertTrue(pandas.DataFrame(seen[50].to_dict()).equals(pandas.DataFrame(seen[50])))
        self.assertEqual(sorted(os.listdir(self.folder / "run")), before)
        with mock.patch("importlib.util.find_spec", lambda name: None):
            np.testing.assert_allclose(mergetraci.trajectories(self.folder / "run")["speedMps"], table.speedMps)

    def test_the_trace_and_a_series_read_back_without_pandas(self):
        asked = {}

        def brake(snapshot, commands):
            cavs = snapshot.outer[snapshot.outer.is_cav]
            commands.set_speed(cavs.id, 0.5 * cavs.speed)
            commands.log('CAVs, "outer" #1', len(cavs))
            asked.update({(round(snapshot.time, 1), cav.id): 0.5 * cav.speed for cav in cavs})

        mergetraci.run("field", controller=brake, out=self.folder, **BRIEF)
        with mock.patch("importlib.util.find_spec", lambda name: None):
            trace, series = (mergetraci.trajectories(self.folder, table) for table in ("trace", "series"))

        np.testing.assert_allclose(trace["asked"], [asked[key] for key in zip(trace["timeSeconds"], trace["id"])], atol=0.0051)
        self.assertTrue(trace["limits"][0] and not trace["radio"].any())
        self.assertEqual(set(series["name"]), {'CAVs, "outer" #1'})
        self.assertEqual(series["value"].sum(), len(asked))

    def test_a_series_takes_one_number_at_a_time(self):
        with self.assertRaisesRegex(mergetraci.InputError, "one finite number at a time"):
            mergetraci.run("field", controller=lambda snapshot, commands: commands.log("speeds", snapshot.outer.speed), **BRIEF)

    def test_a_folder_without_a_recording_is_refused(self):
        with self.assertRaisesRegex(mergetraci.InputError, "holds no recording. Give the folder of one run"):
            mergetraci.trajectories(self.folder)

    def test_own_measures_get_paired_intervals(self):
        results = mergetraci.sweep("field", controller=[Counting, Holding], seeds=3, out=self.folder, quiet=True, **{**BRIEF, "duration": 20})
        counted, held = ([row["controllerMeasures.on_ramp"] for row in results.runs if row["controller"] == name] for name in ("Counting", "Holding"))
        compared = {row["measure"]: row for row in results.comparison if row["controller"] == "Holding"}

        # No vehicle reaches the signal within 20 s, so the pairs differ by just 2, however much the seeds do.
        self.assertEqual(held, [count + 2 for count in counted])
        self.assertEqual([compared["controllerMeasures.on_ramp"][key] for key in ("difference", "differenceLow", "differenceHigh")], [2, 2, 2])
        self.assertEqual((compared["controllerMeasures.red_seconds"]["mean"], compared["controllerMeasures.red_seconds"]["difference"]), (10, None))
        self.assertIn("on_ramp, difference", (self.folder / "report.html").read_text(encoding="utf-8"))
        self.assertIn("<td>controllerMeasures.on_ramp</td>", results._repr_html_())

    def test_texts_come_back_as_they_were_given_and_stay_text_in_a_notebook(self):
        labels = ["=1+1", "-x", "'-x", "+lanes", "<b>"]
        results = mergetraci.sweep("field", controller=Counting, parameters={"label": labels}, seeds=1, out=self.folder, quiet=True, report=False, **BRIEF)
        self.assertEqual([row["Controller.External.Parameters.label"] for row in results.runs], labels)
        for shown in (results, results.runs, mergetraci.run("field", controller=Counting, parameters={"label": "<b>"}, **BRIEF)):
            self.assertIn("<td>&lt;b&gt;</td>", shown._repr_html_())


class OddValueTests(Case):
    def test_the_signal_takes_only_true_or_false(self):
        for value in ("red", "r", float("nan"), None, 0.5):
            with self.subTest(value), self.assertRaisesRegex(mergetraci.InputError, "ramp_signal_green must be True or False"):
                mergetraci.run("field", controller=lambda _, commands: setattr(commands, "ramp_signal_green", value), **BRIEF)

    def test_a_measure_must_be_a_finite_number(self):
        class Wrong(Counting):
            def control(self, snapshot, commands):
                self.context.report("cost", float("nan"))

        with self.assertRaisesRegex(mergetraci.InputError, "cost must be one finite number"):
            mergetraci.run("field", controller=Wrong, **BRIEF)

    def test_a_speed_within_a_second_is_reached_evenly(self):
        accelerations = []
        with mergetraci.start("shanghai-outer-lane", cav=1, mainline=1000, decision_seconds=1, **BRIEF) as sim:
            while not len(sim.snapshot.outer):
                sim.step()
            for _ in range(3):
                cav = sim.snapshot.outer[0]
                sim.commands.set_speed(cav.id, cav.speed - 1, within=1)
                after = sim.step().outer[0]
                accelerations += [after.speed - cav.speed, after.acceleration]
        np.testing.assert_allclose(accelerations, -1)

    def test_a_timeout_for_a_python_object_is_said_to_have_no_effect(self):
        summary = mergetraci.run("field", controller=Counting, engine="builtin", duration=5, set={"Controller.External.TimeoutSeconds": 1})
        self.assertRegex(" ".join(summary["warnings"]), "TimeoutSeconds.*Python object")


class FindingSumoTests(Case):
    SCRIPT = """
        import json, os, warnings
        os.environ["PATH"] = os.getcwd()
        os.environ.pop("SUMO_HOME", None)
        import mergetraci

        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            engine = mergetraci.run("field", duration=2)["engine"]["name"]
        print(json.dumps([engine, [str(each.message) for each in said]]))
        """

    def test_a_fall_back_to_the_built_in_engine_is_said(self):
        if importlib.util.find_spec("sumo") or sys.platform != "linux":
            self.skipTest("SUMO cannot be hidden here")
        engine, said = self.python(self.write("script.py", self.SCRIPT))
        self.assertEqual(engine, "builtin")
        self.assertRegex(" ".join(said), "Engine: builtin, because SUMO was not found")

    @needs_sumo
    def test_a_sumo_that_pip_has_installed_is_found(self):
        (self.folder / "packages/sumo/bin").mkdir(parents=True)
        self.write("packages/sumo/__init__.py", "")
        for program in ("sumo", "netconvert"):
            (self.folder / "packages/sumo/bin" / program).symlink_to(shutil.which(program))
        engine, _ = self.python(self.write("packages/script.py", self.SCRIPT))
        self.assertEqual(engine, "sumo")
