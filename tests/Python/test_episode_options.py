"""Options and ranges for single episodes."""

import numpy as np

import mergetraci
from learning_support import SMALL, SMALL_ROAD, drive
from support import SHORT, Case, numbers

RANGES = {"mainline": (1000, 1900), "cav": (0, 1), "Site.MainlineLanes": (2, 4), "Drivers.CavPreset": ["cacc", "human"]}


def idle(_):
    return [0]


class ResetOptionTests(Case):
    def test_options_change_that_episode_alone_and_it_is_the_plain_run(self):
        env = self.keep(mergetraci.make("ramp-metering", warm_states=2, **SHORT))
        usual = drive(env, idle, seed=1)
        _, rewards, infos = drive(env, idle, seed=1, options={"mainline": 700, "set": {"Site.MainlineLanes": 2}})
        plain = mergetraci.run("field", seed=1, mainline=700, **{**SHORT, "set": {**SHORT["set"], "Site.MainlineLanes": 2}})
        self.assertEqual(numbers(infos[-1]["summary"]), numbers(plain))
        self.assertEqual(infos[0]["options"], {"mainline": 700, "Site.MainlineLanes": 2})
        self.assertAlmostEqual(sum(rewards), -plain["totalDelaySeconds"] - 0.01 * plain["safety"]["tetHighSeconds"], places=9)
        np.testing.assert_array_equal(drive(env, idle, seed=1)[0], usual[0])

    def test_unknown_keys_are_refused_and_the_episode_goes_on(self):
        env = self.keep(mergetraci.make("cav-merge", duration=500, warm_states=1))
        heeded = env.reset(seed=1, options={"mainline": 600, "cav": 1.0})[0]
        self.assertFalse((env.reset(seed=1)[0] == heeded).all())
        for options, message in (
            ({"mainline": 600, "cav": 1.0, "nonsense": 1}, 'no option "nonsense"'),
            ({"cav": 30}, "from 0 to 1"),
            ({"slots": 3}, "Give it to make"),
            ({"seed": 3}, "reset takes the seed"),
            ({"duration": 100}, "within the warm-up"),
            ([1], "must be a dict"),
        ):
            with self.subTest(options), self.assertRaisesRegex(mergetraci.InputError, message):
                env.reset(seed=1, options=options)
        self.assertEqual(env.step(np.zeros(env.action_space.shape))[4]["time"], 301)

    def test_only_shared_warm_ups_repeat_a_first_observation(self):
        for options, distinct in (({}, 16), ({"warm_states": 0}, 40), ({"ranges": {"mainline": (1000, 1900)}}, 40)):
            with self.subTest(options), mergetraci.make("cav-merge", duration=500, **options) as env:
                self.assertEqual(len({env.reset(seed=seed)[0].tobytes() for seed in range(40)}), distinct)

    def test_a_vector_environment_gives_them_to_those_that_it_resets(self):
        env = self.keep(mergetraci.make_vec("ramp-metering", 2, "freeway", warm_states=0, decision_seconds=120, **SMALL))
        env.reset(seed=[1, 1])
        env.reset(seed=[1, 1], options={"reset_mask": np.array([False, True]), "ramp": 0})
        self.assertEqual([delay is None for delay in env.step(np.zeros((2, 1)))[4]["summary"]["totalDelayByRoadSeconds"]["ramp"]], [False, True])
        self.assertNotIn("options", env.step(np.zeros((2, 1)))[4])

    def test_the_agents_of_pettingzoo_take_them_too(self):
        env = self.keep(mergetraci.make_parallel(warm_states=0, **SHORT))
        self.assertFalse(any(info["mask"] for info in env.reset(seed=1, options={"cav": 0})[1].values()))


class RangeTests(Case):
    def test_the_seed_draws_the_values_and_the_episode_is_the_plain_run_with_them(self):
        env = self.keep(mergetraci.make("ramp-metering", "freeway", ranges=RANGES, **SMALL))
        drawn = [env.reset(seed=seed)[1]["options"] for seed in range(30)]
        self.assertEqual({each["Site.MainlineLanes"] for each in drawn}, {2, 3, 4})
        self.assertEqual({each["Drivers.CavPreset"] for each in drawn}, {"cacc", "human"})
        self.assertEqual(len({each["cav"] for each in drawn}), 30)
        self.assertTrue(all(1000 <= each["mainline"] <= 1900 for each in drawn))
        infos = drive(env, idle, seed=7)[2]
        self.assertEqual(infos[0]["options"], drawn[7])
        plain = mergetraci.run("freeway", seed=7, **{**SMALL, "set": {**SMALL_ROAD, **drawn[7]}})
        self.assertEqual(numbers(infos[-1]["summary"]), numbers(plain))

        given = env.reset(seed=7, options={"Demand.MainlineVehPerHour": 500})[1]["options"]
        del drawn[7]["mainline"]
        self.assertEqual(given, {**drawn[7], "Demand.MainlineVehPerHour": 500})

    def test_an_automatic_reset_draws_anew(self):
        env = self.keep(mergetraci.make_vec("ramp-metering", 3, "freeway", ranges=RANGES, decision_seconds=120, **SMALL))
        first = env.reset(seed=1)[1]["options"]["mainline"]
        env.step(np.zeros((3, 1)))
        second = env.step(np.zeros((3, 1)))[4]["options"]["mainline"]
        self.assertEqual(len({*first, *second}), 6)

    def test_the_benchmarks_cases_and_draws_can_be_ranged(self):
        env = self.keep(mergetraci.make("ramp-metering", ranges={"case": ["human-busy", "cacc-busy"], "draw": (101, 120)}))
        infos = drive(env, idle, seed=4)[2]
        self.assertEqual(numbers(infos[-1]["summary"]), numbers(mergetraci.run(engine="builtin", seed=4, **infos[0]["options"])))

    def test_a_wrong_range_is_refused_when_the_environment_is_made(self):
        for options, message in (
            ({"ranges": {"mainline": (1000, 9000)}}, "from 0 to 4000"),
            ({"ranges": {"mainline": (1900, 1000)}}, r"\(lowest, highest\)"),
            ({"ranges": {"mainline": 700}}, r"\(lowest, highest\)"),
            ({"ranges": {"Drivers.CavPreset": ["cacc", "acc", "cac"]}}, "cac"),
            ({"ranges": {"Site.Lanes": [2, 3]}}, "no option"),
            ({"ranges": {"mainline": (1, 2)}, "set": {"Demand.MainlineVehPerHour": 3}}, "Keep one"),
            ({"ranges": {"mainline": (1, 2)}, "warm_states": 4}, "no effect with ranges"),
            ({"range": {"mainline": (1, 2)}}, "Did you mean ranges"),
        ):
            with self.subTest(options), self.assertRaisesRegex(mergetraci.InputError, message):
                mergetraci.make("ramp-metering", **options)
