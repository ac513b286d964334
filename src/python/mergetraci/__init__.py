"""Freeway on-ramp merge control from Python. The models and the measures are MergeTraci's C# program, which this package carries.

    import mergetraci

    summary = mergetraci.run("shanghai-outer-lane", engine="builtin", controller="m-comc", duration=700, seed=5)
    print(summary["totalDelaySeconds"])
"""

from ._commands import benchmark, run, sweep
from ._context import Context, Demand, Site, SpeedZone
from ._corridor import Corridor, MergePlace
from ._errors import InfeasibleError, InputError, MergeTraciError, MergeTraciWarning, RunError
from ._loop import Simulation, start
from ._making import make, make_parallel, make_vec
from ._orders import Commands
from ._own import TaskView
from ._registration import register as _register
from ._serving import serve
from ._snapshot import Newcomers, Snapshot, Vehicle, Vehicles
from ._tables import Results
from ._tasks import Policy
from ._trajectories import trajectories

__all__ = [
    "Commands",
    "Context",
    "Corridor",
    "Demand",
    "InfeasibleError",
    "InputError",
    "MergePlace",
    "MergeTraciError",
    "MergeTraciWarning",
    "Newcomers",
    "Policy",
    "Results",
    "RunError",
    "Simulation",
    "Site",
    "Snapshot",
    "SpeedZone",
    "TaskView",
    "Vehicle",
    "Vehicles",
    "benchmark",
    "make",
    "make_parallel",
    "make_vec",
    "run",
    "serve",
    "start",
    "sweep",
    "trajectories",
]

_register()
