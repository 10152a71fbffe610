"""A command's wish that its searches end early, with their best wall so far, on Ctrl-C or at a time limit."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass
class EarlyStop:
    seconds: float | None  # that the search may take, once it is compiled and set up
    interrupted: bool = False  # set if Ctrl-C stopped it


_STOP: ContextVar[EarlyStop | None] = ContextVar("early_stop", default=None)


@contextmanager
def stopping_early(seconds: float | None) -> Iterator[EarlyStop]:
    """Outside this, Ctrl-C leaves a search at once with no result, as a sweep needs."""
    token = _STOP.set(stop := EarlyStop(seconds))
    try:
        yield stop
    finally:
        _STOP.reset(token)


def requested_stop() -> EarlyStop | None:
    return _STOP.get()
