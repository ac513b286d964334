"""Runs Python controllers in this process, for the runs of one command."""

from __future__ import annotations

import dataclasses
import re
import struct
import uuid
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _parts, _starting
from ._bridge import Bytes, Kind, from_json, to_json
from ._context import Context
from ._corridor import Corridor
from ._errors import InfeasibleError, InputError
from ._identity import digest_of, parameters_of, version_of
from ._parameters import fresh, is_maker, name_of
from ._policy import PolicyRun, decide_for_meters
from ._snapshot import Snapshot
from ._tasks import Policy
from ._values import ParameterValues

_LONGEST_NAME = 50
_RUN = struct.Struct("<q")

#: From each merge's question to each merge's answer. A merge that does not decide at this step has an empty question.
_Run = Callable[[list[Bytes]], list[bytes]]


class Host:
    """Answers the program's questions to the Python controllers of a command. Where runs are stored for reuse, each gets its own copy."""

    def __init__(self, controllers: list[Any], parameters: ParameterValues, *, is_stored: bool) -> None:
        self.infeasible: InfeasibleError | None = None
        #: For each controller whose runs no later command can reuse, a sentence on why.
        self.not_reusable: list[str] = []
        self._parameters = parameters
        self._is_stored = is_stored
        self._runs: dict[int, tuple[_Run, Corridor]] = {}
        self._controllers: dict[str, Any] = {}
        for controller, name in zip(controllers, _distinct_names(controllers)):
            _starting.check(controller)
            digest = self._digest(controller, name) if is_stored else "0"
            self._controllers[f"python-object:{name}:{digest}"] = controller

    @property
    def commands(self) -> list[str]:
        """What stands for each controller in a scenario, as ControllerLabel.cs reads it."""
        return list(self._controllers)

    def serve(self, kind: int, message: Bytes) -> bytes | None:
        if kind == Kind.END_CONTROLLER:
            self._runs.pop(int(message.view(np.int32)[0]), None)
            return None
        if kind == Kind.START_CONTROLLER:
            return self._start(from_json(message))
        run, corridor = self._runs[_RUN.unpack_from(message.data)[0]]
        return _parts.joined(run(_parts.split(message, _RUN.size))) + corridor._take()

    def _digest(self, controller: Any, name: str) -> str:
        version = version_of(controller)
        if version is None:
            self.not_reusable.append(f'{name} has no version. Give it one, such as version = "1", and change that with each change of its code or data.')
        elif self._parameters.nameless:
            self.not_reusable.append(f"A value of {name}'s parameter {self._parameters.nameless[0]} has no name. Give a number, a text or a file instead.")
        else:
            return digest_of(controller, version, self._parameters.files)
        return uuid.uuid4().hex

    def _start(self, question: dict[str, Any]) -> bytes:
        given = self._controllers.get(question["command"])
        if given is None:
            raise InputError("The scenario's controller was a Python object. Pass that object as controller, or name another controller.")
        parameters = self._parameters.of(question["context"].get("parameters", {}))
        corridor = Corridor(question["context"], parameters)
        if isinstance(given, Policy) and given.reset is not None:
            # Before the copy is made, so that it reaches globals and the state that is copied alike.
            given.reset()
        is_whole = given.task.is_for_corridor if isinstance(given, Policy) else _starting.controls_corridor(given)
        try:
            run, ready = self._start_whole(given, corridor) if is_whole else self._start_each(given, corridor)
        except InfeasibleError as refusal:
            self.infeasible = refusal
            return to_json({"infeasible": _reason(refusal, given)})
        self._runs[question["run"]] = (run, corridor)
        return to_json(ready)

    def _own_copy(self, given: Any, corridor: Corridor, is_one_of_several: bool = False) -> Any:
        is_shared = self._is_stored or is_one_of_several
        return fresh(given, corridor.parameters, with_closures=is_shared) if is_shared or corridor.parameters or is_maker(given) else given

    def _start_whole(self, given: Any, corridor: Corridor) -> tuple[_Run, dict[str, Any]]:
        controller = self._own_copy(given, corridor)
        own_parameters = parameters_of(controller)
        _starting.start(controller, corridor)
        merges = [{**_timing(controller, given), "left_alone": corridor._left_alone.get(merge)} for merge in range(len(corridor.merges))]
        ready = {"own_parameters": own_parameters, "merges": merges}
        if isinstance(controller, Policy):
            return lambda questions: decide_for_meters(controller, questions), ready
        answer = _starting.controlling_corridor(controller, corridor)
        return lambda questions: answer([Snapshot(body) for body in questions]), ready

    def _start_each(self, given: Any, corridor: Corridor) -> tuple[_Run, dict[str, Any]]:
        ready: dict[str, Any] = {"merges": []}
        answers: dict[int, Callable[[Bytes], bytes]] = {}
        is_one_of_several = len(corridor.merges) > 1
        for merge, context in enumerate(corridor.merges):
            try:
                controller = self._own_copy(given, corridor, is_one_of_several)
                ready["own_parameters"] = parameters_of(controller)
                _starting.start(controller, context)
            except InfeasibleError as refusal:
                if not is_one_of_several:
                    raise
                ready["merges"].append({"infeasible": _reason(refusal, given)})
            else:
                answers[merge] = _answering(controller, context)
                ready["merges"].append(_timing(controller, given))
        return lambda questions: [answers[merge](body) if len(body) else b"" for merge, body in enumerate(questions)], ready


def _answering(controller: Any, context: Context) -> Callable[[Bytes], bytes]:
    if isinstance(controller, Policy):
        return PolicyRun(controller, context)
    answer = _starting.controlling(controller, context)
    return lambda body: answer(Snapshot(body))


def _timing(controller: Any, given: Any) -> dict[str, Any]:
    if isinstance(controller, Policy):
        return {"task": dataclasses.asdict(controller.task)}
    return {"decision_seconds": _starting.decision_seconds(controller, given)}


def _reason(refusal: InfeasibleError, given: Any) -> str:
    return str(refusal) or f"{name_of(given)} has no plan."


def _distinct_names(controllers: list[Any]) -> list[str]:
    """Names as they can stand in a command. Equal ones are numbered."""
    names = [re.sub(r"[^\w.+=-]+", "-", name_of(controller)).strip("-")[:_LONGEST_NAME] or "python" for controller in controllers]
    return [name if names.count(name) == 1 else f"{name}-{names[:place + 1].count(name)}" for place, name in enumerate(names)]
