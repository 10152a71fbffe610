"""`make bench`: speed and memory, beside peers in the same run. Name parts to run only those."""

import importlib
import os
import platform
import sys

from retwall import threads
from retwall.compiled.units import processor

PARTS = (
    *("real_sites", "generated_sites", "papers", "commands", "studies", "whole_wall"),
    *("kernels", "searches", "sampling", "slips", "compiling"),
)

if __name__ == "__main__":
    chosen = sys.argv[1:] or PARTS
    if unknown := set(chosen) - set(PARTS):
        sys.exit(f"{', '.join(unknown)}: not a benchmark. Use {', '.join(PARTS)}.")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    print(f"{processor()[0]}, {threads.jobs()} cores, Python {platform.python_version()}")
    for part in chosen:
        importlib.import_module(f"tests.benchmarks.{part}").main()
