"""Gymnasium's and PettingZoo's own checkers and wrappers. CI has no PettingZoo, so there test_environments.py holds its contract."""

import contextlib
import importlib.util
import unittest
import warnings

import numpy as np

import mergetraci
from learning_support import SMALL, drive, needs_gymnasium, needs_moviepy
from support import SHORT, Case

with contextlib.suppress(ImportError):
    import gymnasium
    from gymnasium.utils.env_checker import check_env


class StrictCase(Case):
    def setUp(self):
        super().setUp()
        warnings.simplefilter("error", UserWarning)


@needs_gymnasium
class GymnasiumTests(StrictCase):
    def test_its_checker_passes_every_task(self):
        own = {
            "observation": lambda sim: [sim.snapshot.loop_occupancy],
            "observation_space": gymnasium.spaces.Box(0, 1, (1,)),
            "action": lambda sim, value: setattr(sim.commands, "ramp_signal_green", value == 1),
            "action_space": gymnasium.spaces.Discrete(2),
        }
        for task, options in (
            ("ramp-metering", {"ranges": {"mainline": (900, 1800)}}),
            ("cav-merge", {"warm_start": False}),
            ("cav-merge", {"warm_states": 2}),
            ("ego-merge", {"safety": False}),
            ("ego-merge", {"actions": "discrete"}),
            ("own", own),
        ):
            with self.subTest(task=task, options=options):
                check_env(self.keep(mergetraci.make(task, **options, **SMALL)))

    def test_ids_work_after_importing_the_package_in_either_order(self):
        for modules in ("mergetraci, gymnasium", "gymnasium, mergetraci"):
            script = f"import {modules}; print(list(gymnasium.make('mergetraci/EgoMerge-v0').reset()[0].shape))"
            self.assertEqual(self.python("-c", script), [17])

    def test_the_vector_environment_is_its_own_over_single_ones(self):
        options = {**SHORT, "decision_seconds": 20, "warm_states": 2}
        pair = [
            self.keep(gymnasium.wrappers.vector.RecordEpisodeStatistics(gymnasium.make_vec("mergetraci/CavMerge-v0", 2, mode, **options)))
            for mode in ("vector_entry_point", "sync")
        ]
        self.assertIsInstance(pair[0].unwrapped, mergetraci.envs.VectorMergeEnv)
        self.assertEqual(pair[0].action_space, pair[1].action_space)
        np.testing.assert_array_equal(*(env.reset(seed=3)[0] for env in pair))
        pair[0].action_space.seed(1)
        summaries = 0
        for _ in range(25):
            actions = pair[0].action_space.sample()
            ours, theirs = (env.step(actions) for env in pair)
            np.testing.assert_equal(ours[:4], theirs[:4])
            self.assertEqual(set(ours[4]), set(theirs[4]))
            if "summary" in ours[4]:
                summaries += 1
                self.assertEqual(set(ours[4]["summary"]), set(theirs[4]["summary"]))
                for key in ("totalDelaySeconds", "_totalDelaySeconds", "vehicles", "safety"):
                    np.testing.assert_equal(ours[4]["summary"][key], theirs[4]["summary"][key])
        self.assertEqual(summaries, 2)

    def test_its_wrapper_turns_the_infos_back_into_single_ones(self):
        options = {**SHORT, "decision_seconds": 200, "warm_states": 0}
        env = self.keep(gymnasium.wrappers.vector.DictInfoToList(mergetraci.make_vec("ramp-metering", 2, **options)))
        env.reset(seed=1)
        summary = env.step(np.zeros((2, 1)))[4][1]["summary"]
        self.assertEqual(summary["safety"], mergetraci.run("field", seed=2, **SHORT)["safety"])

    @needs_moviepy
    def test_record_video_writes_every_frame(self):
        from moviepy import VideoFileClip

        with gymnasium.wrappers.RecordVideo(gymnasium.make("mergetraci/EgoMerge-v0", render_mode="rgb_array", **SMALL), str(self.folder / "videos")) as env:
            observations = drive(env, lambda _: [1, 1], seed=1)[0]
            env.unwrapped.reset(seed=1)
            first = env.unwrapped.render()
        with VideoFileClip(str(self.folder / "videos/rl-video-episode-0.mp4")) as video:
            frames = list(video.iter_frames())
        self.assertEqual(len(frames), len(observations))
        # Compression moves most pixels a little, so only those that differ much are counted.
        self.assertEqual(np.argmin([(np.abs(frame.astype(int) - first) > 80).sum() for frame in frames]), 0)


class PettingZooTests(StrictCase):
    @unittest.skipUnless(importlib.util.find_spec("pettingzoo"), "needs PettingZoo")
    def test_its_checker_passes_the_cav_task(self):
        from pettingzoo.test import parallel_api_test, parallel_seed_test

        parallel_api_test(self.keep(mergetraci.make_parallel(**SHORT)))
        parallel_seed_test(lambda: mergetraci.make_parallel(**SHORT), num_cycles=100)
