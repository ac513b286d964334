"""The task ego-merge: how its episodes end, and what its safety layer does."""

import collections

import numpy as np

import mergetraci
from learning_support import SMALL, SMALL_ROAD, drive
from support import Case, needs_sumo

ON_SUMO = {**SMALL, "engine": "sumo"}


def blind(_):
    """Full throttle, and into the mainline at once."""
    return [1, 1]


def never(_):
    return [1, -1]


def outcomes(env, act, seeds):
    return collections.Counter(drive(env, act, seed)[2][-1]["outcome"] for seed in seeds)


def overlaps(sim):
    """Judged from the snapshot, and not by the program."""
    vehicles = sim.snapshot.vehicles
    ego = vehicles[np.flatnonzero(vehicles.id == sim.ego)[0]]
    others = vehicles[(vehicles.lane == ego.lane) & (vehicles.id != ego.id)]
    return bool(np.any((others.rear < ego.position) & (others.position > ego.rear)))


class EgoMergeTests(Case):
    def test_it_defaults_to_freeway_and_each_episode_starts_at_the_zone(self):
        env = self.keep(mergetraci.make("ego-merge", reward=lambda sim, info: sim.context.site.acceleration_lane_end))
        starts = np.array([env.reset(seed=seed)[0] for seed in range(20)])
        self.assertEqual(len(np.unique(starts, axis=0)), 20)
        positions = 400 * starts[:, env.observation_names.index("position")]
        self.assertTrue(np.all((positions >= -100) & (positions < -75)))
        self.assertEqual(env.step([0, 0])[1], 320)

    def test_each_ending_has_its_flags_and_its_reward(self):
        env = self.keep(mergetraci.make("ego-merge", **SMALL))
        for act, outcome, bonus in ((blind, "merged", 1), (never, "out_of_lane", -1), (lambda _: [-1, -1], "timed_out", 0)):
            with self.subTest(outcome):
                observations, rewards, infos = drive(env, act, seed=1)
                last = infos[-1]
                self.assertEqual((last["outcome"], last["is_success"]), (outcome, bonus == 1))
                self.assertEqual((last["terminated"], last["truncated"]), (bonus != 0, bonus == 0))
                braking = sum(info["follower_braking"] for info in infos)
                self.assertAlmostEqual(sum(rewards), bonus - 0.01 * (last["time"] - infos[0]["time"]) - 0.1 * braking)
                self.assertEqual(observations[-1][env.observation_names.index("on_mainline")], outcome == "merged")
                self.assertTrue(all(observation in env.observation_space for observation in observations))
                with self.assertRaisesRegex(mergetraci.RunError, "episode is over"):
                    env.step([0, 0])

    def test_it_crashes_only_without_the_safety_layer_with_or_without_a_cav_vehicle(self):
        for scenario in ("freeway", "field"):
            with self.subTest(scenario):
                self.assertEqual(outcomes(self.keep(mergetraci.make("ego-merge", scenario)), blind, range(30))["crashed"], 0)
                unsafe = outcomes(self.keep(mergetraci.make("ego-merge", scenario, safety=False)), blind, range(30))
                self.assertGreater(min(unsafe["crashed"], unsafe["merged"]), 3)

    def test_a_crash_is_the_first_overlap(self):
        env = self.keep(mergetraci.make("ego-merge", safety=False, decision_seconds=0.2, reward=lambda sim, info: overlaps(sim)))
        crashes = 0
        for seed in range(25):
            _, touches, infos = drive(env, blind, seed)
            has_crashed = infos[-1]["outcome"] == "crashed"
            self.assertEqual((sum(touches), touches[-1]), (has_crashed, has_crashed))
            crashes += has_crashed
        self.assertGreater(crashes, 0)

    def test_without_the_safety_layer_it_runs_off_the_lanes_end_at_speed(self):
        for safety in (True, False):
            with mergetraci.make("ego-merge", safety=safety, ramp=200, cav=1, decision_seconds=0.2, **SMALL) as env:
                observations, _, infos = drive(env, never, seed=2)
                self.assertEqual(infos[-1]["outcome"], "out_of_lane")
                self.assertEqual(40 * observations[-2][env.observation_names.index("speed")] > 20, not safety)

    def test_waiting_for_the_lock_up_rule_is_no_way_to_merge(self):
        env = self.keep(mergetraci.make("ego-merge", **SMALL))
        position = env.observation_names.index("position")
        observations, _, infos = drive(env, lambda observation: [-1 if observation[position] > 0 else 0, -1], seed=1)
        self.assertEqual(infos[-1]["outcome"], "out_of_lane")
        self.assertLess(400 * observations[-1][position], 200)

    def test_a_discrete_action_is_a_continuous_one(self):
        discrete = self.keep(mergetraci.make("ego-merge", actions="discrete", **SMALL))
        choice = discrete.action_names.index("accelerate_and_merge")
        np.testing.assert_array_equal(drive(discrete, lambda _: choice, seed=3)[0], drive(self.keep(mergetraci.make("ego-merge", **SMALL)), blind, seed=3)[0])
        discrete.reset()
        for action in (6, -1, 1.0, [1]):
            with self.assertRaisesRegex(mergetraci.InputError, "whole number from 0 to 5"):
                discrete.step(action)

    def test_each_of_many_is_a_single_one_through_its_automatic_resets(self):
        options = {**SMALL, "actions": "discrete", "safety": False}
        many, one = self.keep(mergetraci.make_vec("ego-merge", 3, **options)), self.keep(mergetraci.make("ego-merge", **options))
        many.reset(seed=10)
        one.reset(seed=12)
        has_ended, ends = False, 0
        for _ in range(60):
            observations, rewards, terminations, _, infos = many.step(np.full(3, 5))
            if has_ended:
                observation, reward, has_ended = one.reset()[0], 0, False
            else:
                observation, reward, has_ended, _, info = one.step(5)
            np.testing.assert_array_equal(observations[2], observation)
            self.assertEqual((rewards[2], terminations[2]), (reward, has_ended))
            if has_ended:
                ends += 1
                self.assertEqual(infos["outcome"][2], info["outcome"])
        self.assertGreater(ends, 2)

    def test_as_a_controller_it_drives_every_ramp_cav_as_in_an_episode_and_safely(self):
        seen = []

        def watching(observation):
            seen.append(observation.tobytes())
            return blind(observation)

        # The run's first ramp CAV meets what the episode's does, up to the next one's coming.
        options = {**SMALL, "ramp": 300, "set": {**SMALL_ROAD, "Measure.WarmUpSeconds": 0}}
        env = self.keep(mergetraci.make("ego-merge", **options))
        observations = drive(env, blind, seed=2)[0]
        mergetraci.run("freeway", controller=env.as_controller(watching), seed=2, **options)
        self.assertEqual(seen[:len(observations) - 1], [observation.tobytes() for observation in observations[:-1]])

        summary = mergetraci.run("freeway", controller=mergetraci.Policy("ego-merge", blind, safety=False), **{**SMALL, "cav": 1})
        self.assertGreater(summary["laneCommands"]["asked"], 20)
        self.assertEqual(summary["safety"]["collisions"], 0)
        self.assertRegex(" ".join(summary["warnings"]), "safety=False")

    def test_it_runs_under_imperfect_sensing_and_without_a_dead_end(self):
        sensing = {"Controller.Sensing.MissedShare": 0.2, "Controller.Sensing.DelaySeconds": 0.6, "Controller.CommandLossShare": 0.05}
        for settings in (sensing, {"Site.LaneEnd": "zipper"}, {"Site.AccelerationLaneMetres": 0}):
            with self.subTest(settings), mergetraci.make("ego-merge", mainline=900, ramp=400, **{**SMALL, "set": {**SMALL_ROAD, **settings}, "cav": 1}) as env:
                ends = outcomes(env, blind, range(5))
                self.assertEqual(ends["crashed"], 0)
                self.assertGreater(ends["merged"], 3)

    def test_bad_options_name_the_mend(self):
        for options, message in (
            ({"cav": 0}, "saw no CAV"),
            ({"safety": "off"}, "True or False"),
            ({"actions": "meta"}, '"continuous" or "discrete"'),
            ({"warm_states": 16}, "only that many merges"),
            ({"slots": 3}, "no effect on ego-merge"),
        ):
            with self.subTest(options), self.assertRaisesRegex(mergetraci.InputError, message):
                mergetraci.make("ego-merge", **SMALL, **options).reset()

    @needs_sumo
    def test_on_sumo_it_merges_runs_out_of_lane_and_can_crash(self):
        safe = self.keep(mergetraci.make("ego-merge", **ON_SUMO))
        self.assertEqual([drive(safe, act, seed=1)[2][-1]["outcome"] for act in (blind, never)], ["merged", "out_of_lane"])
        unsafe = self.keep(mergetraci.make("ego-merge", safety=False, reward=lambda sim, info: overlaps(sim), **ON_SUMO))
        episodes = (drive(unsafe, blind, seed, options={"mainline": 2200}) for seed in range(25))
        touches = next(touches for _, touches, infos in episodes if infos[-1]["outcome"] == "crashed")
        self.assertEqual(touches[-1], 1)
