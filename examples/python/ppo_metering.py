"""Trains Stable-Baselines3's PPO to meter the ramp of `freeway`, and scores it on seeds that it never saw.

python examples/python/ppo_metering.py [sumo|builtin]
"""

import sys

import gymnasium
import torch
from stable_baselines3 import PPO
from stable_baselines3.common.vec_env import VecNormalize

import mergetraci

torch.set_num_threads(1)  # The network is small, and the simulation needs the cores.

# A hold below 0.5 lets the whole ramp flow pass, so the agent's action is centred there.
action = {"action": lambda sim, value: 0.5 + 0.3 * value, "action_space": gymnasium.spaces.Box(-1, 1, (1,))}
envs = mergetraci.make_vec("ramp-metering", 16, "freeway", ranges={"mainline": (1600, 1850)}, risk_weight=0, **action)
normalised = VecNormalize(envs.as_sb3(), gamma=0.97)
model = PPO("MlpPolicy", normalised, learning_rate=1e-3, n_steps=120, batch_size=240, n_epochs=5, gamma=0.97, gae_lambda=0.85, seed=100_000, verbose=1)
model.learn(230_000, log_interval=20)


def ppo(observation):
    return model.predict(normalised.normalize_obs(observation), deterministic=True)[0]


controller = envs.as_controller(ppo)
engine = sys.argv[1] if len(sys.argv) > 1 else "sumo"
for row in mergetraci.sweep("freeway", controller=["none", controller], engine=engine, seeds=40, jobs=2).comparison:
    if row["measure"] == "totalDelaySeconds":
        print("{engine}, {controller}: total delay {mean:.1f} s".format(**row))
        if row["baseline"]:
            print("Paired difference: {difference:.1f} s, with a 95% interval from {differenceLow:.1f} to {differenceHigh:.1f}".format(**row))
for row in mergetraci.benchmark(controller, rivals="pi-alinea", jobs=2).comparison:
    print(f"Suite 2, {row['controller']}: score {row['ruling.scoreSeconds.mean']:.1f} ± {row['ruling.scoreSeconds.halfWidth']:.1f} s")
