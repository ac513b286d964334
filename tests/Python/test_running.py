"""`run`, and controllers that are Python objects."""

import os
import sys

import numpy as np

import mergetraci
from support import REPOSITORY, SHORT, SHORT_ON_SUMO, Case, needs_sumo, numbers

sys.path.append(str(REPOSITORY / "examples/python"))


def slow_the_outer_lane(snapshot, commands):
    commands.set_speed(snapshot.outer.id[snapshot.outer.is_cav], 20)


class RunTests(Case):
    def test_the_summary_is_the_command_lines(self):
        flags = ["--engine", "builtin", "--controller", "m-comc", "--duration", "700", "--seed", "5", "--cav", "0.55", "--set", "Site.LaneEnd=zipper"]
        printed = self.python("-m", "mergetraci", "run", "shanghai-outer-lane", *flags, "--no-report", "--json")
        returned = mergetraci.run(
            "shanghai-outer-lane", engine="builtin", controller="m-comc", duration=700, seed=np.int64(5), cav=np.float64(0.55), set={"Site.LaneEnd": "zipper"}
        )
        self.assertEqual({**printed, "timing": None}, {**returned, "timing": None})
        self.assertEqual(returned["seed"], 5)

    def test_numbers_and_lists_arrive_as_they_are(self):
        seen = []
        profile = [{"StartSeconds": 0, "MainlineVehPerHour": 1234.567, "RampVehPerHour": 1.234, "CavShare": 1e-5}]
        mergetraci.run("field", controller=lambda snapshot, _: seen.append(snapshot.stated_demand), demand=profile, engine="builtin", duration=1)
        mergetraci.run("field", controller=lambda snapshot, _: seen.append(snapshot.stated_demand), ramp=700.125, cav=1e-5, engine="builtin", duration=1)
        self.assertEqual((seen[0], seen[-1]), ((0, 1234.567, 1.234, 1e-5), (0, 1850, 700.125, 1e-5)))

    def test_results_are_stored_only_where_asked_and_paths_follow_the_current_folder(self):
        mergetraci.run("field", **SHORT)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        mergetraci.run("field", **SHORT)
        self.assertEqual(os.listdir(), [])
        mergetraci.run("field", out="kept", report=False, **SHORT)
        self.assertIn("summary.json", os.listdir("kept"))

    def test_bad_input_names_the_mend(self):
        for arguments, message in (
            ({"scenario": "feild"}, "Did you mean field"),
            ({"durration": 5}, "Did you mean --duration"),
            ({"cav": 7}, "CavShare"),
            ({"set": {"Site.LaneEnds": "zipper"}}, "Did you mean Site.LaneEnd"),
            ({"controller": 3}, "is no controller"),
            ({"controller": ["none", "alinea"]}, "Use sweep"),
        ):
            with self.subTest(arguments), self.assertRaisesRegex(mergetraci.InputError, message):
                mergetraci.run(**arguments)

    def test_the_runs_warnings_are_pythons(self):
        with self.assertWarnsRegex(mergetraci.MergeTraciWarning, "Nothing was measured") as caught:
            mergetraci.run("field", engine="builtin", duration=10)
        self.assertEqual(caught.filename, __file__)


class ControllerTests(Case):
    def test_an_acceleration_is_held_between_decisions_and_the_limits_can_be_read(self):
        class Braker:
            decision_seconds = 2

            def start(self, context):
                self.context, self.speeds = context, []

            def control(self, snapshot, commands):
                commands.mainline_speed_limit = (-100, 0, 5)
                self.shown = snapshot.shown_mainline_limit
                if len(snapshot.outer):
                    commands.set_acceleration(snapshot.outer.id[0], -0.5)
                    self.speeds.append(snapshot.outer.speed[0])

        for scenario, jerk, shown in (("freeway", 2.5, 25), ("field", None, 5)):
            with self.subTest(scenario):
                braker = Braker()
                mergetraci.run(scenario, controller=braker, engine="builtin", duration=29, cav=1, set={"Site.MainlineLanes": 1})
                np.testing.assert_allclose(np.diff(braker.speeds)[-3:], -1, atol=1e-3)
                self.assertEqual(getattr(braker.context.cav_vehicle, "max_jerk_mps3", None), jerk)
                self.assertEqual(braker.context.signs.max_fall_kmh, 20 if jerk else None)
                self.assertAlmostEqual(braker.shown.speed, shown)

    def test_an_acceleration_must_be_a_number(self):
        with self.assertRaisesRegex(mergetraci.InputError, "acceleration nan"):
            mergetraci.run("freeway", controller=lambda snapshot, commands: commands.set_acceleration(1, np.nan), **SHORT)

    def test_it_runs_in_this_process_and_sees_the_road(self):
        class Watcher:
            decision_seconds = 2

            def start(self, context):
                self.context, self.snapshots = context, []
                context.note("Only watching.")

            def control(self, snapshot, commands):
                self.snapshots.append(snapshot)

        watcher = Watcher()
        summary = mergetraci.run("field", controller=watcher, seed=3, **SHORT)

        self.assertEqual(numbers(summary), numbers(mergetraci.run("field", seed=3, **SHORT)))
        self.assertIn("Only watching.", summary["notes"])
        context, last = watcher.context, watcher.snapshots[-1]
        self.assertEqual((context.seed, context.duration_seconds, context.warm_up_seconds), (3, 260, 60))
        self.assertEqual((context.site.mainline_lanes, context.site.ramp_signal, context.site.ban_start), (3, -175, None))
        self.assertEqual(context.drivers.cav.length_metres, 4.6)
        self.assertEqual([snapshot.time for snapshot in watcher.snapshots], list(range(0, 260, 2)))
        for number, lane in enumerate(last.lanes):
            self.assertTrue(len(lane) > 5 and (lane.lane == number).all() and (lane.rear[:-1] > lane.position[1:]).all())
            self.assertEqual(lane.first_behind(lane.position[3]), 4)
        self.assertEqual(set(last.vehicles.length), {4.6, 14})
        self.assertAlmostEqual(last.vehicles.is_cav.mean(), 0.3, delta=0.1)
        self.assertAlmostEqual(last.lanes[3].speed.mean(), 29, delta=4)
        newcomers = np.concatenate([snapshot.newcomers.id for snapshot in watcher.snapshots])
        self.assertEqual(sorted(newcomers), sorted({id for snapshot in watcher.snapshots for id in snapshot.vehicles.id}))

    def test_its_commands_are_carried_out(self):
        seen = []

        def control(snapshot, commands):
            seen.append(snapshot)
            cavs = snapshot.lanes[2][snapshot.lanes[2].is_cav]
            commands.set_lane(cavs.id, 3)
            inner = snapshot.lanes[3][snapshot.lanes[3].is_cav]
            commands.set_lane(inner.id, inner.lane)
            commands.ramp_signal_green = snapshot.time < 150
            commands.mainline_speed_limit = (-np.inf, np.inf, 20)

        mergetraci.run("field", controller=control, mainline=600, **SHORT)
        last = seen[-1]
        self.assertFalse(last.lanes[2].is_cav[last.lanes[2].position > -2000].any())
        self.assertLess(last.lanes[3].speed[last.lanes[3].position > -2000].max(), 24)
        self.assertEqual(last.ramp_loop_count, seen[800].ramp_loop_count)
        self.assertGreater(last.ramp_loop_count, 0)

    def test_a_command_holds_until_the_next_decision(self):
        class Braker:
            decision_seconds = 4

            def control(self, snapshot, commands):
                cavs = snapshot.outer[snapshot.outer.is_cav]
                if snapshot.time == 20:
                    self.first = cavs[0]
                    commands.set_speed(self.first.id, self.first.speed - 5)
                elif snapshot.time == 24:
                    self.later = snapshot.vehicles[snapshot.vehicles.id == self.first.id][0]

        braker = Braker()
        mergetraci.run("field", controller=braker, engine="builtin", duration=30)
        self.assertAlmostEqual(braker.later.speed, braker.first.speed - 5)

    @needs_sumo
    def test_it_runs_on_sumo_too(self):
        controlled = mergetraci.run("field", controller=slow_the_outer_lane, **SHORT_ON_SUMO)
        self.assertEqual(controlled["engine"]["name"], "sumo")
        self.assertGreater(controlled["totalDelaySeconds"], 1 + mergetraci.run("field", **SHORT_ON_SUMO)["totalDelaySeconds"])

    def test_its_exception_comes_through_with_its_traceback_and_the_next_run_works(self):
        def control(snapshot, commands):
            return {}["missing"] if snapshot.time > 5 else None

        with self.assertRaises(KeyError):
            mergetraci.run("field", controller=control, **SHORT)
        self.assertGreater(mergetraci.run("field", controller=slow_the_outer_lane, **SHORT)["totalDelaySeconds"], 0)

    def test_a_wrong_command_is_refused_where_it_is_given(self):
        errors = []

        def control(snapshot, commands):
            for give in (
                lambda: commands.set_speed([10, 20], [1, np.nan]),
                lambda: commands.set_speed([10, 20], [1, 2, 3]),
                lambda: commands.set_speed(snapshot.outer.is_cav, 5) if len(snapshot.outer) else None,
                lambda: commands.set_lane([10], 1.5),
                lambda: setattr(commands, "ramp_signal", False),
            ):
                try:
                    give()
                except (mergetraci.InputError, AttributeError) as error:
                    errors.append(str(error))

        mergetraci.run("field", controller=control, engine="builtin", duration=10)
        for error, words in zip(errors[-5:], ("vehicle 20 the speed nan", "shape (3,)", "needs vehicles' ids", "whole lane numbers", "ramp_signal")):
            self.assertIn(words, error)

    def test_a_command_to_a_human_driver_ends_the_run(self):
        with self.assertRaisesRegex(mergetraci.RunError, "human driver"):
            mergetraci.run("field", controller=lambda snapshot, commands: commands.set_speed(snapshot.outer.id, 10), **SHORT)

    def test_the_example_halves_the_delay_of_no_control(self):
        from make_room import MakeRoom

        for seed in (1, 2):
            none, example = (mergetraci.run("shanghai-outer-lane", controller=each, engine="builtin", duration=700, seed=seed) for each in ("none", MakeRoom))
            self.assertLess(example["totalDelaySeconds"], none["totalDelaySeconds"] / 2)
