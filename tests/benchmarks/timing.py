"""Clocks and tables that the benchmarks share."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import retwall

ROOT = Path(__file__).parents[2]
CASES = ROOT / "cases"
RELEASE_1_0 = "e9a897d"


def paper(name, values=None):
    return retwall.load(CASES / f"{name}.toml", values)


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def side_by_side(*works, repeats=5):
    """The least time of each, taken in turns so that a busy spell falls on all alike."""
    for work in works:
        work()
    times = [[seconds(work) for work in works] for _ in range(repeats)]
    return [min(column) for column in zip(*times, strict=True)]


# A child's peak starts at its parent's size, so a small process stands between the benchmark and the command.
_WATCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
assert subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode in (0, 1)  # a wall may fail
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def process(*arguments, env=None, source=ROOT):
    """Seconds and peak megabytes of one whole `retwall` command, run from `source` in a folder of its own."""
    command = [sys.executable, "-m", "retwall", *map(str, arguments)]
    env = {**(env or os.environ), "PYTHONPATH": str(source)}
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            [sys.executable, "-c", _WATCHER, *command], cwd=folder, env=env, capture_output=True
        )
    assert done.returncode == 0, done.stderr.decode()
    elapsed, peak = map(float, done.stdout.split())
    return elapsed, peak / (1e6 if sys.platform == "darwin" else 1e3)


@contextmanager
def release_1_0():
    """A folder with its source and its cases, to give `process`."""
    archive = subprocess.run(
        ["git", "archive", RELEASE_1_0, "retwall", "cases"], cwd=ROOT, capture_output=True, check=True
    )
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
        yield Path(folder)


def settings(values):
    return [part for path, value in values.items() for part in ("--set", f"{path}={value}")]


def heading(title, *columns):
    print(f"\n## {title}\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}", flush=True)


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def duration(value):
    scale, unit = next(
        (pair for pair in ((1, "s"), (1e-3, "ms"), (1e-6, "µs")) if value >= pair[0]), (1e-9, "ns")
    )
    return f"{value / scale:.3g} {unit}"


def against(value, limit, *, least=False):
    return "met" if (value >= limit if least else value <= limit) else "MISSED"
