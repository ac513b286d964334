"""run, sweep and benchmark: the command line's commands, with Python objects as controllers."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _flags
from ._bridge import Bridge, Kind, from_json, show, to_json
from ._errors import InputError, RunError, warn
from ._flags import PathName
from ._hosting import Host
from ._tables import Results, Summary, Table, flatten, read_table
from ._values import ParameterValues

_BAD_INPUT = 2


def run(
    scenario: PathName | None = None,
    *,
    controller: Any = None,
    parameters: Mapping[str, Any] | None = None,
    set: Mapping[str, Any] | None = None,
    out: PathName | None = None,
    report: bool = True,
    **flags: Any,
) -> dict[str, Any]:
    """Runs one scenario, and returns its summary as `mergetraci run --json` prints it.

    `controller` is a shipped one's name or your own: an object or a class with `control(snapshot, commands)`, such a
    function, or a `Policy`. `parameters` are its own, and `set` holds any options by their paths. Other keywords are the
    command's flags, such as `engine`, `cav`, `duration` and `seed`. Nothing is stored unless `out` names a folder.
    """
    if _flags.is_list(controller) and not hasattr(controller, "control"):
        raise InputError("run takes one controller. Use sweep for several.")
    own = [] if controller is None or isinstance(controller, str) else [controller]
    values = ParameterValues(parameters, swept=False)
    host = Host(own, values, is_stored=False)
    named = {"quiet": True, **flags, **_choice(controller, host, flags), "no_report": out is None or not report}
    words = ["run", *_argument(scenario), *_flags.flags(named, set), *values.flags()]
    if out is not None:
        return Summary(command([*words, "--out", os.fspath(out)], host))
    with tempfile.TemporaryDirectory(prefix="mergetraci-") as folder:
        return Summary(command([*words, "--out", folder], host))


def sweep(
    study: PathName | None = None,
    *,
    controller: Any = None,
    parameters: Mapping[str, Any] | None = None,
    set: Mapping[str, Any] | None = None,
    out: PathName = "results/sweep",
    report: bool = True,
    **flags: Any,
) -> Results:
    """Runs every combination of controllers, options and seeds, as `mergetraci sweep` does, and reuses the runs that `out` holds.

    `study` is a scenario or a study. The other arguments are those of `run`, and each takes a list of values.
    A Python controller's runs are reused only if it has a `version`. Further flags are `seeds`, `baseline`, `jobs`, `shard`, `record`, `trace` and `quiet`.
    """
    controllers = list(controller) if isinstance(controller, (list, tuple)) else [] if controller is None else [controller]
    values = ParameterValues(parameters, swept=True)
    words = ["sweep", *_argument(study), *_flags.flags({}, set, swept=True), *values.flags()]
    answer = _study(words, controllers, values, out, {**flags, "no_report": not report})
    if "cases" not in answer:
        return Results(Path(out), Table(), Table(), answer)
    return Results(Path(out), read_table(Path(out, "runs.csv")), read_table(Path(out, "comparison.csv")), answer)


def benchmark(
    controller: Any = None,
    *,
    parameters: Mapping[str, Any] | None = None,
    set: Mapping[str, Any] | None = None,
    out: PathName = "results/benchmark",
    report: bool = True,
    **flags: Any,
) -> Results:
    """Scores a controller on a suite, as `mergetraci benchmark` does. `comparison` is the leaderboard.

    Several of your own, in a list, share the board. The flags are `suite`, `draw`, `engine`, `quick`, `cases`, `rivals`,
    `seed`, `seeds`, `jobs`, `shard` and `quiet`.
    """
    controllers = list(controller) if isinstance(controller, (list, tuple)) else [] if controller is None else [controller]
    if len(controllers) > 1 and any(isinstance(each, str) for each in controllers):
        raise InputError("A list for benchmark holds only controllers of your own. Name shipped ones in rivals.")
    values = ParameterValues(parameters, swept=False)
    words = ["benchmark", *_flags.flags({}, set), *values.flags()]
    answer = _study(words, controllers, values, out, {**flags, "no_report": not report}, has_baseline=True)
    if "leaderboard" not in answer:
        return Results(Path(out), Table(), Table(), answer)
    return Results(Path(out), read_table(Path(out, "benchmark.csv")), Table(map(flatten, answer["leaderboard"])), answer)


def _argument(name: PathName | None) -> list[str]:
    if name is not None and not isinstance(name, (str, os.PathLike)):
        raise InputError(f"The first argument is a scenario's name or file, not {name!r}. Give a controller as controller=...")
    return [] if name is None else [os.fspath(name)]


def _choice(names: Any, host: Host, flags: Mapping[str, Any]) -> dict[str, Any]:
    """The flags that choose the controllers."""
    if not host.commands:
        return {"controller": names or None}
    if flags.get("command") is not None:
        raise InputError("Give either a Python controller or a command, not both.")
    if isinstance(names, list) and len(set(names)) > 1:
        return {"controller": list(dict.fromkeys(names)), "command": host.commands}
    return {"controller": "external", "command": ";".join(host.commands)}


def _baseline(baseline: Any, own: list[Any], host: Host) -> list[str]:
    """A controller, its name, or a dict of options."""
    parts = _flags.settings(baseline) if isinstance(baseline, Mapping) else [] if baseline is None else [baseline]
    for controller, its_command in zip(own, host.commands):
        if baseline is controller or (isinstance(baseline, str) and baseline == its_command.split(":")[1]):
            parts = ["external", f"command={its_command}"]
    if not all(isinstance(part, str) for part in parts):
        raise InputError(f"The baseline {baseline!r} is not among the controllers.")
    return [word for part in parts for word in ("--baseline", part)]


def _study(
    words: list[str], controllers: list[Any], values: ParameterValues, out: PathName, flags: dict[str, Any], has_baseline: bool = False
) -> dict[str, Any]:
    own = [each for each in controllers if not isinstance(each, str)]
    names = [each if isinstance(each, str) else "external" for each in controllers]
    if own and flags.get("slurm") is not None:
        raise InputError(
            'A Python object cannot be sent to Slurm. Name it as command="python -m mergetraci serve module:Class", '
            'or start this script in each task, with shard="I/N".'
        )
    baseline = flags.pop("baseline", None)
    if baseline is None and not has_baseline and len(own) > 1 and "none" not in names:
        baseline = controllers[0]
    host = Host(own, values, is_stored=True)
    for reason in host.not_reusable:
        if flags.get("shard") is not None or flags.get("gather"):
            raise InputError(f"Shards find each other's runs only where those can be reused. {reason}")
        warn(f"Stored runs are not reused, so this cannot be resumed. {reason}")
    named = _flags.flags({**flags, **_choice(names, host, flags)}, None, swept=True) + _baseline(baseline, own, host)

    # Runs that overlap would share whatever a controller keeps outside itself, such as NumPy's global seed.
    return command([*words, *named, "--out", os.fspath(out)], host, one_at_a_time=flags.get("jobs") is None)


def command(words: list[str], host: Host | None = None, one_at_a_time: bool = True) -> dict[str, Any]:
    """Runs a command line, and returns what it prints with --json."""
    host = host or Host([], ParameterValues(None, swept=False), is_stored=False)
    errors: list[str] = []

    def log(line: str) -> None:
        if errors or line.startswith("error: "):
            errors.append(line.removeprefix("error: "))
        else:
            show(line)

    bridge = Bridge.take()
    request = to_json({"arguments": [*words, "--json"], "one_at_a_time": one_at_a_time})
    answer = from_json(bridge.ask(Kind.COMMAND, request, log, host.serve))
    bridge.put_back()

    result: dict[str, Any] | None = json.loads(answer["json"])
    if result is None or "error" in result:
        message = result["error"] if result else f"mergetraci {words[0]} gave no result."
        raise InputError(message) if answer["exit_code"] == _BAD_INPUT else host.infeasible or RunError(message)
    if errors:
        warn("\n".join(errors))
    return result
