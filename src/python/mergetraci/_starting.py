"""Readies a Python controller for one run, whether the run is in this process's command or has started this process."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any

from ._context import Context
from ._corridor import Corridor
from ._errors import InputError
from ._orders import Commands
from ._parameters import is_maker, name_of
from ._snapshot import Snapshot
from ._tasks import Policy, positive


def check(controller: Any) -> None:
    inner = getattr(controller, "func", controller) if is_maker(controller) else controller
    is_callable = any("__call__" in vars(kind) for kind in inner.__mro__) if isinstance(inner, type) else callable(inner)
    if not (isinstance(controller, Policy) or is_callable or callable(getattr(inner, "control", None)) or controls_corridor(inner)):
        raise InputError(
            f"{controller!r} is no controller. Give a shipped one's name, an object or a class with control(snapshot, commands), "
            "or with control_corridor(snapshots, commands), such a function, or a mergetraci.Policy."
        )


def controls_corridor(controller: Any) -> bool:
    """Whether one instance serves all merges. Otherwise each merge gets its own."""
    return callable(getattr(getattr(controller, "func", controller), "control_corridor", None))


def start(controller: Any, context: Context | Corridor) -> None:
    """Calls the hooks that it has: the reset() of a policy's object, and start(context)."""
    owner = controller
    if isinstance(controller, Policy):
        owner = controller.act
        reset = getattr(getattr(owner, "__self__", owner), "reset", None)
        if callable(reset) and _takes_no_argument(reset):
            reset()
    if callable(hook := getattr(owner, "start", None)):
        hook(context)
    if isinstance(context, Corridor):
        context._has_started = True


def decision_seconds(controller: Any, given: Any) -> float | None:
    """A function keeps it on `given`, which its run's copy only wraps."""
    seconds = getattr(controller, "decision_seconds", getattr(given, "decision_seconds", None))
    return None if seconds is None else positive("decision_seconds", seconds)


def controlling(controller: Any, context: Context) -> Callable[[Snapshot], bytes]:
    """A function from a snapshot to the controller's commands."""
    control = getattr(controller, "control", controller)
    commands = Commands(context)

    def answer(snapshot: Snapshot) -> bytes:
        _refuse_result(control(snapshot, commands), commands, controller)
        return commands._take()

    return answer


def controlling_corridor(controller: Any, corridor: Corridor) -> Callable[[list[Snapshot]], list[bytes]]:
    """The same for all merges at once."""
    commands = tuple(Commands(context) for context in corridor.merges)

    def answer(snapshots: list[Snapshot]) -> list[bytes]:
        _refuse_result(controller.control_corridor(snapshots, commands), commands, controller)
        return [each._take() for each in commands]

    return answer


def _refuse_result(returned: Any, commands: Any, controller: Any) -> None:
    if returned is not None and returned is not commands:
        raise InputError(
            f"{name_of(controller)} returned a {type(returned).__name__}, which would be ignored. "
            "A controller calls commands.set_speed and the like. For a function from observations to actions, use mergetraci.Policy."
        )


def _takes_no_argument(function: Callable[..., Any]) -> bool:
    try:
        inspect.signature(function).bind()
    except (TypeError, ValueError):
        return False
    return True
