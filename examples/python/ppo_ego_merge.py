"""Trains Stable-Baselines3's PPO to merge one CAV without its safety layer, and holds it against policies that look at nothing.

python examples/python/ppo_ego_merge.py [builtin|sumo] [EPISODES]
"""

import collections
import sys

import numpy as np
import torch
from stable_baselines3 import PPO

import mergetraci

torch.set_num_threads(1)  # The network is small, and the simulation needs the cores.

# Most of an episode's cost is its warm-up, so training takes a shorter road. The scores below are on the whole one.
short_road = {"Site.UpstreamMetres": 1000, "Site.FeederMetres": 0, "Site.DownstreamMetres": 300, "Measure.WarmUpSeconds": 120}
with mergetraci.make_vec("ego-merge", 32, safety=False, actions="discrete", ranges={"mainline": (1500, 2000)}, set=short_road) as envs:
    model = PPO("MlpPolicy", envs.as_sb3(), learning_rate=1e-3, n_steps=64, batch_size=256, n_epochs=5, gamma=0.98, seed=100_000, verbose=1)
    model.learn(300_000, log_interval=20)


def score(name, act, safety=False):
    engine = sys.argv[1] if len(sys.argv) > 1 else "builtin"
    episodes = int(sys.argv[2]) if len(sys.argv) > 2 else 500
    returns = np.zeros(episodes)
    outcomes = collections.Counter()
    with mergetraci.make("ego-merge", engine=engine, safety=safety, actions="discrete") as env:
        for episode in range(episodes):
            observation, info = env.reset(seed=episode + 1)
            while "outcome" not in info:
                observation, reward, _, _, info = env.step(act(observation))
                returns[episode] += reward
            outcomes[info["outcome"]] += 1
    print(f"{name}: return {returns.mean():.2f} ± {1.96 * returns.std(ddof=1) / episodes**0.5:.2f}, {dict(outcomes.most_common())}")


random = np.random.default_rng(0)
accelerate_and_merge = envs.action_names.index("accelerate_and_merge")
score("PPO", lambda observation: model.predict(observation, deterministic=True)[0])
score("Random actions", lambda _: random.integers(len(envs.action_names)))
score("Always accelerate and merge", lambda _: accelerate_and_merge)
score("The same with the safety layer", lambda _: accelerate_and_merge, safety=True)
