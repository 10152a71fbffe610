"""Compiled work on several cores. Machine code holds no interpreter lock, so threads are enough."""

import math
import os
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

_JOBS: ContextVar[int | None] = ContextVar("jobs", default=None)
_DEADLINE: ContextVar[float] = ContextVar("deadline", default=math.inf)
_AHEAD = 8  # items in hand for each thread, so that one slow item does not leave the others idle


class OutOfTimeError(Exception):
    """Work on the threads has outlasted `until`."""


def jobs() -> int:
    """How many cores to use: all that this process may, unless `limited` says otherwise."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return _JOBS.get() or cores or 1


@contextmanager
def limited(count: int | None) -> Iterator[None]:
    token = _JOBS.set(count)
    try:
        yield
    finally:
        _JOBS.reset(token)


@contextmanager
def until(deadline: float) -> Iterator[None]:
    """Stop work on the threads at this reading of `time.monotonic`."""
    token = _DEADLINE.set(deadline)
    try:
        yield
    finally:
        _DEADLINE.reset(token)


def in_order(
    work: Callable[[T], R],
    items: Iterable[T],
    *,
    tick: Callable[[], None] = lambda: None,
    stop: Callable[[], None] = lambda: None,
) -> Generator[R, None, None]:
    """`map` on `jobs()` threads, with only a few items in hand at a time.

    The calling thread only waits, so Ctrl-C reaches it at once. It calls `tick` ten times a second, and
    `stop` as it leaves: work that can last must end soon after that. The work itself is limited to one core.
    """
    from concurrent.futures import Future, ThreadPoolExecutor, wait

    count = jobs()
    pending: deque[Future[R]] = deque()

    def first() -> R:
        while time.monotonic() < _DEADLINE.get():
            if wait([pending[0]], timeout=0.1).done:
                return pending.popleft().result()
            tick()
        raise OutOfTimeError

    pool = ThreadPoolExecutor(count, initializer=_JOBS.set, initargs=(1,))
    try:
        for item in items:
            pending.append(pool.submit(work, item))
            if len(pending) > _AHEAD * count:
                yield first()
        while pending:
            yield first()
    finally:
        stop()
        pool.shutdown(cancel_futures=True)


def each(work: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """`map` for work so brief that Ctrl-C can wait for it. It starts no thread where none would help."""
    return list(in_order(work, items) if min(jobs(), len(items)) > 1 else map(work, items))
