"""Stable-Baselines3's usual ways in, and the adapter against its own DummyVecEnv."""

import contextlib
import warnings

import numpy as np

import mergetraci
from learning_support import SMALL, needs_sb3
from support import Case, numbers

with contextlib.suppress(ImportError):
    import gymnasium
    from stable_baselines3 import DQN, PPO
    from stable_baselines3.common.env_checker import check_env
    from stable_baselines3.common.env_util import make_vec_env
    from stable_baselines3.common.evaluation import evaluate_policy
    from stable_baselines3.common.vec_env import VecNormalize

BRIEF = {"n_steps": 16, "batch_size": 16, "n_epochs": 1}


@needs_sb3
class StableBaselinesTests(Case):
    def test_every_usual_way_in_trains(self):
        name = "mergetraci/RampMetering-v0"
        ways = {
            "an id": lambda: name,
            "an id with its module": lambda: f"mergetraci.envs:{name}",
            "gymnasium.make": lambda: gymnasium.make(name, **SMALL),
            "make_vec_env": lambda: make_vec_env(name, n_envs=2, env_kwargs=SMALL),
            "make_vec": lambda: mergetraci.make_vec("ramp-metering", num_envs=2, jobs=1, **SMALL),
            "a wrapped adapter": lambda: VecNormalize(mergetraci.make_vec("cav-merge", 2, slots=4, **SMALL).as_sb3()),
        }
        for way, make in ways.items():
            with self.subTest(way):
                model = PPO("MlpPolicy", make(), **BRIEF).learn(32)
                model.env.close()
                self.assertEqual(model.num_timesteps, 32)

    def test_a_trained_model_is_a_controller_also_from_gymnasiums_make(self):
        env = self.keep(gymnasium.make("mergetraci/EgoMerge-v0", actions="discrete", **SMALL))
        model = DQN("MlpPolicy", env, learning_starts=10, buffer_size=100, seed=1).learn(40)
        controller = env.as_controller(lambda observation: model.predict(observation, deterministic=True)[0])
        self.assertGreater(mergetraci.run("freeway", controller=controller, **SMALL)["speedCommands"]["asked"], 0)

    def test_its_checker_passes_ego_merge_without_a_warning(self):
        warnings.simplefilter("error", UserWarning)
        for actions in ("continuous", "discrete"):
            check_env(self.keep(mergetraci.make("ego-merge", actions=actions, render_mode="rgb_array", **SMALL)), skip_render_check=False)

    def test_the_adapter_steps_as_its_dummy_vec_env_does(self):
        own = {"observation": lambda sim: [sim.snapshot.loop_occupancy], "observation_space": gymnasium.spaces.Box(0, 1, (1,))}
        for name, task, options, bootstraps in (
            ("EgoMerge", "ego-merge", {"safety": False, "ranges": {"ramp": (600, 900)}, "decision_seconds": 2}, False),
            ("RampMetering", "ramp-metering", {"warm_states": 2}, False),
            ("RampMetering", "ramp-metering", {"warm_states": 2, **own}, True),
        ):
            with self.subTest(task=task, bootstraps=bootstraps):
                ours = self.keep(mergetraci.make_vec(task, 2, **options, **SMALL).as_sb3())
                theirs = self.keep(make_vec_env(f"mergetraci/{name}-v0", 2, env_kwargs={**options, **SMALL}))
                for env in (ours, theirs):
                    env.seed(5)
                    env.set_options([{"mainline": 900}, {}])
                np.testing.assert_array_equal(ours.reset(), theirs.reset())
                ends = []
                for _ in range(26):
                    actions = np.ones((2, *ours.action_space.shape), np.float32) * 0.7
                    step, expected = ours.step(actions), theirs.step(actions)
                    np.testing.assert_equal(step[:3], expected[:3])
                    np.testing.assert_equal(ours.reset_infos, theirs.reset_infos)
                    for info, expected_info in zip(step[3], expected[3]):
                        np.testing.assert_equal(comparable(info), comparable(expected_info))
                    ends += [info["TimeLimit.truncated"] for info in step[3] if "episode" in info]
                self.assertGreaterEqual(len(ends), 4)
                self.assertEqual(set(ends), {bootstraps})

    def test_evaluate_policy_gives_the_summarys_delay_through_a_normalising_wrapper(self):
        env = self.keep(VecNormalize(mergetraci.make_vec("ramp-metering", 2, risk_weight=0, render_mode="rgb_array", **SMALL).as_sb3()))
        delays = []

        def note(values, _):
            if values["done"]:
                delays.append(values["info"]["summary"]["totalDelaySeconds"])

        returns, _ = evaluate_policy(PPO("MlpPolicy", env, **BRIEF), env, n_eval_episodes=2, callback=note, return_episode_rewards=True)
        np.testing.assert_allclose(returns, np.negative(delays))
        self.assertEqual(env.render().shape[-1], 3)


def comparable(info):
    """Without the times on the clock. A Monitor rounds the return."""
    info = dict(info)
    if "episode" in info:
        info["episode"] = (round(info["episode"]["r"], 6), info["episode"]["l"])
    if "summary" in info:
        info["summary"] = numbers(info["summary"])
    return info
