"""What the Python tests share. They use the package in the checkout, with the program that `dotnet build` has made."""

import functools
import json
import os
import shutil
import subprocess
import sys
import tempfile
import textwrap
import time
import unittest
import warnings
from pathlib import Path

import numpy as np

import mergetraci

REPOSITORY = Path(__file__).resolve().parents[2]
PACKAGE_FOLDER = Path(mergetraci.__file__).resolve().parents[1]

#: A short run on `field` in which vehicles finish after the warm-up.
SHORT = {"engine": "builtin", "duration": 260, "set": {"Measure.WarmUpSeconds": 60}}

#: The same on a road that SUMO runs in about a second.
SHORT_ON_SUMO = {
    "engine": "sumo",
    "duration": 70,
    "set": {"Measure.WarmUpSeconds": 10, "Site.UpstreamMetres": 500, "Site.FeederMetres": 0, "Site.MainlineLanes": 2},
}


def needs(is_there, what):
    """Skips a test visibly without a tool, except in CI, where it then fails."""
    return unittest.skipUnless(is_there or os.environ.get("REQUIRE_TEST_TOOLS"), f"needs {what}")


needs_sumo = needs(shutil.which("sumo"), "SUMO")
needs_linux = unittest.skipUnless(sys.platform == "linux", "reads /proc")


class Case(unittest.TestCase):
    """Keeps the runs' own warnings out of the output."""

    def setUp(self):
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("ignore", mergetraci.MergeTraciWarning)

    @functools.cached_property
    def folder(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return Path(folder.name).resolve()

    def keep(self, env):
        self.addCleanup(env.close)
        return env

    def write(self, name, text):
        (self.folder / name).write_text(textwrap.dedent(text))
        return self.folder / name

    def start_python(self, *arguments, **options):
        """In the test's folder, which is also its folder for temporary files."""
        variables = {**os.environ, "PYTHONPATH": str(PACKAGE_FOLDER), "PYTHONDONTWRITEBYTECODE": "1", "TMPDIR": str(self.folder)}
        process = subprocess.Popen([sys.executable, *map(str, arguments)], cwd=self.folder, env=variables, stdout=subprocess.PIPE, text=True, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def python(self, *arguments):
        """What another interpreter prints, as JSON."""
        process = self.start_python(*arguments, stderr=subprocess.PIPE)
        output, errors = process.communicate(timeout=300)
        self.assertEqual(process.returncode, 0, errors)
        return json.loads(output)


def numbers(summary):
    """A summary without what tells of how the run was started."""
    return {key: value for key, value in summary.items() if key not in ("timing", "controller", "controllerParameters", "notes", "warnings")}


def play(env, act, seed):
    """One episode: its observations, its rewards and its last info."""
    observation, _ = env.reset(seed=seed)
    observations, rewards, truncated = [observation], [], False
    while not truncated:
        observation, reward, _, truncated, info = env.step(act(observation))
        observations.append(observation)
        rewards.append(reward)
    return np.array(observations), np.array(rewards), info


def descendants(pid):
    found = [int(child) for path in Path(f"/proc/{pid}/task").glob("*/children") for child in _read(path).split()]
    return found + [further for child in found for further in descendants(child)]


def still_running(pids, patience=30):
    """Those that have not ended after a generous wait."""
    deadline = time.monotonic() + patience
    while (left := [pid for pid in pids if _read(f"/proc/{pid}/stat").rpartition(")")[2][1:2] not in ("", "Z")]) and time.monotonic() < deadline:
        time.sleep(0.05)
    return left


def resident_megabytes(pid):
    return int(_read(f"/proc/{pid}/statm").split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


def _read(path):
    try:
        return Path(path).read_text()
    except OSError:
        return ""
