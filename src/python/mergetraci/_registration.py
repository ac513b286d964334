"""Gives the tasks their ids in Gymnasium, where that is installed."""

from __future__ import annotations

import importlib
import importlib.util

from ._errors import warn

GYMNASIUM_IDS = {
    "ramp-metering": "mergetraci/RampMetering-v0",
    "cav-merge": "mergetraci/CavMerge-v0",
    "ego-merge": "mergetraci/EgoMerge-v0",
    "corridor-metering": "mergetraci/CorridorMetering-v0",
    "own": "mergetraci/Own-v0",
}


def register() -> None:
    """The environments check their own input and order of calls. So they get no wrappers, which would hide `as_controller`."""
    if importlib.util.find_spec("gymnasium") is None:
        return
    try:
        gymnasium = importlib.import_module("gymnasium")
        for task, name in GYMNASIUM_IDS.items():
            gymnasium.register(
                name,
                entry_point="mergetraci.envs:MergeEnv",
                vector_entry_point="mergetraci.envs:VectorMergeEnv",
                order_enforce=False,
                disable_env_checker=True,
                kwargs={"task": task},
            )
    except (ImportError, AttributeError, TypeError) as error:
        # The rest of the package needs no Gymnasium.
        warn(f"The environments have no ids, because the installed Gymnasium failed: {error}. Install Gymnasium 1.0 or later.")
