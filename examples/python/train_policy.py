"""Trains a policy for the CAVs at a ramp that has no acceleration lane, and scores it on seeds that it never saw. It needs only NumPy.

python examples/python/train_policy.py [builtin|sumo]

All CAVs share one linear policy. The cross-entropy method draws many sets of weights, lets each drive an episode
in the same traffic, and moves towards the best of them.
"""

import sys
from pathlib import Path

import numpy as np

import mergetraci

POPULATION, ELITE, GENERATIONS = 48, 10, 25
WEIGHTS = Path("results/policy.npy")

# The road and the demand of suite 1's case "no-lane-light".
SCENARIO = dict(mainline=1067, ramp=400, duration=900, set={"Site.AccelerationLaneMetres": 0})


class Linear:
    """An observation has a row for each CAV, and so has the action. Leading axes are passed through, for a whole population at once."""

    def __init__(self, weights):
        self.weights = weights

    def __call__(self, observation):
        return observation @ self.weights


def train():
    random = np.random.default_rng(0)
    with mergetraci.make_vec("cav-merge", POPULATION, "field", **SCENARIO) as env:
        mean = np.zeros((len(env.observation_names), len(env.action_names)), np.float32)
        spread = np.full_like(mean, 0.3)
        for generation in range(GENERATIONS):
            population = Linear(mean + spread * random.standard_normal((POPULATION, *mean.shape), np.float32))
            observations, _ = env.reset(seed=[1000 + generation] * POPULATION)
            returns, is_over = 0, False
            while not is_over:
                observations, rewards, _, truncated, _ = env.step(population(observations))
                returns, is_over = returns + rewards, truncated.all()

            elite = population.weights[np.argsort(returns)[-ELITE:]]
            mean, spread = elite.mean(axis=0), elite.std(axis=0) + 0.02
            print(f"Generation {generation + 1}: median return {np.median(returns):.1f}, best {returns.max():.1f}")
    return mean


if __name__ == "__main__":
    if not WEIGHTS.exists():
        WEIGHTS.parent.mkdir(exist_ok=True)
        np.save(WEIGHTS, train())
    print(f"The weights are in {WEIGHTS}. Delete it to train again.")

    policy = mergetraci.Policy("cav-merge", Linear(np.load(WEIGHTS)), name="linear")
    engine = sys.argv[1] if len(sys.argv) > 1 else "builtin"
    results = mergetraci.benchmark(policy, engine=engine, cases="no-lane-light", rivals="none", seeds=5)
    for row in results.comparison:
        print(f"{row['controller']}: total delay {row['totalDelaySeconds.mean']:.1f} ± {row['totalDelaySeconds.halfWidth']:.1f} s")
    difference = results.json["measures"]["totalDelaySeconds"]["none"]["difference"]
    print(f"Paired difference: {difference['mean']:.1f} ± {difference['halfWidth']:.1f} s")
