"""Controllers, loops and environments on a road with several merges."""

import os
import runpy
import sys
from unittest import mock

import numpy as np

import mergetraci
from support import PACKAGE_FOLDER, REPOSITORY, Case, numbers, play

BRIEF = {"engine": "builtin", "duration": 200, "set": {"Measure.WarmUpSeconds": 20, "Measure.RunOn": False}}
EXAMPLE = REPOSITORY / "examples/python/look_ahead.py"

CONTROLLERS = """
    import mergetraci

    class Whole:
        decision_seconds = 2

        def start(self, corridor):
            self.corridor = corridor
            corridor.leave_alone(4, "Not this one.")
            corridor.note(str([(*place[:2], int(place[2]), corridor.upstream_of(k)) for k, place in enumerate(corridor.places)]))

        def control_corridor(self, snapshots, commands):
            for merge in range(4):
                commands[merge].ramp_signal_green = snapshots[merge + 1].ramp_queue_count % 2 == 0
                outer = snapshots[merge].outer
                commands[merge].set_speed(outer.id[outer.is_cav & (abs(outer.position) < 200)], 20)
                self.corridor.merges[merge].report("passed", snapshots[merge].ramp_loop_count)
            self.corridor.report("time", snapshots[0].time)

    class Local:
        def start(self, context):
            if context.site.feeder_end > -400:
                raise mergetraci.InfeasibleError("Too short.")
            self.decision_seconds = 1 if context.site.feeder_end < -750 else 3
            self.context, self.calls = context, 0

        def control(self, snapshot, commands):
            self.calls += 1
            self.context.report("calls", self.calls)
            commands.ramp_signal_green = self.calls % 4 < 2
"""


class CorridorControllerTests(Case):
    def both_ways(self, name):
        file = self.write("mine.py", CONTROLLERS)
        hosted = mergetraci.run("corridor", controller=runpy.run_path(file)[name](), **BRIEF)
        with mock.patch.dict(os.environ, PYTHONPATH=str(PACKAGE_FOLDER)):
            served = mergetraci.run("corridor", command=f"{sys.executable} -m mergetraci serve {file}:{name}", **BRIEF)
        self.assertEqual(numbers(hosted), numbers(served))
        return hosted

    def test_one_object_controls_all_merges_in_this_process_as_over_the_protocol(self):
        summary = self.both_ways("Whole")
        self.assertIn("[('1', 0, 0, None), ('2', 0, 1900, 0), ('3', 0, 3800, 1), ('4', 0, 5600, 2), ('5', 0, 7400, 3)]", summary["notes"])
        self.assertEqual(summary["controllerMeasures"], {"time": 198})
        self.assertEqual([merge["leftAlone"] for merge in summary["merges"]], [None] * 4 + ["Not this one."])
        self.assertTrue(all(merge["redSeconds"] > 20 and merge["controllerMeasures"]["passed"] > 5 for merge in summary["merges"][:4]))

    def test_a_merge_controller_gets_a_copy_at_each_merge_that_it_fits(self):
        merges = self.both_ways("Local")["merges"]
        self.assertEqual([merge["leftAlone"] or merge["controllerMeasures"]["calls"] for merge in merges], [67, 200, "Too short.", 67, "Too short."])

    def test_an_own_loop_has_the_numbers_of_the_example_in_a_run_and_that_runs_on_one_merge_too(self):
        make = runpy.run_path(EXAMPLE)["LookAhead"]
        controller = make(target_occupancy=0.02)
        with mergetraci.start("corridor", decision_seconds=1, **BRIEF) as sim:
            controller.start(sim.corridor)
            while not sim.is_over:
                controller.control_corridor(sim.snapshots, sim.corridor_commands)
                sim.step()
        self.assertGreater(sim.finish()["merges"][0]["redSeconds"], 50)
        self.assertEqual(numbers(sim.finish()), numbers(mergetraci.run("corridor", controller=make(target_occupancy=0.02), **BRIEF)))
        self.assertGreater(mergetraci.run("freeway", controller=make(target_occupancy=0.02), **BRIEF)["rampWait"]["longestSeconds"], 20)

    def test_the_trajectories_name_their_merges(self):
        mergetraci.run("corridor", out=self.folder / "run", **BRIEF)
        self.assertEqual(set(mergetraci.trajectories(self.folder / "run")["merge"]), {1, 2, 3, 4, 5})


class CorridorTaskTests(Case):
    def test_a_policy_acts_alike_as_a_controller_and_its_rewards_sum_to_the_delay(self):
        def act(observation):
            return 0.6 + 0.05 * np.arange(5)[:, None] + observation[:, :1] / 10

        env = self.keep(mergetraci.make("corridor-metering", warm_start=False, risk_weight=0, **BRIEF))
        self.assertEqual((env.meters, env.observation_space.shape, env.action_space.shape), (("1", "2", "3", "4", "5"), (5, 22), (5, 1)))
        _, rewards, info = play(env, act, seed=3)
        self.assertAlmostEqual(sum(rewards), -info["summary"]["totalDelaySeconds"])
        self.assertGreater(info["summary"]["merges"][4]["redSeconds"], info["summary"]["merges"][0]["redSeconds"])
        self.assertEqual(numbers(info["summary"]), numbers(mergetraci.run("corridor", controller=env.as_controller(act), seed=3, **BRIEF)))

    def test_each_meter_is_an_agent_and_episodes_from_a_shared_warm_up_repeat(self):
        env = self.keep(mergetraci.make_parallel("corridor-metering", warm_states=1, **BRIEF))
        self.assertEqual(env.possible_agents, [f"meter_{number}" for number in range(1, 6)])
        summaries = []
        for seed in (1, 2, 1):
            env.reset(seed=seed)
            while env.agents:
                infos = env.step({"meter_2": [0.9]})[4]
            summaries.append(numbers(infos["meter_1"]["summary"]))
        self.assertEqual([merge["redSeconds"] > 0 for merge in summaries[0]["merges"]], [False, True, False, False, False])
        self.assertEqual(summaries[0], summaries[2])
        self.assertNotEqual(summaries[0]["vehicles"], summaries[1]["vehicles"])

    def test_a_policy_for_one_ramp_runs_at_each_but_its_task_needs_one_merge(self):
        merges = mergetraci.run("corridor", controller=mergetraci.Policy("ramp-metering", lambda _: [0.8]), **BRIEF)["merges"]
        self.assertTrue(all(merge["redSeconds"] > 50 for merge in merges))
        with self.assertRaisesRegex(mergetraci.InputError, "corridor-metering"):
            mergetraci.make("ramp-metering", "corridor", **BRIEF)
