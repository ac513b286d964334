"""A run that the user's own loop steps. OwnLoop.cs has the same layout."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from . import _parts
from ._bridge import Bridge, Bytes, Kind, from_json, to_json
from ._corridor import Corridor
from ._errors import InputError, RunError, warn
from ._flags import PathName
from ._orders import Commands
from ._scenario import scenario_request, scenario_values
from ._snapshot import Snapshot
from ._tables import Summary
from ._tasks import positive

_SNAPSHOT_AT = 8


def start(
    scenario: PathName | None = None,
    *,
    controller: str | None = None,
    decision_seconds: float | None = None,
    set: Mapping[str, Any] | None = None,
    out: PathName | None = None,
    report: bool = True,
    **options: Any,
) -> Simulation:
    """Starts a run for your own loop to step. The arguments are those of `run`.

        with mergetraci.start("freeway", engine="builtin") as sim:
            while not sim.is_over:
                sim.commands.ramp_signal_green = sim.snapshot.loop_occupancy < 0.15
                sim.step()
            summary = sim.finish()

    `decision_seconds` is how far one `step()` goes: by default one step of the engine. `controller` names a shipped one to run beside your loop.
    """
    if controller is not None and not isinstance(controller, str):
        raise InputError(f"start takes only a shipped controller's name, not {controller!r}. Call your own in the loop, with sim.snapshot and sim.commands.")
    if "parameters" in options:
        raise InputError("parameters has no effect on start, since your loop is the controller. Leave it out.")
    values = scenario_values({**options, "controller": controller, "set": set}, beside=("decision_seconds", "report"))
    request = {
        "scenario": scenario_request(scenario, values),
        "decision_seconds": None if decision_seconds is None else positive("decision_seconds", decision_seconds),
        "folder": None if out is None else os.fspath(out),
        "record": out is not None and bool(report),
    }
    return Simulation(request)


class Simulation:
    """A run that `start` has begun. Read `snapshot`, give `commands`, call `step()`, and at the end `finish()`.

    On a corridor, `context`, `snapshot` and `commands` are the first merge's. `corridor`, `snapshots` and `corridor_commands` have all.
    """

    # So a misspelt name is an error, and not a command that does nothing.
    __slots__ = ("_bridge", "_report_in", "_summary", "_is_over", "_snapshots", "_commands", "corridor", "context", "engine")

    def __init__(self, request: dict[str, Any]) -> None:
        self._bridge = Bridge.take()
        self._report_in: str | None = request["folder"] if request["record"] else None
        self._summary: dict[str, Any] | None = None
        description = from_json(self._bridge.ask(Kind.START_LOOP, to_json(request)))
        self.corridor = Corridor(description["context"], {})
        self.corridor._has_started = True
        #: The road, the drivers and the step, as a controller is told them.
        self.context = self.corridor.merges[0]
        #: "builtin" or "sumo".
        self.engine: str = description["engine"]
        self._commands = tuple(Commands(context) for context in self.corridor.merges)
        self._is_over = False
        self._snapshots = self._read(self._bridge.ask(Kind.STEP_LOOP, b""))
        if description["fall_back"]:
            warn(description["fall_back"])

    @property
    def snapshot(self) -> Snapshot:
        """The road now, as a controller sees it. Each step gives a new one, so it may be kept."""
        return self._snapshots[0]

    @property
    def snapshots(self) -> list[Snapshot]:
        return self._snapshots

    @property
    def commands(self) -> Commands:
        """Takes the commands for the next step."""
        return self._commands[0]

    @property
    def corridor_commands(self) -> tuple[Commands, ...]:
        return self._commands

    @property
    def is_over(self) -> bool:
        return self._is_over

    def step(self) -> Snapshot:
        """Carries out the commands, moves the vehicles on, and returns the new snapshot."""
        if self._is_over:
            raise RunError("The run is over. Step only while is_over is False, then call finish().")
        self._snapshots = self._read(self._ask(Kind.STEP_LOOP))
        return self._snapshots[0]

    def finish(self) -> dict[str, Any]:
        """Takes any steps that are left, stores the results if there is an `out`, and returns the summary as `run` does."""
        if self._summary is None:
            summary = Summary(from_json(self._ask(Kind.FINISH_LOOP)))
            self._summary = summary
            self._is_over = True
            self._write_report()
            self._bridge.put_back()
            for warning in summary["warnings"]:
                warn(warning)
        return self._summary

    def close(self) -> None:
        """Ends a run that has not been finished, with its SUMO. It stores nothing."""
        if self._summary is None:
            self._bridge.close()

    def __enter__(self) -> Simulation:
        return self

    def __exit__(self, error_type: object, *error: object) -> None:
        """A run that has reached its end is finished, so that `finish()` may be called after the block too."""
        if error_type is None and self._is_over and self._bridge.is_open:
            self.finish()
        self.close()

    def _ask(self, kind: Kind) -> Bytes:
        if not self._bridge.is_open:
            raise RunError("The run was closed before its end, or has failed. Start a new one.")
        return self._bridge.ask(kind, _parts.joined([each._take() for each in self._commands]) + self.corridor._take())

    def _read(self, answer: Bytes) -> list[Snapshot]:
        self._is_over = bool(answer[0])
        return [Snapshot(body) for body in _parts.split(answer, _SNAPSHOT_AT)]

    def _write_report(self) -> None:
        if self._report_in is None:
            return
        said: list[str] = []
        request = to_json({"arguments": ["report", self._report_in, "--json"]})
        if from_json(self._bridge.ask(Kind.COMMAND, request, said.append))["exit_code"] != 0:
            raise RunError(f"The results are in {self._report_in}, but their report could not be drawn. {' '.join(said)}")
