"""What tells one Python controller's stored runs from another's: the version that its author gives it, and the values that it was made with."""

from __future__ import annotations

import dataclasses
import functools
import hashlib
import inspect
import numbers
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from . import _flags
from ._errors import InputError
from ._parameters import name_of
from ._program import find_program
from ._tasks import Policy

_LONGEST_LIST = 20
_NOT_PARAMETERS = ("name", "version", "files")


def version_of(controller: Any) -> str | None:
    for owner in _owners(controller):
        version = getattr(owner, "version", None)
        if isinstance(version, (str, numbers.Real, tuple)):
            return repr(version)
        if version is not None:
            raise InputError(f'The version of {name_of(controller)} must be a text or a number, such as "3", not {version!r}.')
    return None


def parameters_of(controller: Any) -> dict[str, str]:
    """Its public attributes and the arguments that are bound to it, where they are numbers, texts or short lists."""
    values: dict[str, Any] = {}
    for owner in reversed(_owners(controller)):
        if isinstance(owner, Policy):
            values.update(task=owner.task.name, **owner.task.options)
        elif isinstance(owner, functools.partial):
            values.update({f"argument_{place + 1}": value for place, value in enumerate(owner.args)}, **owner.keywords)
        elif inspect.isfunction(owner):
            arguments = inspect.signature(owner).parameters.values()
            values.update({each.name: each.default for each in arguments if each.default is not each.empty}, **vars(owner))
        elif not inspect.isroutine(owner):
            values.update({name: _attribute(owner, name) for name in dir(owner) if not name.startswith("_")})
    return {name: _flags.text(value) for name, value in sorted(values.items()) if name not in _NOT_PARAMETERS and _is_plain(value)}


def files_of(controller: Any) -> list[Path]:
    """What its attribute `files` lists. A folder stands for all that is in it."""
    listed = next((owner.files for owner in _owners(controller) if hasattr(owner, "files")), ())
    names: Iterable[Any] = listed if _flags.is_list(listed) else [listed]
    paths = [Path(name) for name in names if isinstance(name, (str, os.PathLike))]
    if missing := [path for path in paths if not path.exists()]:
        raise InputError(f"{name_of(controller)}.files lists {missing[0]}, which does not exist.")
    return sorted(each for path in paths for each in ([path] if path.is_file() else path.rglob("*")) if each.is_file())


def digest_of(controller: Any, version: str, further_files: Iterable[Path]) -> str:
    task = dataclasses.asdict(controller.task) if isinstance(controller, Policy) else None
    digest = hashlib.sha256(repr((version, parameters_of(controller), task)).encode())

    # The program's own stamp covers the engines and the measures, but not what makes a snapshot or an observation in Python.
    package = [find_program().with_name("MergeTraci.Bridge.dll"), *sorted(Path(__file__).parent.glob("*.py"))]
    for path in (*package, *files_of(controller), *further_files):
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:32]


def _owners(controller: Any) -> list[Any]:
    """The controller, and whatever it wraps, from the outside in."""
    if isinstance(controller, Policy):
        return [controller, *_owners(controller.act)]
    if isinstance(controller, functools.partial):
        return [controller, *_owners(controller.func)]
    if inspect.ismethod(controller):
        return _owners(controller.__self__)
    return [controller]


def _attribute(owner: Any, name: str) -> Any:
    """Without running a property, which may need a run under way."""
    value = inspect.getattr_static(owner, name, object())
    return getattr(owner, name, value) if inspect.ismemberdescriptor(value) else value


def _is_plain(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return 0 < value.size <= _LONGEST_LIST and value.dtype.kind in "biuf"
    if isinstance(value, (list, tuple)):
        return 0 < len(value) <= _LONGEST_LIST and all(isinstance(each, (str, int, float)) for each in value)
    return value is None or isinstance(value, (str, int, float, np.number, np.bool_, os.PathLike))
