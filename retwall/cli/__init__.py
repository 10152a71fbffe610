"""The command line. Each command is the function of its name in the module of its name.

A command returns its exit status. It lets CaseError, OSError and Ctrl-C rise: `status` reports them.
"""

import atexit
import contextlib
import gc
import os
import sys
from collections.abc import Sequence
from typing import NoReturn


def run(arguments: Sequence[str]) -> int:
    """Run one command line in this process, and return its exit status."""
    try:
        from retwall.cli.application import dispatch

        return dispatch(list(arguments))
    except KeyboardInterrupt:
        return 130
    except Exception:
        # Such as a broken installation. Python would exit 1, which means that the wall fails.
        import traceback

        traceback.print_exc()
        return 3


def _leave(statuses: list[int]) -> None:
    """After every other exit handler. Python would go on to free each object, for a twentieth of a check's time."""
    with contextlib.suppress(OSError, ValueError, IndexError):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(statuses[0])


def main() -> NoReturn:
    """The `retwall` script."""
    # Starting up makes many objects and little garbage. Looking for it, and for
    # Pydantic's plugins, would be a fifth of a check's time.
    gc.set_threshold(200_000)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # NumPy and SciPy would each start threads that spin for a while. No matrix here is large enough for them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    statuses: list[int] = []
    atexit.register(_leave, statuses)
    statuses.append(run(sys.argv[1:]))
    # Python takes a Ctrl-C that passed through `exec`, as in making a dataclass, for unhandled, and would
    # then die of the signal in place of exiting. Another `exec` clears that mark.
    exec("")
    sys.exit(statuses[0])
