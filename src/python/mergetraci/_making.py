"""Makes the environments. PettingZoo is slow to import, so nothing imports it until here."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._flags import PathName
from ._tasks import OWN

if TYPE_CHECKING:
    from .envs import MergeEnv, ParallelMergeEnv, VectorMergeEnv


def make(task: str = OWN, scenario: PathName | None = None, **options: Any) -> MergeEnv:
    """An environment in Gymnasium's API. The task is "ramp-metering" or "cav-merge", by default on `field`, or "ego-merge" or "own", on `freeway`.
    "corridor-metering", on `corridor`, has a row of observations and an action for each meter.

    Your functions replace its parts: `observation(sim)` with `observation_space`, `action(sim, value)` with `action_space`,
    `reward(sim, info)` and `terminated(sim, info)`. The task "own" needs the first two.

    The options are `decision_seconds`, `ranges`, `render_mode`, `warm_start`, `warm_states` and `risk_weight`. "cav-merge" has `slots`,
    `zone_metres` and `lanes`, and "ego-merge" has `actions`, `safety` and `zone_metres`.
    The scenario's are those of `run`, such as `engine`, `cav`, `duration`, `case` and `set`.
    """
    from .envs import MergeEnv

    return MergeEnv(task, scenario, **options)


def make_vec(task: str = OWN, num_envs: int = 64, scenario: PathName | None = None, *, jobs: int | None = None, **options: Any) -> VectorMergeEnv:
    """Many environments in Gymnasium's vector API, stepped on `jobs` threads: by default one for each core. `as_sb3()` gives them Stable-Baselines3's."""
    from .envs import VectorMergeEnv

    return VectorMergeEnv(task, num_envs, scenario, jobs=jobs, **options)


def make_parallel(task: str = "cav-merge", scenario: PathName | None = None, **options: Any) -> ParallelMergeEnv:
    """PettingZoo's parallel API, with an agent for each slot of "cav-merge", or for each meter of "corridor-metering"."""
    from .envs import ParallelMergeEnv

    return ParallelMergeEnv(task, scenario, **options)
