"""What the three kinds of environment share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from .._tasks import Policy
from ._batch import Batch

#: Videos show this many decisions a second.
RENDER_METADATA: dict[str, Any] = {"render_modes": ["rgb_array"], "render_fps": 5}

_Self = TypeVar("_Self", bound="Batched")


class Batched:
    _batch: Batch
    _remake: Callable[[], Any]

    @property
    def observation_names(self) -> tuple[str, ...]:
        """The names along the last axis of a shipped observation."""
        return self._batch.observation_names

    @property
    def action_names(self) -> tuple[str, ...]:
        """The names along the last axis of a shipped action, or those of the discrete actions."""
        return self._batch.action_names

    @property
    def meters(self) -> tuple[str, ...]:
        """In corridor-metering, the id of each row's merge."""
        return self._batch.meters

    @property
    def engine(self) -> str:
        return self._batch.engine

    def as_controller(self, act: Callable[[Any], Any], name: str | None = None, **options: Any) -> Policy:
        """A function from one observation of this task to its action, as a controller for `run`, `sweep` and `benchmark`.

        The options are `version` and `reset`, as for `Policy`.
        """
        task = self._batch.task
        own = {key: part for key, part in vars(self._batch.options.own).items() if key not in ("reward", "terminated")}
        return Policy(task.name, act, name=name, **task.options, **own, **options)

    def close(self, **_: Any) -> None:
        """Ends the program. A later reset starts it again."""
        self._batch.close()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Callable[[], Any], tuple[()]]:
        """A copy is a new environment with the same options, and needs a reset."""
        return self._remake, ()
