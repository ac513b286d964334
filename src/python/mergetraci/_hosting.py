"""Runs Python controllers in this process, for the runs of one command."""

from __future__ import annotations

import contextlib
import dataclasses
import hashlib
import os
import re
import struct
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np

from . import _flags
from ._bridge import Bytes, Kind, from_json, to_json
from ._context import Context
from ._errors import InfeasibleError, InputError, warn
from ._orders import Commands
from ._parameters import fresh, is_maker, name_of
from ._policy import PolicyRun
from ._program import find_program
from ._reading import FileWatch
from ._snapshot import Snapshot
from ._stamp import stamp_of
from ._tasks import Policy, positive
from ._values import ParameterValues

_LONGEST_NAME = 50
_RUN = struct.Struct("<q")


class StampOutdated(Exception):
    """A controller has read files that are not in its stamp. The run under way must not be stored."""

    def __init__(self, files: set[str]) -> None:
        self.files = files


class Host:
    """Answers the program's questions to the Python controllers of a command.

    With `stored_with` the runs are stored for reuse: each gets its own copy, and the stamps take in those files too.
    """

    def __init__(self, controllers: list[Any], parameters: ParameterValues, stored_with: set[str] | None) -> None:
        self.infeasible: InfeasibleError | None = None
        self._parameters = parameters
        self._is_stored = stored_with is not None
        self._runs: dict[int, Callable[[Bytes], bytes]] = {}
        self._controllers: dict[str, Any] = {}
        known: set[str] = set()
        for controller, name in zip(controllers, _distinct_names(controllers)):
            _check(controller)
            digest = "0"
            if stored_with is not None:
                stamp = stamp_of((controller, _bridge_stamp(), parameters.beyond_labels()), stored_with | _declared_files(controller))
                digest = stamp.digest
                known |= stamp.files
                if stamp.unread:
                    warn(f"The runs of {name} are never reused, because a change in {stamp.unread[0]} could not be noticed.")
            self._controllers[f"python-object:{name}:{digest}"] = controller
        self._watch = FileWatch(frozenset(known)) if self._is_stored and controllers else None

    @property
    def commands(self) -> list[str]:
        """What stands for each controller in a scenario, as HostedControllers.cs reads it."""
        return list(self._controllers)

    def serve(self, kind: int, message: Bytes) -> bytes | None:
        if kind == Kind.END_CONTROLLER:
            self._runs.pop(int(message.view(np.int32)[0]), None)
            return None
        with self._watch or contextlib.nullcontext():
            if kind == Kind.START_CONTROLLER:
                answer = self._start(from_json(message))
            else:
                answer = self._runs[_RUN.unpack_from(message.data)[0]](message[_RUN.size:])
        if self._watch is not None and self._watch.found:
            raise StampOutdated(self._watch.found)
        return answer

    def _start(self, question: dict[str, Any]) -> bytes:
        given = self._controllers.get(question["command"])
        if given is None:
            raise InputError("The scenario's controller was a Python object. Pass that object as controller, or name another controller.")
        parameters = self._parameters.of(question["context"].get("parameters", {}))
        context = Context(question["context"], parameters)
        try:
            controller = fresh(given, parameters) if self._is_stored or parameters or is_maker(given) else given
            owner = controller.act if isinstance(controller, Policy) else controller
            if callable(start := getattr(owner, "start", None)):
                start(context)
        except InfeasibleError as refusal:
            self.infeasible = refusal
            return to_json({"infeasible": str(refusal) or f"{name_of(given)} has no plan."})

        if isinstance(controller, Policy):
            self._runs[question["run"]] = PolicyRun(controller, context)
            return to_json({"task": dataclasses.asdict(controller.task)})
        self._runs[question["run"]] = _controlling(controller, context)
        seconds = getattr(controller, "decision_seconds", getattr(given, "decision_seconds", None))
        return to_json({"decision_seconds": None if seconds is None else positive("decision_seconds", seconds)})


def _controlling(controller: Any, context: Context) -> Callable[[Bytes], bytes]:
    control = getattr(controller, "control", controller)
    commands = Commands(context)

    def answer(question: Bytes) -> bytes:
        if (returned := control(Snapshot(question), commands)) is not None and returned is not commands:
            raise InputError(
                f"{name_of(controller)} returned a {type(returned).__name__}, which would be ignored. "
                "A controller calls commands.set_speed and the like. For a function from observations to actions, use mergetraci.Policy."
            )
        return commands._take()

    return answer


def _check(controller: Any) -> None:
    inner = getattr(controller, "func", controller) if is_maker(controller) else controller
    is_callable = any("__call__" in vars(kind) for kind in inner.__mro__) if isinstance(inner, type) else callable(inner)
    if not (isinstance(controller, Policy) or is_callable or callable(getattr(inner, "control", None))):
        raise InputError(
            f"{controller!r} is no controller. Give a shipped one's name, an object or a class with control(snapshot, commands), "
            "such a function, or a mergetraci.Policy."
        )


def _distinct_names(controllers: list[Any]) -> list[str]:
    """Names as they can stand in a command. Equal ones are numbered."""
    names = [re.sub(r"[^\w.+=-]+", "-", name_of(controller)).strip("-")[:_LONGEST_NAME] or "python" for controller in controllers]
    return [name if names.count(name) == 1 else f"{name}-{names[:place + 1].count(name)}" for place, name in enumerate(names)]


def _declared_files(controller: Any) -> set[str]:
    """What its attribute `files` lists. A folder stands for all that is in it."""
    owner = controller.act if isinstance(controller, Policy) else controller
    listed = getattr(owner, "files", ())
    names: Iterable[Any] = listed if _flags.is_list(listed) else [listed]
    paths = [Path(name) for name in names if isinstance(name, (str, os.PathLike))]
    if missing := [path for path in paths if not path.exists()]:
        raise InputError(f"{name_of(controller)}.files lists {missing[0]}, which does not exist.")
    return {os.path.realpath(each) for path in paths for each in ([path] if path.is_file() else path.rglob("*")) if each.is_file()}


def _bridge_stamp() -> str:
    """The program's stamp covers the engines and the measures, and not what makes a task's observations."""
    return hashlib.sha256(find_program().with_name("MergeTraci.Bridge.dll").read_bytes()).hexdigest()
