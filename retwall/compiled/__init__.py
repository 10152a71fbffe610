"""Machine code for the kernels: compiled once by Numba, then loaded from a cache without it."""

import logging
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from retwall import threads, trace
from retwall.compiled import cache
from retwall.compiled.errors import CompileError
from retwall.compiled.loading import load
from retwall.compiled.units import entry_function, entry_point
from retwall.native import Struct, address, call

__all__ = ["CompileError", "entry", "fall_back", "prepare", "run", "run_each"]

_log = logging.getLogger(__name__)
_lock = threading.Lock()
_loaded: dict[str, tuple[int, Any]] = {}  # the entry's address, and the engine that owns its memory
_plain: set[str] = set()  # the units that `run` could not have compiled


def entry(unit: str) -> int:
    """The address of a unit's entry point, for `retwall.native.call`."""
    if unit not in _loaded:
        prepare(unit)
    return _loaded[unit][0]


def run(unit: str, record: Struct) -> float:
    """Call a unit on a record. If it cannot be compiled, the same functions run as plain Python."""
    if unit in _plain and unit not in _loaded:
        return _run_as_python(unit, record)
    try:
        return call(entry(unit), address(record))
    except CompileError as error:
        return fall_back(unit, record, error)


def run_each(unit: str, records: Sequence[Struct]) -> None:
    """`run` on several records, side by side once the unit is loaded."""
    if records and unit not in _plain:
        try:
            prepare(unit)
        except CompileError as error:
            fall_back(unit, records[0], error)
            records = records[1:]
    threads.each(lambda record: run(unit, record), records)


def fall_back(unit: str, record: Struct, error: CompileError) -> float:
    """Run a unit as plain Python, because it or one that it calls could not be compiled."""
    if not _plain:
        _log.warning("%s\nMeanwhile the check runs in plain Python, which is slower.", error)
    _plain.add(unit)
    return _run_as_python(unit, record)


def _run_as_python(unit: str, record: Struct) -> float:
    function = entry_function(unit)
    layout = next(iter(function.__annotations__.values()))  # machine code takes the memory as this record
    with trace.recording():  # machine code leaves no working, so this one's is dropped
        return float(function(layout.from_buffer(record)))


def prepare(*units: str) -> None:
    """Load several units, compiling side by side those that are not in the cache."""
    with _lock:
        with _needing_llvmlite():
            stored = {unit: cache.read(unit) for unit in units if unit not in _loaded}
        if missing := [unit for unit, code in stored.items() if code is None]:
            from retwall.compiled.builders import build

            stored |= build(missing)
        with _needing_llvmlite():
            for unit, code in stored.items():
                _loaded[unit] = load(entry_point(unit).rpartition(".")[2], code=code)


@contextmanager
def _needing_llvmlite() -> Iterator[None]:
    """It may be missing, of another version, unable to load its library, or barred from running code."""
    try:
        yield
    except (ImportError, OSError, AttributeError, RuntimeError) as error:
        raise CompileError.because(f"llvmlite does not work ({type(error).__name__}: {error})") from error
