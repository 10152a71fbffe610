"""What a stream can show: its width, its encoding, and whether it takes colour.

Rich's console would say the same, but takes a tenth of a check's time to import.
"""

import contextlib
import os
import sys
from typing import NamedTuple, TextIO

_USUAL_WIDTH = 80
_ESCAPE_CODES = 4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING, in the mode of a Windows console


class Screen(NamedTuple):
    width: int
    encoding: str
    coloured: bool


def _width() -> int:
    """Output that is piped to a pager still ends on the terminal, so any of the three streams may tell."""
    if (given := os.environ.get("COLUMNS", "")).isdecimal() and int(given):
        return int(given)
    for descriptor in (1, 2, 0):
        with contextlib.suppress(OSError, ValueError):
            return os.get_terminal_size(descriptor).columns or _USUAL_WIDTH
    return _USUAL_WIDTH


def _obeys_escape_codes(terminal: TextIO) -> bool:
    """A Windows console prints them as they are, until it is asked not to. An old one cannot be asked."""
    if sys.platform != "win32":
        return os.environ.get("TERM", "").lower() not in ("dumb", "unknown")
    import ctypes
    import msvcrt

    handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(terminal.fileno())), ctypes.c_ulong()
    windows = ctypes.windll.kernel32
    return bool(
        windows.GetConsoleMode(handle, ctypes.byref(mode))
        and windows.SetConsoleMode(handle, mode.value | _ESCAPE_CODES)
    )


def screen_of(stream: TextIO) -> Screen:
    is_terminal = stream.isatty()
    is_modern = is_terminal and _obeys_escape_codes(stream)
    coloured = (is_modern or bool(os.environ.get("FORCE_COLOR"))) and not os.environ.get("NO_COLOR")
    # An old console starts a new line of its own after the last column.
    width = _width() - (is_terminal and not is_modern)
    return Screen(width, getattr(stream, "encoding", None) or "utf-8", coloured)
