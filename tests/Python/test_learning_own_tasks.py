"""Tasks with the user's own observation, action and reward, in Gymnasium's spaces."""

import contextlib

import numpy as np

import mergetraci
from learning_support import SMALL, drive, needs_gymnasium
from support import Case, needs_sumo, numbers

with contextlib.suppress(ImportError):
    from gymnasium import spaces


def observe(sim):
    return [sim.snapshot.loop_occupancy, len(sim.snapshot.newcomers.id) / 50]


def signal(sim, value):
    sim.commands.ramp_signal_green = value == 1
    outer = sim.snapshot.outer
    sim.commands.set_acceleration(outer.id[outer.is_cav], -0.2 * value)


def policy(observation):
    return int(observation[0] < 0.1)


def own_task(**changes):
    parts = {"observation": observe, "observation_space": spaces.Box(0, 1, (2,)), "action": signal, "action_space": spaces.Discrete(2)}
    return {**parts, "decision_seconds": 4, **changes}


class Counter:
    """A task with state, whose two functions are methods of one object."""

    def __init__(self):
        self.decisions = 0

    def observe(self, sim):
        return [self.decisions / 100, 0]

    def act(self, sim, value):
        self.decisions += 1
        sim.commands.ramp_signal_green = self.decisions > 10


@needs_gymnasium
class OwnTaskTests(Case):
    def assert_alike_as_a_controller(self, task, act, scenario_options, **options):
        with mergetraci.make(task, "freeway", warm_start=False, **options, **scenario_options) as env:
            summary = drive(env, act, seed=5)[2][-1]["summary"]
            self.assertEqual(numbers(summary), numbers(mergetraci.run("freeway", controller=env.as_controller(act), seed=5, **scenario_options)))
        self.assertNotEqual(numbers(summary), numbers(mergetraci.run("freeway", seed=5, **scenario_options)))

    def test_an_own_task_and_a_shipped_one_with_own_parts_act_alike_as_controllers(self):
        self.assert_alike_as_a_controller("own", policy, SMALL, **own_task())
        self.assert_alike_as_a_controller("ramp-metering", policy, SMALL, **own_task(action=lambda sim, value: [0.8 * value]))
        braking = {"action": lambda sim, value: np.outer(sim.observation[:, 4], [value[0], 0]), "action_space": spaces.Box(0, 1, (1,))}
        self.assert_alike_as_a_controller("cav-merge", lambda _: [0.5], SMALL, **braking)

    @needs_sumo
    def test_so_does_one_on_sumo(self):
        self.assert_alike_as_a_controller("own", policy, {**SMALL, "engine": "sumo", "duration": 70}, **own_task())

    def test_its_policy_is_benchmarked_like_any_controller(self):
        controller = mergetraci.Policy("own", policy, name="mine", **own_task())
        results = mergetraci.benchmark(controller, cases="human-busy", seeds=1, rivals="none", out=self.folder, report=False, quiet=True)
        row, = (row for row in results.comparison if row["controller"] == "mine")
        self.assertEqual(row["totalDelaySeconds.mean"], mergetraci.run(case="human-busy", engine="builtin", controller=controller)["totalDelaySeconds"])

    def test_the_reward_is_the_functions_or_else_the_shipped_one(self):
        def reward(sim, info):
            info["queue"] = len(sim.snapshot.ramp)
            return 2 * sim.reward - sim.action

        _, shipped, infos = drive(self.keep(mergetraci.make(risk_weight=0, **own_task(), **SMALL)), lambda _: 1, seed=1)
        self.assertAlmostEqual(sum(shipped), -infos[-1]["summary"]["totalDelaySeconds"], places=9)
        _, rewards, infos = drive(self.keep(mergetraci.make(risk_weight=0, reward=reward, **own_task(), **SMALL)), lambda _: 1, seed=1)
        np.testing.assert_allclose(rewards, 2 * np.array(shipped) - 1)
        self.assertGreater(infos[-1]["queue"], 0)

    def test_the_first_snapshot_covers_one_decision_and_a_function_can_end_the_episode(self):
        for warm_states in (0, 1):
            task = own_task(terminated=lambda sim, info: info["time"] >= 60, reward=lambda sim, info: sim.context.seed)
            observations, rewards, infos = drive(self.keep(mergetraci.make(warm_states=warm_states, **task, **SMALL)), policy, seed=9)
            self.assertLess(50 * observations[0][1], 16)
            self.assertEqual((infos[-1]["time"], infos[-1]["terminated"], infos[-1]["truncated"], rewards[0]), (60, True, False, 9))

    def test_no_state_passes_from_one_episode_environment_or_run_to_another(self):
        counter = Counter()

        def count(sim, info):
            sim.memory["steps"] = sim.memory.get("steps", 0) + 1
            return sim.memory["steps"]

        env = self.keep(mergetraci.make_vec(num_envs=2, **own_task(observation=counter.observe, action=counter.act, reward=count), **SMALL))
        for _ in range(2):
            env.reset(seed=1)
            env.step([0, 0])
            observations, rewards, *_ = env.step([0, 0])
            np.testing.assert_allclose(observations[:, 0], 0.02)
            np.testing.assert_array_equal(rewards, 2)
        controller = env.as_controller(policy)
        self.assertEqual(*(numbers(mergetraci.run("freeway", controller=controller, **SMALL)) for _ in range(2)))
        self.assertEqual(counter.decisions, 0)

    def test_the_vector_environment_is_gymnasiums_own_over_single_ones_in_nested_spaces(self):
        import gymnasium

        task = own_task(
            observation=lambda sim: {"loop": observe(sim), "lanes": len(sim.snapshot.lanes)},
            observation_space=spaces.Dict({"loop": spaces.Box(0, 1, (2,)), "lanes": spaces.Discrete(9)}),
            action=lambda sim, value: signal(sim, value[0] * int(value[1][0] > 0)),
            action_space=spaces.Tuple((spaces.Discrete(2), spaces.Box(-1, 1, (1,)))),
            terminated=lambda sim, info: sim.action[1][0] > 0.7,
            ranges={"Site.MainlineLanes": [2, 3]},
        )
        pair = [self.keep(gymnasium.make_vec("mergetraci/Own-v0", 2, mode, **task, **SMALL)) for mode in ("vector_entry_point", "sync")]
        np.testing.assert_equal(*(env.reset(seed=3)[0] for env in pair))
        pair[0].action_space.seed(1)
        for _ in range(40):
            actions = pair[0].action_space.sample()
            ours, theirs = (env.step(actions) for env in pair)
            np.testing.assert_equal(ours[:4], theirs[:4])

    def test_an_own_observation_of_the_ego_serves_every_ramp_cav_in_a_controller(self):
        # A list in a closure would be copied for each episode.
        class Seen:
            egos = []

        def observe_ego(sim):
            self.assertEqual(sim.memory.setdefault("ego", sim.ego), sim.ego)
            Seen.egos.append(sim.ego)
            return sim.observation[:2]

        env = self.keep(mergetraci.make("ego-merge", observation=observe_ego, observation_space=spaces.Box(-1, 1, (2,)), **SMALL))
        self.assertEqual(drive(env, lambda _: [1, 1], seed=1)[2][-1]["ego"], Seen.egos[0])
        mergetraci.run("freeway", controller=env.as_controller(lambda _: [1, 1]), **SMALL)
        self.assertGreater(len(set(Seen.egos)), 2)

    def test_wrong_functions_name_the_mend(self):
        def closing(sim, value):
            sim.commands.ramp_signal_green = False
            return [0]

        for task, changes, action, message in (
            ("own", {"observation_space": None}, 0, "go together"),
            ("own", {"action": None, "action_space": None}, 0, "needs observation and action"),
            ("own", {"reward": "delay"}, 0, "reward must be a function"),
            ("own", {"observation": lambda sim: [1]}, 0, r"shape \(1,\), and its observation_space has \(2,\)"),
            ("own", {"observation": lambda sim: [0, np.nan]}, 0, r"nan at \[1\]"),
            ("own", {"reward": lambda sim, info: None}, 0, "one finite number"),
            ("own", {"action": lambda sim, value: value}, 0, "would be ignored"),
            ("own", {}, 2, "not in the action_space"),
            ("ramp-metering", {"action": lambda sim, value: None}, 0, "must return an action of ramp-metering"),
            ("ramp-metering", {"action": closing}, 0, "switch it yourself"),
        ):
            with self.subTest(message), self.assertRaisesRegex(mergetraci.InputError, message):
                with mergetraci.make(task, "freeway", warm_states=0, **own_task(**changes), **SMALL) as env:
                    env.reset()
                    env.step(action)
        with self.assertWarnsRegex(mergetraci.MergeTraciWarning, "beyond the bounds"):
            self.keep(mergetraci.make(**own_task(observation=lambda sim: [0, 2]), **SMALL)).reset()
