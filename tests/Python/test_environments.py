"""The environments' contract, as Gymnasium and PettingZoo state it, and what their rewards and seeds promise."""

import pickle

import numpy as np

import mergetraci
from support import REPOSITORY, SHORT, SHORT_ON_SUMO, Case, needs_sumo, numbers, play


def metering(observation):
    return np.array([0.6 + observation[0]])


def steering(observation):
    """Brakes by the gap ahead, and sends the ramp's CAVs inwards and some others outwards."""
    return np.stack([0.5 - observation[..., 5], observation[..., 3] - 2 * (observation[..., 1] > 0.3)], axis=-1)


TASKS = {"ramp-metering": metering, "cav-merge": steering}

#: Every source of chance, so that a copy of a warmed-up run has all of them to get right.
NOISY = {
    "Measure.WarmUpSeconds": 60,
    "Drivers.Human.Imperfection": 0.3,
    "Drivers.SuddenBraking.PerHour": 200,
    "Drivers.SuddenBraking.DecelerationMps2": 7,
    "Controller.CommandLossShare": 0.1,
    "Controller.CommandDelaySeconds": 0.4,
    "Controller.Sensing.DelaySeconds": 0.4,
    "Controller.Sensing.MissedShare": 0.05,
    "Controller.Sensing.SpeedErrorMps": 0.5,
}


class SingleTests(Case):
    def test_steps_and_resets_follow_gymnasium(self):
        for task in TASKS:
            with self.subTest(task), mergetraci.make(task, **SHORT) as env:
                observation, info = env.reset(seed=1, options={})
                self.assertEqual((observation.dtype, info["time"], info["seed"]), (np.float32, 60, 1))
                self.assertEqual(observation.shape[-1], len(env.observation_names))
                env.action_space.seed(1)
                truncated = False
                while not truncated:
                    self.assertIn(observation, env.observation_space)
                    self.assertNotIn("summary", info)
                    earlier, kept = observation, observation.copy()
                    observation, reward, terminated, truncated, info = env.step(env.action_space.sample())
                    self.assertEqual([type(each) for each in (reward, terminated, truncated, info)], [float, bool, bool, dict])
                    np.testing.assert_array_equal(earlier, kept)
                self.assertEqual((info["time"], info["summary"]["seed"], info["summary"]["controller"]), (260, 1, task))
                self.assertEqual(terminated, "time" in env.observation_names)
                with self.assertRaisesRegex(mergetraci.RunError, "episode is over"):
                    env.step(env.action_space.sample())
                env.close()

    def test_equal_seeds_give_equal_episodes_whatever_came_before(self):
        options = {**SHORT, "set": NOISY, "warm_states": 2}
        env, other = self.keep(mergetraci.make("cav-merge", **options)), self.keep(mergetraci.make("cav-merge", **options))
        first, following = play(env, steering, seed=7), play(env, steering, seed=None)
        same_start = play(other, steering, seed=9)
        again, again_following = play(other, steering, seed=7), play(other, steering, seed=None)
        for one, two in ((first, again), (following, again_following)):
            np.testing.assert_array_equal(one[0], two[0])
            np.testing.assert_array_equal(one[1], two[1])
            self.assertEqual(numbers(one[2]["summary"]), numbers(two[2]["summary"]))
        np.testing.assert_array_equal(same_start[0][0], first[0][0])
        self.assertNotEqual(same_start[2]["summary"]["vehicles"], first[2]["summary"]["vehicles"])
        self.assertGreaterEqual(following[2]["summary"]["seed"], 1_000_000)

    def test_rewards_sum_to_minus_the_total_delay_and_the_risk_penalty(self):
        env = self.keep(mergetraci.make("cav-merge", risk_weight=0.5, **{**SHORT, "set": NOISY}))
        _, rewards, info = play(env, steering, seed=2)
        summary = info["summary"]
        self.assertGreater(summary["safety"]["tetHighSeconds"], 0)
        self.assertAlmostEqual(rewards.sum(), -summary["totalDelaySeconds"] - 0.5 * summary["safety"]["tetHighSeconds"], places=9)

    def test_each_reward_is_the_delay_of_its_own_step(self):
        """The last step settles with the summary, so it would stand out if the others had been wrong. The queue reaches beyond the ramp."""
        options = {**SHORT, "set": {"Measure.WarmUpSeconds": 60, "Site.FeederMetres": 0}, "decision_seconds": 1, "ramp": 1500, "risk_weight": 0}
        for warm_start in (True, False):
            with self.subTest(warm_start=warm_start), mergetraci.make("ramp-metering", warm_start=warm_start, **options) as env:
                _, rewards, info = play(env, lambda _: [1], seed=4)
                vehicles = info["summary"]["vehicles"]
                self.assertGreater(vehicles["demanded"] - vehicles["inserted"], 20)
                self.assertAlmostEqual(rewards[-1] / rewards[-2], 1, delta=0.03)
                self.assertAlmostEqual(rewards.sum(), -info["summary"]["totalDelaySeconds"], places=9)

    def test_zero_actions_are_no_control_and_a_policy_acts_alike_as_a_controller(self):
        plain = mergetraci.run("field", seed=5, **SHORT)
        for task, act in TASKS.items():
            with self.subTest(task), mergetraci.make(task, warm_start=False, decision_seconds=2, **SHORT) as env:
                idle = play(env, lambda _: np.zeros(env.action_space.shape), seed=5)[2]["summary"]
                active = play(env, act, seed=5)[2]["summary"]
                self.assertEqual(numbers(idle), numbers(plain))
                self.assertNotEqual(active["totalDelaySeconds"], plain["totalDelaySeconds"])
                self.assertEqual(numbers(active), numbers(mergetraci.run("field", controller=env.as_controller(act), seed=5, **SHORT)))

    def test_a_copy_of_a_warm_up_goes_on_as_its_original_would(self):
        """With even arrivals and drivers who are all alike, a new seed changes nothing."""
        alike = {"Measure.WarmUpSeconds": 60, "Demand.Arrivals": "even", "Drivers.TruckShare": 0}
        alike.update({f"Drivers.{driver}.{spread}Deviation": 0 for driver in ("Human", "Cav") for spread in ("Speed", "Headway")})
        with_vehicles = {"Drivers.CavPreset": "cacc", "Drivers.MergeSpeedToleranceKmh": 0}
        for settings in (alike, {**alike, **with_vehicles}):
            options = {**SHORT, "set": settings, "cav": 1}
            copied = play(self.keep(mergetraci.make("cav-merge", warm_states=1, **options)), steering, seed=2_000_000_000)
            own = play(self.keep(mergetraci.make("cav-merge", warm_states=0, **options)), steering, seed=2_000_000_000)
            np.testing.assert_array_equal(copied[0], own[0])
            self.assertEqual(numbers(copied[2]["summary"]), numbers(own[2]["summary"]))

    def test_the_meter_lets_pass_what_it_is_told_to(self):
        env = self.keep(mergetraci.make("ramp-metering", mainline=500, ramp=1200, duration=900, decision_seconds=1))
        for hold, flow in ((0.5, 900), (0.8, 360)):
            observations = play(env, lambda _: [hold], seed=1)[0]
            self.assertAlmostEqual(1800 * observations[150:, env.observation_names.index("ramp_flow")].mean(), flow, delta=0.05 * flow)

    def test_a_cav_keeps_its_slot_and_too_few_slots_are_warned_of(self):
        env = self.keep(mergetraci.make("cav-merge", slots=6, **SHORT))
        observation, info = env.reset(seed=1)
        slots, truncated = {}, False
        while not truncated:
            np.testing.assert_array_equal(observation[:, 0], info["mask"])
            self.assertFalse(observation[~info["mask"]].any())
            for slot in np.flatnonzero(info["mask"]):
                self.assertEqual(slots.setdefault(info["ids"][slot], slot), slot)
            keep_lanes = np.stack([np.zeros(6), -observation[:, 4]], axis=-1)
            observation, _, _, truncated, info = env.step(keep_lanes)
        self.assertGreater(len(slots), 12)
        self.assertRegex(" ".join(info["summary"]["warnings"]), "more CAVs .* than the 6 slots")

    def test_a_wrong_action_is_refused_and_the_episode_goes_on(self):
        env = self.keep(mergetraci.make("cav-merge", slots=3, **SHORT))
        with self.assertRaisesRegex(mergetraci.RunError, "reset"):
            env.step(np.zeros((3, 2)))
        env.reset(seed=1)
        for action, message in (
            (np.zeros(6), r"shape \(3, 2\), and this one has \(6,\)"),
            ([[0, 0], [0, np.nan], [0, 0]], r"nan at \[1, 1\]"),
            ([[np.inf, 0]] * 3, r"inf at \[0, 0\]"),
            ("brake", "array of numbers"),
        ):
            with self.assertRaisesRegex(mergetraci.InputError, message):
                env.step(action)
        self.assertEqual(env.step(np.full((3, 2), 50))[4]["time"], 61)

    def test_a_pickled_one_is_a_new_one_with_the_same_options(self):
        env = self.keep(mergetraci.make("cav-merge", slots=3, warm_states=1, **SHORT))
        first, _ = env.reset(seed=1)
        copy = self.keep(pickle.loads(pickle.dumps(env)))
        with self.assertRaisesRegex(mergetraci.RunError, "reset"):
            copy.step(np.zeros((3, 2)))
        np.testing.assert_array_equal(copy.reset(seed=1)[0], first)

    def test_a_picture_shows_the_true_road_with_its_signal_and_its_queue(self):
        def count(picture, colour):
            return np.all(picture == colour, axis=-1).sum()

        red_signal, standing = (225, 40, 40), (230, 50, 50)
        blind = {**SHORT["set"], "Controller.Sensing.LoopSpacingMetres": 500}
        env = self.keep(mergetraci.make("ramp-metering", render_mode="rgb_array", warm_states=0, **{**SHORT, "set": blind}))
        env.reset(seed=1)
        before = env.render()
        play(env, lambda _: [1], seed=1)
        after = env.render()
        self.assertEqual((after.shape, after.dtype), ((192, 1280, 3), np.uint8))
        self.assertEqual((count(before, red_signal), count(before, standing)), (0, 0))
        self.assertGreater(count(after, red_signal), 0)
        self.assertGreater(count(after, standing), 500)

    def test_bad_options_name_the_mend(self):
        for task, options, message in (
            ("cav", {}, "cav-merge and corridor-metering"),
            ("ramp-metering", {"slots": 4}, "no effect on ramp-metering"),
            ("cav-merge", {"slots": 0}, "whole number from 1"),
            ("cav-merge", {"controller": "alinea"}, "the agent is the controller"),
            ("cav-merge", {"decision_seconds": 0.3, "warm_start": False}, "multiple of the step"),
            ("cav-merge", {"duration": 200}, "within the warm-up"),
            ("cav-merge", {"out": "x"}, r"stores nothing.* mergetraci.run\(controller="),
            ("cav-merge", {"warm_state": 0}, "Did you mean warm_states"),
            ("cav-merge", {"render_mode": "ansi"}, '"rgb_array" or None'),
        ):
            with self.subTest(options), self.assertRaisesRegex(mergetraci.InputError, message):
                mergetraci.make(task, **options).reset()

    @needs_sumo
    def test_on_sumo_an_episode_is_the_plain_run_and_its_rewards_add_up(self):
        with mergetraci.make("cav-merge", **SHORT_ON_SUMO) as env:
            _, rewards, info = play(env, lambda _: np.zeros(env.action_space.shape), seed=3)
        summary = info["summary"]
        self.assertEqual(numbers(summary), numbers(mergetraci.run("field", seed=3, **SHORT_ON_SUMO)))
        self.assertAlmostEqual(rewards.sum(), -summary["totalDelaySeconds"] - 0.01 * summary["safety"]["tetHighSeconds"], places=9)
        self.assertAlmostEqual(rewards[-1] / rewards[-2], 1, delta=0.3)

    @needs_sumo
    def test_the_users_own_network_and_routes_are_a_scenario_too(self):
        scenario = REPOSITORY / "tests/Cases/queue-beyond-ramp/c.sumocfg"
        with mergetraci.make("cav-merge", scenario, duration=120, risk_weight=0, set={"Measure.WarmUpSeconds": 20}) as env:
            _, rewards, info = play(env, steering, seed=1)
        self.assertEqual(env.engine, "sumo")
        self.assertAlmostEqual(rewards.sum(), -info["summary"]["totalDelaySeconds"], places=9)
        self.assertLess(abs(rewards[-1]), 0.1 * abs(rewards.sum()))


class VectorTests(Case):
    def test_each_of_many_is_a_single_one_through_its_automatic_reset(self):
        options = {**SHORT, "decision_seconds": 20}
        many, one = self.keep(mergetraci.make_vec("cav-merge", 5, jobs=3, **options)), self.keep(mergetraci.make("cav-merge", **options))
        observations, infos = many.reset(seed=10)
        self.assertEqual(list(infos["seed"]), [10, 11, 12, 13, 14])
        observation, _ = one.reset(seed=13)
        truncated, ends = False, 0
        for _ in range(25):
            self.assertIn(observations, many.observation_space)
            np.testing.assert_array_equal(observations[3], observation)
            observations, rewards, terminations, truncations, infos = many.step(steering(observations))
            if truncated:
                (observation, info), reward, truncated = one.reset(), 0, False
            else:
                observation, reward, _, truncated, info = one.step(steering(observation))
            self.assertEqual((rewards[3], terminations[3], truncations[3], infos["time"][3]), (reward, False, truncated, info["time"]))
            if truncated:
                ends += 1
                self.assertTrue(infos["_summary"].all())
                self.assertEqual(numbers(infos["summary"][3]), numbers(info["summary"]))
                self.assertEqual(infos["summary"]["safety"]["tetLowSeconds"][3], info["summary"]["safety"]["tetLowSeconds"])
                self.assertTrue(infos["summary"]["safety"]["_tetLowSeconds"].all())
        self.assertEqual(ends, 2)

    def test_a_list_of_seeds_pairs_them_and_a_mask_resets_some(self):
        env = self.keep(mergetraci.make_vec("ramp-metering", 3, **SHORT))
        env.reset(seed=[4, 4, 5])
        observations = env.step(np.full((3, 1), 0.5))[0]
        self.assertTrue((observations[0] == observations[1]).all() and (observations[0] != observations[2]).any())
        after, _ = env.reset(options={"reset_mask": np.array([False, True, False])})
        np.testing.assert_array_equal(after[[0, 2]], observations[[0, 2]])
        self.assertEqual(list(env.step(np.zeros((3, 1)))[4]["time"]), [80, 70, 80])
        with self.assertRaisesRegex(mergetraci.InputError, r"shape \(3, 1\)"):
            env.step(np.zeros(3))


class ParallelTests(Case):
    def test_the_agents_follow_pettingzoo_and_share_the_single_episode(self):
        options = {**SHORT, "slots": 20, "decision_seconds": 5}
        expected, expected_rewards, _ = play(self.keep(mergetraci.make("cav-merge", **options)), steering, seed=6)
        env = self.keep(mergetraci.make_parallel(**options))
        observations, infos = env.reset(seed=6)
        with self.assertRaisesRegex(mergetraci.InputError, "cav_2: .* shape"):
            env.step({"cav_2": [0, 0, 0]})
        for step, expected_reward in enumerate(expected_rewards):
            self.assertEqual(env.agents, env.possible_agents)
            np.testing.assert_array_equal(env.state(), expected[step])
            for agent in env.agents:
                self.assertIn(observations[agent], env.observation_space(agent))
                self.assertIs(env.action_space(agent), env.action_space(agent))
                self.assertEqual(infos[agent]["mask"], observations[agent][0] == 1)
            parts = env.step({agent: steering(observations[agent]) for agent in env.agents if infos[agent]["mask"]})
            self.assertTrue(all(list(part) == env.possible_agents for part in parts))
            observations, rewards, _, truncations, infos = parts
            self.assertEqual(set(rewards.values()), {expected_reward})
        self.assertEqual(env.agents, [])
        self.assertTrue(all(truncations.values()) and "summary" in infos["cav_0"])
