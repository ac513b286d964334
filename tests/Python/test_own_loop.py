"""mergetraci.start gives the numbers of mergetraci.run."""

import json
import os

import numpy as np

import mergetraci
from learning_support import SMALL
from support import SHORT, Case, descendants, needs_linux, needs_sumo, numbers, still_running

ON_SUMO = {**SMALL, "engine": "sumo", "duration": 70}


class Busy:
    """Uses every kind of command, and what the snapshot says of the time since the last."""

    decision_seconds = 1

    def __init__(self):
        self.seen = 0

    def control(self, snapshot, commands):
        self.seen += len(snapshot.newcomers.id)
        cavs = snapshot.outer[snapshot.outer.is_cav]
        commands.set_acceleration(cavs.id[::2], -0.3)
        commands.set_lane(cavs.id[1::2], 2)
        commands.ramp_signal_green = self.seen % 7 > 1 or snapshot.loop_occupancy < 0.02
        commands.mainline_speed_limit = (-400, -100, 22) if snapshot.time > 50 else None


def looped(controller, scenario, **options):
    with mergetraci.start(scenario, decision_seconds=controller.decision_seconds, **options) as sim:
        while not sim.is_over:
            controller.control(sim.snapshot, sim.commands)
            sim.step()
        return sim.finish()


class OwnLoopTests(Case):
    def assert_as_run(self, scenario, **options):
        summary = looped(Busy(), scenario, **options)
        self.assertEqual(numbers(summary), numbers(mergetraci.run(scenario, controller=Busy(), **options)))
        self.assertGreater(summary["laneCommands"]["asked"], 0)
        self.assertEqual(summary["controller"], "own-loop")

    def test_a_loop_has_the_numbers_of_the_same_controller_in_a_run(self):
        self.assert_as_run("freeway", seed=3, **SMALL)
        self.assert_as_run("field", **{**SHORT, "set": {**SHORT["set"], "Controller.Sensing.DelaySeconds": 0.4}})

    @needs_sumo
    def test_so_it_has_on_sumo(self):
        self.assert_as_run("freeway", seed=3, **ON_SUMO)

    def test_without_commands_it_is_the_plain_run_of_a_scenario_or_a_case(self):
        for arguments in ({"scenario": "shanghai-outer-lane", "duration": 400}, {"case": "cacc-busy", "draw": 101, "controller": "pi-alinea"}):
            with self.subTest(arguments), mergetraci.start(engine="builtin", **arguments) as sim:
                sim.step()
                summary, plain = sim.finish(), mergetraci.run(engine="builtin", **arguments)
                self.assertEqual(numbers(summary), numbers(plain))
                self.assertEqual((summary["controller"], summary["warnings"]), (plain["controller"], plain["warnings"]))

    def test_the_snapshots_run_from_the_start_to_the_end_and_may_be_kept(self):
        with mergetraci.start("freeway", **SMALL) as sim:
            snapshots = [sim.snapshot]
            while not sim.is_over:
                snapshots.append(sim.step())
            with self.assertRaisesRegex(mergetraci.RunError, "run is over"):
                sim.step()
            sim.context.note("Said at the end.")
        np.testing.assert_allclose([snapshot.time for snapshot in snapshots], np.arange(801) * sim.context.step_seconds)
        self.assertEqual(sum(len(snapshot.newcomers.id) for snapshot in snapshots), sim.finish()["vehicles"]["inserted"])
        self.assertIn("Said at the end.", sim.finish()["notes"])

    def test_commands_beside_a_shipped_controller_are_warned_of_and_notes_leave_its_signal_alone(self):
        options = {**SMALL, "controller": "pi-alinea", "mainline": 2100}
        with mergetraci.start("freeway", **options) as sim:
            while not sim.is_over:
                sim.context.note("Watching.")
                sim.step()
        self.assertEqual(numbers(sim.finish()), numbers(mergetraci.run("freeway", **options)))
        with mergetraci.start("freeway", **options) as sim, self.assertWarnsRegex(mergetraci.MergeTraciWarning, "beside the controller pi-alinea"):
            sim.commands.mainline_speed_limit = (-400, 0, 20)
            sim.finish()

    def test_out_stores_the_run_with_its_report_and_one_that_is_left_stores_nothing(self):
        with mergetraci.start("freeway", out=self.folder / "left", **SMALL) as sim:
            sim.step()
        with self.assertRaisesRegex(mergetraci.RunError, "closed before its end"):
            sim.finish()
        self.assertFalse((self.folder / "left/summary.json").exists())
        summary = looped(Busy(), "freeway", out=self.folder / "done", **SMALL)
        self.assertEqual(json.loads((self.folder / "done/summary.json").read_text()), summary)
        self.assertIn("own-loop", (self.folder / "done/report.html").read_text())

    def test_loops_may_overlap_and_a_later_one_reads_the_file_anew(self):
        def lanes(count):
            return self.write("road.json", f'{{"Site": {{"MainlineLanes": {count}}}}}')

        options = {"engine": "builtin", "controller": "none", "duration": 10}
        with mergetraci.start(lanes(1), **options) as first, mergetraci.start(lanes(2), **options) as second:
            self.assertEqual([len(sim.step().lanes) for sim in (first, second)], [2, 3])
            first.finish()
            with mergetraci.start(lanes(3), **options) as third:
                first.close()
                self.assertEqual(len(third.step().lanes), 4)

    def test_bad_input_names_the_mend(self):
        for options, message in (
            ({"mainlin": 700}, "mainlin"),
            ({"decision_second": 1}, "Did you mean decision_seconds"),
            ({"decision_seconds": 0.3}, "multiple of the step"),
            ({"controller": Busy()}, "Call your own in the loop"),
            ({"case": "cacc-peak"}, "either a scenario or a case"),
        ):
            with self.subTest(options), self.assertRaisesRegex(mergetraci.InputError, message):
                mergetraci.start("freeway", **{**SMALL, **options})
        with mergetraci.start("freeway", cav=0, decision_seconds=20, **SMALL) as sim:
            sim.commands.set_speed(sim.step().outer.id[:1], 10)
            with self.assertRaisesRegex(mergetraci.RunError, "human driver"):
                sim.step()

    @needs_linux
    @needs_sumo
    def test_leaving_the_block_ends_the_program_and_its_sumo(self):
        before = set(descendants(os.getpid()))
        with self.assertRaises(ZeroDivisionError), mergetraci.start("freeway", **ON_SUMO):
            started = set(descendants(os.getpid())) - before
            raise ZeroDivisionError
        self.assertGreater(len(started), 0)
        self.assertEqual(still_running(started), [])
