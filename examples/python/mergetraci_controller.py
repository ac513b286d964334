"""Connects a Python controller to MergeTraci with the protocol's own messages. `python -m mergetraci serve` is the simpler way.

Copy this file and controller.proto next to your own script.
It needs protoc and the protobuf package (Debian: apt-get install protobuf-compiler python3-protobuf).
Import it before anything that prints: from then on, all printing goes to standard error.
"""

import importlib
import os
import site
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

PROTOCOL_VERSION = 1

# Replies get the real standard output to themselves, safe even from what native libraries print.
_replies = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
sys.stdout = sys.stderr


def _compile_protocol():
    here = Path(__file__).resolve().parent
    folders = (here, here / "../../src/MergeTraci.Runs/External")
    source = next((folder.resolve() for folder in folders if (folder / "controller.proto").exists()), None)
    if source is None:
        sys.exit(f"Copy controller.proto from MergeTraci's src/MergeTraci.Runs/External into {here}.")
    # A Python from pyenv or a virtual environment does not look where Debian puts python3-protobuf.
    sys.path.append("/usr/lib/python3/dist-packages")
    with tempfile.TemporaryDirectory() as compiled:
        sys.path.insert(0, compiled)
        try:
            subprocess.run(["protoc", f"--python_out={compiled}", "controller.proto"], cwd=source, check=True)
            return importlib.import_module("controller_pb2")
        except (FileNotFoundError, ImportError) as error:
            sys.exit(f"{error}. Install protoc, and the protobuf package for {sys.executable} (Debian: protobuf-compiler, python3-protobuf).")
        finally:
            del sys.path[0], sys.path[-1]


#: The messages and constants of controller.proto, such as protocol.EXACT.
protocol = _compile_protocol()
if not hasattr(protocol, "Parameter"):
    sys.exit("controller.proto is older than mergetraci_controller.py. Copy both from the same MergeTraci.")

_INSTALLED = [
    Path(folder).resolve()
    for folder in (
        *(sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")),
        *site.getsitepackages(),
        site.getusersitepackages(),
    )
]

_unreported = []
_modules_seen = set()
_module_count = 0


def depends_on(*paths):
    """Names files that the results depend on, such as weights. A sweep does its runs again once one has changed."""
    _unreported.extend(os.path.abspath(path) for path in paths)


def _own_file(module):
    """The file of a module that is the user's own, or None."""
    # Asking a lazy module for an attribute would load it.
    facts = object.__getattribute__(module, "__dict__") if issubclass(type(module), type(sys)) else {}
    path = getattr(facts.get("__loader__"), "archive", None) or facts.get("__file__")
    if module is protocol or not isinstance(path, str) or not os.path.isfile(path):
        return None
    # Debian's Python has its sitecustomize.py as a link into /etc.
    real = Path(path).parent.resolve() / "sitecustomize.py" if facts.get("__name__") == "sitecustomize" else Path(path).resolve()
    is_installed = {"site-packages", "dist-packages"} & set(real.parts) or any(folder in real.parents for folder in _INSTALLED)
    return None if is_installed else path


def _report_files(files):
    """Adds those that are new, modules that have been imported meanwhile included."""
    global _module_count
    if len(sys.modules) != _module_count:
        modules = dict(sys.modules)
        depends_on(*filter(None, (_own_file(modules[name]) for name in sorted(modules.keys() - _modules_seen))))
        _modules_seen.update(modules)
        _module_count = len(modules)
    files.extend(_unreported)
    _unreported.clear()


def _set_parameters(controller, context, ready):
    """A parameter is a public attribute that holds a number, True or False, a text or None. A value must be of its default's kind."""
    for name in dir(controller):
        is_plain = not name.startswith("_") and not isinstance(getattr(type(controller), name, None), property)
        default = getattr(controller, name, ()) if is_plain else ()
        if default is not None and not isinstance(default, (int, float, str)):
            continue
        ready.known_parameters.append(name)
        if name in context.parameters:
            setattr(controller, name, _like(default, name, context.parameters[name]))


def _like(default, name, parameter):
    kind = parameter.WhichOneof("value")
    value = getattr(parameter, kind)
    if kind == "number" and value.is_integer() and not isinstance(default, float):
        value = int(value)
    if isinstance(default, str):
        return str(value).lower() if kind == "flag" else str(value)
    if default is not None and kind != ("flag" if isinstance(default, bool) else "number"):
        sys.exit(f"Controller.External.Parameters.{name} must be {'true or false' if isinstance(default, bool) else 'a number'}, not {value!r}.")
    return value


def read(kind):
    """The next message, or None once the run is over."""
    size, shift = 0, 0
    while byte := sys.stdin.buffer.read(1):
        size |= (byte[0] & 0x7F) << shift
        shift += 7
        if byte[0] < 0x80:
            body = sys.stdin.buffer.read(size)
            return kind.FromString(body) if len(body) == size else None
    return None


def write(reply):
    body = reply.SerializeToString()
    size, header = len(body), bytearray()
    while size >= 0x80:
        header.append(size & 0x7F | 0x80)
        size >>= 7
    _replies.write(header + bytes([size]) + body)
    _replies.flush()


def serve(controller):
    """Calls controller.start(context, ready) once and controller.control(snapshot, commands) at every step.

    Before that, each parameter of the run replaces the controller's attribute of the same name.
    """
    context = read(protocol.Start)
    if context is None:
        sys.exit("This program is for MergeTraci to start: use --command ...")
    reply = protocol.Reply(ready=protocol.Ready(protocol_version=PROTOCOL_VERSION))
    _set_parameters(controller, context, reply.ready)
    controller.start(context, reply.ready)
    _report_files(reply.ready.files)
    write(reply)
    while (snapshot := read(protocol.Snapshot)) is not None:
        reply = protocol.Reply(commands=protocol.Commands(step=snapshot.step))
        controller.control(snapshot, reply.commands)
        _report_files(reply.commands.files)
        write(reply)
