"""Copies a controller so that no state passes from one run to the next."""

from __future__ import annotations

import contextlib
import copy
import functools
import types
from typing import Any, TypeVar

from ._errors import warn

_Value = TypeVar("_Value")


def copied(value: _Value) -> _Value:
    """A deep copy. Unlike `copy.deepcopy`, it gives a function its own closure, defaults and attributes. Globals stay shared."""
    return _copy(value, {})


def _copy(value: _Value, memo: dict[int, Any]) -> _Value:
    for function in _functions_in(value, set()):
        if id(function) in memo:
            continue
        if isinstance(function, types.FunctionType):
            _copy_function(function, memo)
        else:
            # A method of a built-in type, such as a list's append, must follow its object to the copy.
            with contextlib.suppress(TypeError):
                memo[id(function)] = getattr(_copy(function.__self__, memo), function.__name__)
    return copy.deepcopy(value, memo)


def _functions_in(value: Any, seen: set[int]) -> list[Any]:
    """Those with a state that a value holds itself, or through containers and attributes."""
    if id(value) in seen or isinstance(value, (type, types.ModuleType)):
        return []
    seen.add(id(value))
    if isinstance(value, types.FunctionType):
        return [value] if value.__closure__ or value.__defaults__ or value.__kwdefaults__ or vars(value) else []
    if isinstance(value, types.BuiltinMethodType):
        return [] if isinstance(value.__self__, (type, types.ModuleType, type(None))) else [value]
    if isinstance(value, types.MethodType):
        parts = [value.__self__]
    elif isinstance(value, functools.partial):
        parts = [value.func, *value.args, *value.keywords.values()]
    elif isinstance(value, (list, tuple, dict)):
        parts = list(value.values() if isinstance(value, dict) else value)
    else:
        parts = list(getattr(value, "__dict__", {}).values())
    return [function for part in parts for function in _functions_in(part, seen)]


def _copy_function(function: types.FunctionType, memo: dict[int, Any]) -> None:
    """Functions that share a variable share its copy."""
    cells = function.__closure__ or ()
    uncopied = [cell for cell in cells if id(cell) not in memo]
    memo.update({id(cell): types.CellType() for cell in uncopied})
    twin = types.FunctionType(function.__code__, function.__globals__, function.__name__, None, tuple(memo[id(cell)] for cell in cells))
    memo[id(function)] = twin
    twin.__qualname__ = function.__qualname__
    twin.__annotations__ = function.__annotations__
    for name, cell in zip(function.__code__.co_freevars, cells):
        # A cell is empty while its variable has no value.
        with contextlib.suppress(ValueError):
            if any(cell is each for each in uncopied):
                memo[id(cell)].cell_contents = _copy_or_share(function, name, cell.cell_contents, memo)
    twin.__defaults__ = _copy_or_share(function, "defaults", function.__defaults__, memo)
    twin.__kwdefaults__ = _copy_or_share(function, "defaults", function.__kwdefaults__, memo)
    vars(twin).update(_copy_or_share(function, "attributes", vars(function), memo))


def _copy_or_share(function: types.FunctionType, name: str, value: Any, memo: dict[int, Any]) -> Any:
    if isinstance(value, types.ModuleType):
        return value
    known = len(memo)
    try:
        return _copy(value, memo)
    except Exception as error:
        # The memo now holds half-made copies.
        for key in list(memo)[known:]:
            if key != id(memo):
                del memo[key]
        warn(f"All runs of {function.__name__} share its {name}, which cannot be copied: {error}. If that holds state, clear it in the policy's reset.")
        return value
