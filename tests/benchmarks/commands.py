"""Whole processes on the `init` cantilever, with a warm cache, against their limits."""

import statistics

from tests.benchmarks.timing import against, duration, heading, process, row, settings
from tests.plain_walls import template

CANTILEVER = template("cantilever")
REAL_SITE = {
    "water.behind": 1.5,
    "water.front": 0.5,
    "seismic.kh": 0.12,
    "seismic.kv": 0.06,
    "method.passive": 1,
    "wall.key_width": 0.4,
    "optimize.vary.heel.max": 6,
    "optimize.vary.key_depth": "{ min = 0, max = 1.2, step = 0.1 }",
}
INDEX = {"optimize.target_reliability_index": 4.7}

COMMANDS = (
    ("Check the `init` cantilever, with two circle searches", None, ("check", CANTILEVER), {}),
    ("Prove the `init` cantilever's optimum", 3, ("optimize", CANTILEVER), {}),
    ("Design it for an index of 4.7", 10, ("optimize", CANTILEVER), INDEX),
    (
        "Optimise it with water, a key, an earthquake and overall stability",
        5,
        ("optimize", CANTILEVER),
        REAL_SITE,
    ),
    (
        "The same where it must have a key",
        5,
        ("optimize", CANTILEVER),
        REAL_SITE | {"optimize.vary.key_depth": "{ min = 0.3, max = 1.2, step = 0.1 }"},
    ),
)


def main():
    heading("Whole commands", "Command", "Time", "Limit", "")
    for label, limit, arguments, values in COMMANDS:
        warming = process(*arguments, *settings(values))[0]
        time = statistics.median(
            process(*arguments, *settings(values))[0] for _ in range(5 if warming < 2 else 1)
        )
        row(label, duration(time), f"{limit} s" if limit else "", against(time, limit) if limit else "")
