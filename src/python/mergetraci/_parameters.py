"""Makes a controller for one run, with that run's parameters."""

from __future__ import annotations

import contextlib
import copy
import functools
import inspect
import pickle
from collections.abc import Mapping
from typing import Any

from ._copying import copied
from ._errors import InputError
from ._tasks import Policy


def is_maker(controller: Any) -> bool:
    """Whether it is a class, perhaps with some arguments filled in."""
    return isinstance(controller.func if isinstance(controller, functools.partial) else controller, type)


def name_of(controller: Any) -> str:
    inner = controller.func if isinstance(controller, functools.partial) else controller
    name = getattr(inner, "name", None)
    return name if isinstance(name, str) and name else str(getattr(inner, "__name__", type(inner).__name__))


def fresh(controller: Any, parameters: Mapping[str, Any], *, with_closures: bool = False) -> Any:
    """A new instance. A parameter is an argument of its constructor, or else an attribute.

    `with_closures` gives its functions their own variables too, which is needed where one controller serves several runs.
    """
    if isinstance(controller, Policy):
        policy = copy.copy(controller)
        policy.act = fresh(controller.act, parameters, with_closures=with_closures)
        return policy
    try:
        original = (controller, dict(parameters))
        own, own_parameters = copied(original) if with_closures else copy.deepcopy(original)
    except Exception as error:
        raise InputError(
            f"Each run needs its own copy of {name_of(controller)}, which cannot be copied: {error}. Pass its class instead, or make that part in start()."
        ) from error
    return _with_parameters(own, own_parameters)


def defaults_of(controller: Any) -> dict[str, Any]:
    """The values that its arguments and attributes have where no parameter is given."""
    inner = getattr(controller, "func", controller)
    values = {name: inspect.getattr_static(inner, name, None) for name in dir(inner)}
    if inspect.isroutine(inner) or is_maker(controller):
        with contextlib.suppress(ValueError):
            values.update({name: argument.default for name, argument in inspect.signature(controller).parameters.items()})
    return values


def _with_parameters(controller: Any, parameters: Mapping[str, Any]) -> Any:
    """It may change `controller`, which must be a copy."""
    if inspect.ismethod(controller):
        return getattr(_with_parameters(controller.__self__, parameters), controller.__name__)

    is_function = inspect.isroutine(controller) or (isinstance(controller, functools.partial) and not is_maker(controller))
    arguments = _arguments(controller if is_function or is_maker(controller) else type(controller), optional_only=is_function)
    given = {name: value for name, value in parameters.items() if name in arguments}
    if is_function:
        made = functools.partial(controller, **given) if given else controller
    elif is_maker(controller):
        made = controller(**given)
    else:
        made = _rebuilt(controller, arguments, given) if given else controller

    for name in parameters.keys() - given.keys():
        if is_function or not hasattr(made, name) or inspect.isroutine(getattr(made, name)):
            attributes = [] if is_function else [each for each in dir(made) if not each.startswith("_") and not callable(getattr(made, each, None))]
            known = ", ".join(dict.fromkeys([*arguments, *attributes])) or "none"
            raise InputError(f"{name_of(controller)} has no parameter {name!r}. A parameter is one of its arguments or attributes, which are: {known}.")
        setattr(made, name, parameters[name])
    return made


def _arguments(maker: Any, *, optional_only: bool) -> list[str]:
    try:
        found = inspect.signature(maker).parameters.values()
    except ValueError:
        return []
    named = [each for each in found if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)]
    return [each.name for each in named if not optional_only or each.default is not each.empty or each.kind == each.KEYWORD_ONLY]


def _rebuilt(controller: Any, arguments: list[str], given: Mapping[str, Any]) -> Any:
    """Only the constructor knows what it derives from an argument, so it is called again, if that would lose nothing."""
    if all(hasattr(controller, name) for name in arguments):
        own = {name: getattr(controller, name) for name in arguments}
        if _has_same_attributes(type(controller)(**own), controller):
            return type(controller)(**{**own, **given})
    name = type(controller).__name__
    raise InputError(
        f"{next(iter(given))} is an argument of {name}(...), and this object cannot be made again from its attributes. "
        f"Pass the class, or functools.partial({name}, ...), as the controller."
    )


def _has_same_attributes(one: Any, other: Any) -> bool:
    ones, others = getattr(one, "__dict__", {}), getattr(other, "__dict__", {})
    try:
        return ones.keys() == others.keys() and all(value is others[name] or pickle.dumps(value) == pickle.dumps(others[name]) for name, value in ones.items())
    except Exception:
        return False
