"""A package controller as a program of its own. The program's Protobuf library is the judge of what the package reads and writes."""

import contextlib
import importlib
import io
import os
import re
import sys
from unittest import mock

import mergetraci
from support import PACKAGE_FOLDER, SHORT_ON_SUMO, Case, needs_sumo

BRIEF = {"engine": "builtin", "duration": 100, "set": {"Measure.WarmUpSeconds": 0}}

CONTROLLERS = """
    import mergetraci
    print("Printing on import does no harm.")

    class Busy:
        decision_seconds = 2

        def __init__(self, slower=1.0, count=1, word="a"):
            self.slower, self.count, self.word = slower, count, word

        def start(self, context):
            self.context, self.seen = context, 0
            shown = (context.site, context.stated_demand, context.seed, context.ramp_queue_loop, context.loop_spacing_metres, self.count, self.word)
            context.note(str(shown).replace(".0,", ",").replace(".0)", ")"))
            context.note(f"{context.drivers.cav.headway_seconds:g} {context.signs.max_fall_kmh is None} {context.cav_vehicle is None}")

        def control(self, snapshot, commands):
            self.seen += snapshot.newcomers.id.sum() + snapshot.newcomers.from_ramp.sum() + snapshot.loop_occupancy + snapshot.ramp_loop_count
            self.context.report("seen", self.seen + (snapshot.shown_mainline_limit or [0])[-1] + snapshot.stated_demand.ramp_veh_per_hour)
            outer, ramp = (lane[lane.is_cav] for lane in (snapshot.outer, snapshot.ramp))
            commands.set_acceleration(outer.id, -0.2)
            commands.set_speed(outer.id[::2], (outer.speed[::2] - self.slower).clip(0), within=1)
            commands.set_lane(outer.id[1::3], 2)
            commands.set_speed(ramp.id[:1], 12, exact=True)
            commands.ramp_signal_green = snapshot.time % 20 < 10
            commands.log("Time, doubled (s)", 2 * snapshot.time)
            commands.mainline_speed_limit = (-400, -100, 25) if snapshot.time > 30 else None
            if snapshot.time == 40:
                commands.start_cycle(snapshot.ramp.id[-1:], None, -100, 70)
                self.context.warn("Half time, naïvely.")

    class Versioned(Busy):
        version = "1"

    class Declining(Busy):
        def start(self, context):
            raise mergetraci.InfeasibleError("The road is too wide.")
    """


class ServingTests(Case):
    def setUp(self):
        super().setUp()
        self.write("served.py", CONTROLLERS)
        variables = mock.patch.dict(os.environ, PYTHONPATH=f"{PACKAGE_FOLDER}{os.pathsep}{self.folder}", PYTHONDONTWRITEBYTECODE="1")
        variables.start()
        self.addCleanup(variables.stop)

    def command(self, place):
        return f'"{sys.executable}" -m mergetraci serve {place}'

    def assert_same_as_in_process(self, scenario, options):
        with mock.patch.object(sys, "path", [str(self.folder), *sys.path]), contextlib.redirect_stdout(io.StringIO()):
            busy = importlib.import_module("served").Busy
        parameters = {"slower": 2.0, "count": 3, "word": "12"}
        here = mergetraci.run(scenario, controller=busy, parameters=parameters, **options)
        served = mergetraci.run(scenario, command=self.command("served:Busy"), parameters=parameters, **options)
        self.assertEqual({**served, "timing": None}, {**here, "timing": None})
        self.assertEqual((served["controller"], served["cycles"]["started"]), ("Busy", 1))

    def test_the_summary_is_that_of_the_same_controller_in_process(self):
        for scenario in ("field", "freeway"):
            with self.subTest(scenario):
                self.assert_same_as_in_process(scenario, BRIEF)

    def test_its_series_reaches_the_recording(self):
        mergetraci.run("field", command=self.command("served:Busy"), out=self.folder / "run", **BRIEF)
        series = mergetraci.trajectories(self.folder / "run", "series")
        self.assertEqual(set(series["name"]), {"Time, doubled (s)"})
        self.assertEqual(list(series["value"]), list(range(0, 200, 4)))

    @needs_sumo
    def test_on_sumo_too(self):
        self.assert_same_as_in_process("field", SHORT_ON_SUMO)

    def test_a_sweep_reuses_its_runs_only_if_it_has_a_version(self):
        def done(name, **options):
            with contextlib.redirect_stderr(io.StringIO()) as log:
                command = self.command(f"{self.folder / 'served.py'}:{name}")
                results = mergetraci.sweep("field", command=command, seeds=1, out=self.folder / "out", report=False, **{**BRIEF, "duration": 4}, **options)
            self.assertEqual([row["status"] for row in results.runs], ["done"])
            return sum(map(int, re.findall(r"Did (\d+) of", log.getvalue())))

        self.assertEqual([done("Busy"), done("Busy"), done("Busy", gather=True)], [1, 1, 0])
        self.assertEqual([done("Versioned"), done("Versioned")], [1, 0])
        self.write("served.py", CONTROLLERS.replace('"1"', '"2"'))
        self.assertEqual(done("Versioned"), 1)

    def test_bad_input_names_the_mend(self):
        for place, parameters, message in (
            ("absent:Busy", None, "There is no module absent"),
            ("served:Buzy", None, "served has no Buzy. It defines: Busy, Versioned, Declining"),
            ("served", None, "needs a module and a name"),
            ("served:Busy", {"slowr": 1}, "Busy has no parameter 'slowr'"),
            ("served:Declining", None, "The road is too wide"),
        ):
            with self.subTest(place), self.assertRaisesRegex(mergetraci.MergeTraciError, message) as caught:
                mergetraci.run("field", command=self.command(place), parameters=parameters, **BRIEF)
            self.assertNotIn("Traceback", str(caught.exception))
