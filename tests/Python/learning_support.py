"""What the tests of the learning libraries share. Their files are named test_learning_*.py, and CI runs them in a Python that has those libraries."""

import importlib.util

from support import needs

needs_gymnasium = needs(importlib.util.find_spec("gymnasium"), "Gymnasium")
needs_sb3 = needs(importlib.util.find_spec("stable_baselines3"), "Stable-Baselines3")
needs_moviepy = needs(importlib.util.find_spec("moviepy"), "MoviePy")

#: A short `freeway` that is full after its warm-up.
SMALL_ROAD = {"Measure.WarmUpSeconds": 40, "Site.UpstreamMetres": 500, "Site.FeederMetres": 0, "Site.DownstreamMetres": 300}
SMALL = {"engine": "builtin", "duration": 160, "set": SMALL_ROAD}


def drive(env, act, seed, **reset):
    """One episode, however it ends: its observations, its rewards and its infos."""
    observation, info = env.reset(seed=seed, **reset)
    observations, rewards, infos = [observation], [], [info]
    terminated = truncated = False
    while not (terminated or truncated):
        observation, reward, terminated, truncated, info = env.step(act(observation))
        observations.append(observation)
        rewards.append(reward)
        infos.append({**info, "terminated": terminated, "truncated": truncated})
    return observations, rewards, infos
