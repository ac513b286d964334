"""A package controller as a program of its own, which speaks the public protocol on its standard streams."""

from __future__ import annotations

import functools
import importlib
import os
import site
import sys
import sysconfig
from pathlib import Path
from typing import IO, Any

from . import _flags, _starting
from ._context import Context
from ._corridor import Corridor
from ._errors import InfeasibleError, InputError
from ._identity import files_of, parameters_of, version_of
from ._parameters import defaults_of, fresh, is_maker, name_of
from ._protocol import Protocol, read_frame, write_frame
from ._stepping import ServedRun
from ._tasks import Policy

_PROTOCOL_VERSION = 1
_USE = 'mergetraci run SCENARIO --command "python -m mergetraci serve module:Class"'


def serve(controller: Any) -> None:
    """Serves one run to the MergeTraci that has started this process with `--command`. From then on, all printing goes to standard error.

    `controller` is what `run` takes, or its place as "module:Class" or "path/to/file.py:Class".
    """
    if sys.stdin.isatty():
        raise InputError(f"serve is for MergeTraci to start: {_USE}")
    replies = _take_standard_output()
    given = _load(controller) if isinstance(controller, str) else controller
    _starting.check(given)
    if isinstance(given, Policy):
        raise InputError("A Policy cannot be served, since the protocol carries no observations. Pass it to mergetraci.sweep, with shard= on a cluster.")

    protocol = Protocol()
    if (first := read_frame(sys.stdin.buffer)) is None:
        raise InputError(f"serve is for MergeTraci to start: {_USE}")
    ready, run = _start(given, protocol.decode("Start", first), protocol)
    write_frame(replies, protocol.encode("Reply", {"ready": ready}))
    while run is not None and (snapshot := read_frame(sys.stdin.buffer)) is not None:
        write_frame(replies, protocol.encode("Reply", {"commands": run.answer(snapshot)}))


def _take_standard_output() -> IO[bytes]:
    """Replies get it to themselves, safe even from what native libraries print. Text that still waits in its buffer goes to standard error too."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    return replies


def _load(place: str) -> Any:
    module_name, _, name = place.rpartition(":")
    if not module_name or not name:
        raise InputError(f"serve needs a module and a name in it, not {place!r}: {_USE}")
    folder = Path.cwd()
    if module_name.endswith(".py"):
        folder, module_name = Path(module_name).resolve().parent, Path(module_name).stem
    sys.path.insert(0, str(folder))
    try:
        module = importlib.import_module(module_name)
    except ModuleNotFoundError as error:
        if not f"{module_name}.".startswith(f"{error.name}."):
            raise
        raise InputError(
            f"There is no module {module_name} in {folder} or among the packages of {sys.executable}. Give its file as path/to/file.py:{name}."
        ) from None
    try:
        return functools.reduce(getattr, name.split("."), module)
    except AttributeError:
        own = [each for each, value in vars(module).items() if callable(value) and getattr(value, "__module__", None) == module_name]
        raise InputError(f"{module_name} has no {name}. It defines: {', '.join(own) or 'nothing'}.") from None


def _start(given: Any, start: dict[str, Any], protocol: Protocol) -> tuple[dict[str, Any], ServedRun | None]:
    defaults = defaults_of(given)
    parameters = {name: _like(defaults.get(name), *sent.values()) for name, sent in start["parameters"].items()}
    ready: dict[str, Any] = {"protocol_version": _PROTOCOL_VERSION, "known_parameters": list(parameters), "is_unversioned": version_of(given) is None}
    run = None
    try:
        controller = fresh(given, parameters) if parameters or is_maker(given) else given
        ready["own_parameters"] = parameters_of(controller)
        run = _start_run(controller, given, start, parameters, protocol, ready)
    except InfeasibleError as refusal:
        ready["infeasible"] = str(refusal) or f"{name_of(given)} has no plan."
    named_files = [value for value in parameters.values() if isinstance(value, str) and os.path.isfile(value)]
    ready["files"] = [os.path.abspath(path) for path in (*_own_modules(given), *map(str, files_of(given)), *named_files)]
    return ready, run


def _start_run(controller: Any, given: Any, start: dict[str, Any], parameters: dict[str, Any], protocol: Protocol, ready: dict[str, Any]) -> ServedRun:
    """Adds to `ready` what a corridor's controller has to say."""
    context = Context(start, parameters)
    corridor = Corridor(start, parameters) if _starting.controls_corridor(controller) else None
    ready["controls_corridor"] = corridor is not None
    _starting.start(controller, corridor or context)
    steps = context._steps_in("decision_seconds", _starting.decision_seconds(controller, given) or context.step_seconds)
    if corridor is None:
        answer = _starting.controlling(controller, context)
        return ServedRun(protocol, lambda snapshots: [answer(snapshots[0])], steps, None)
    ready["left_alone"] = {corridor.places[merge].id: reason for merge, reason in corridor._left_alone.items()}
    return ServedRun(protocol, _starting.controlling_corridor(controller, corridor), steps, corridor)


def _like(default: Any, value: Any) -> Any:
    """The protocol has no whole numbers, and a text that looks like a number arrives as one."""
    if isinstance(default, str):
        return _flags.text(value)
    return int(value) if isinstance(value, float) and value.is_integer() and not isinstance(default, float) else value


def _own_modules(controller: Any) -> list[str]:
    """The version is known only once the program runs. So a stored run holds the hashes of the files that may set it: the controller's and the user's."""
    installed = [sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages(), os.path.dirname(__file__)]
    folders = tuple(os.path.join(os.path.realpath(folder), "") for folder in installed)
    home = getattr(getattr(controller, "func", controller), "__module__", None)
    files = {name: getattr(module, "__dict__", {}).get("__file__") for name, module in list(sys.modules.items())}
    return sorted({
        path for name, path in files.items()
        if isinstance(path, str) and os.path.isfile(path) and (name == home or not os.path.realpath(path).startswith(folders))
    })
