"""The C# program as a child process, and the messages on its standard streams."""

from __future__ import annotations

import contextlib
import enum
import io
import json
import os
import select
import signal
import struct
import subprocess
import sys
import tempfile
import time
import weakref
from collections.abc import Callable
from typing import IO, Any, cast

import numpy as np
from numpy.typing import NDArray

from ._errors import InfeasibleError, InputError, RunError, warn
from ._program import find_program, program_environment

Bytes = NDArray[np.uint8]

_HEADER = struct.Struct("<iB")
_FAILURES = {"input": InputError, "infeasible": InfeasibleError, "failed": RunError}

#: A process that has gone to sleep takes longer to wake than the built-in engine takes for a step. So it stays awake this long for an answer.
_AWAKE_SECONDS = 100e-6

#: The program takes at most 4 s to stop its engines.
_GRACE_SECONDS = 6


class Kind(enum.IntEnum):
    """As MessageKind in the C# project MergeTraci.Bridge."""

    COMMAND = 1
    OPEN = 2
    ADVANCE = 3
    ANSWER = 4
    FAILURE = 5
    LOG = 6
    START_CONTROLLER = 7
    CONTROL = 8
    END_CONTROLLER = 10
    VARY = 20
    PICTURE = 21
    START_LOOP = 22
    STEP_LOOP = 23
    FINISH_LOOP = 24


def to_json(value: object) -> bytes:
    return json.dumps(value, allow_nan=False).encode()


def from_json(body: Bytes) -> Any:
    return json.loads(body.tobytes())


def show(line: str) -> None:
    """Passes on a line of the program's log."""
    if line.startswith("warning: "):
        warn(line.removeprefix("warning: "))
    else:
        print(line, file=sys.stderr, flush=True)


class Bridge:
    """One running program. It ends when it is closed or forgotten, when a request breaks off, or with this interpreter."""

    def __init__(self) -> None:
        self._owner = os.getpid()
        self._surroundings = _surroundings()
        program = find_program()
        self._errors = tempfile.TemporaryFile()

        # In a group of its own it gets no Ctrl-C from the terminal, so an interrupt elsewhere in a notebook leaves it alone.
        group: dict[str, Any] = {"start_new_session": True}
        if sys.platform == "win32":
            group = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        try:
            self._process = subprocess.Popen(
                [str(program), "--serve-python", str(self._owner)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                bufsize=0,
                env=program_environment(),
                **group,
            )
        except OSError as error:
            self._errors.close()
            raise RunError(f"{program} could not be started: {error}. Install a wheel that was built for this system.") from None
        self._end = weakref.finalize(self, _end, self._process, self._errors, self._owner)
        self._input = cast(io.FileIO, self._process.stdin)
        self._output = cast(io.FileIO, self._process.stdout)
        self._header = bytearray(_HEADER.size)

    @staticmethod
    def take() -> Bridge:
        """The one that waits, whose code is compiled already, or else a new one."""
        try:
            bridge = _waiting.pop()
        except IndexError:
            return Bridge()
        if bridge._surroundings == _surroundings() and bridge.is_running:
            return bridge
        bridge.close()
        return Bridge()

    def put_back(self) -> None:
        """Lets it wait for the next `take`."""
        _waiting[:] = [self]

    @property
    def is_open(self) -> bool:
        """False in a forked child too, which must leave its parent's program alone."""
        return self._end.alive and self._owner == os.getpid()

    @property
    def is_running(self) -> bool:
        return self.is_open and self._process.poll() is None

    def ask(
        self,
        kind: Kind,
        body: bytes,
        log: Callable[[str], None] = show,
        serve: Callable[[int, Bytes], bytes | None] | None = None,
        survives_refusal: bool = False,
    ) -> Bytes:
        """Sends a request and waits for its answer. Meanwhile `serve` answers the program's own questions.

        A failure ends the program, unless it is wrong input to a request that `survives_refusal`.
        """
        is_intact = False
        try:
            self._send(kind, body)
            while True:
                got, message = self._receive()
                if got == Kind.ANSWER:
                    return message
                if got == Kind.FAILURE:
                    failure = from_json(message)
                    is_intact = survives_refusal and failure["kind"] == "input"
                    raise _FAILURES[failure["kind"]](failure["message"])
                if got == Kind.LOG:
                    log(message.tobytes().decode())
                elif serve is not None and (answer := serve(got, message)) is not None:
                    self._send(Kind.ANSWER, answer)
        except BaseException:
            # Half a message may be on its way, so nothing more can be said.
            if not is_intact:
                self.close()
            raise

    def close(self) -> None:
        self._end()

    def _send(self, kind: Kind, body: bytes) -> None:
        left = memoryview(_HEADER.pack(len(body), kind) + body)
        try:
            while left:
                left = left[self._input.write(left):]
        except OSError:
            raise self._lost() from None

    def _receive(self) -> tuple[int, Bytes]:
        self._stay_awake()
        self._fill(memoryview(self._header))
        length, kind = _HEADER.unpack(self._header)
        body = np.empty(length, np.uint8)
        self._fill(body.data)
        return kind, body

    def _stay_awake(self) -> None:
        if sys.platform != "win32":
            watch = select.poll()
            watch.register(self._output, select.POLLIN)
            until = time.perf_counter() + _AWAKE_SECONDS
            while not watch.poll(0) and time.perf_counter() < until:
                os.sched_yield()

    def _fill(self, left: memoryview) -> None:
        while left:
            count = self._output.readinto(left)
            if not count:
                raise self._lost()
            left = left[count:]

    def _lost(self) -> RunError:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_GRACE_SECONDS)
        self._errors.seek(0)
        said = self._errors.read()[-2000:].decode(errors="replace").strip()
        cause = f"It said: {said}" if said else "It said nothing, so it was probably killed, or ran out of memory."
        return RunError(f"MergeTraci's program ended unexpectedly, with exit code {self._process.returncode}. {cause}")


_waiting: list[Bridge] = []


def _surroundings() -> object:
    """A program keeps the folder and the environment that it was started in."""
    return os.getcwd(), program_environment()


def _end(process: subprocess.Popen[bytes], errors: IO[bytes], owner: int) -> None:
    for stream in (process.stdin, process.stdout, errors):
        if stream is not None:
            stream.close()
    if owner != os.getpid():
        return
    try:
        with contextlib.suppress(OSError, subprocess.TimeoutExpired):
            process.send_signal(getattr(signal, "CTRL_BREAK_EVENT", signal.SIGTERM))
            process.wait(_GRACE_SECONDS)
    finally:
        # A second Ctrl-C comes here at once.
        if process.returncode is None:
            if sys.platform == "win32":
                process.kill()
            else:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.wait()
