"""Whole commands on two real sites, beside release 1.0 and on one core."""

from functools import partial

import retwall
from retwall import threads
from retwall.case import parse_assignment
from tests.benchmarks.timing import (
    CASES,
    against,
    duration,
    heading,
    process,
    release_1_0,
    row,
    settings,
    side_by_side,
)

CANTILEVER, GEOGRID = CASES / "sites" / "cantilever.toml", CASES / "sites" / "geogrid.toml"
KEY = {
    "method.passive": 0.5,
    "wall.key_width": 0.4,
    "wall.key_depth": 0.5,
    "optimize.vary.key_depth": "{ min = 0, max = 1, step = 0.1 }",
}
EXACT = {"optimize.algorithm": "exact"}  # the only way to a proof in release 1.0

# The work, its limit in seconds, the command, its settings, and what release 1.0 needs besides.
ROWS = (
    ("Prove the cantilever's optimum", 2, ("optimize", CANTILEVER), {}, EXACT),
    ("The same with a key of any depth", 4, ("optimize", CANTILEVER), KEY, EXACT),
    ("A million Monte Carlo samples of it", 2.5, ("reliability", CANTILEVER), {}, {}),
    (
        "Design it for an index of 3.8",
        10,
        ("optimize", CANTILEVER),
        {"optimize.target_reliability_index": 3.8},
        {},
    ),
    ("Design the geogrid wall for 1e-4", 10, ("optimize", GEOGRID), {}, {}),
)
# Quick work that compiles the same kernels.
WARMING = (
    ("optimize", CANTILEVER, "--set", "optimize.vary.toe=[1.5]"),
    ("reliability", CANTILEVER, "--set", "reliability.samples=1000"),
    ("reliability", GEOGRID),
    ("optimize", GEOGRID, "--set", "optimize.vary.spacing=[0.2]", "--set", "optimize.vary.upper_length=[15]"),
)


def _gain_of_the_work_alone(command, path, values):
    """From a second core, in this process: with no start of Python, no imports and no files."""
    case = retwall.load(path, dict(parse_assignment(f"{key}={value}") for key, value in values.items()))

    def work(cores):
        with threads.limited(cores):
            getattr(retwall, command)(case)

    single, both = side_by_side(partial(work, 1), partial(work, 2))
    return single / both


def main():
    gains = ("Two cores over one", "The same for the work alone")
    heading("Real sites", "Work", "Release 1.0", "Now", "Times as fast", "Limit", "", *gains)
    with release_1_0() as release:
        for arguments in WARMING:
            process(*arguments, source=release)
        for label, limit, arguments, values, then in ROWS:
            command = (*arguments, *settings(values))
            alone = _gain_of_the_work_alone(*arguments, values)
            turns = [[process(*command, "--jobs", cores)[0] for cores in (1, 2)] for _ in range(5)]
            single, both = map(min, zip(*turns, strict=True))
            before = process(*command, *settings(then), source=release)[0]
            speeds = (duration(before), duration(both), f"{before / both:.1f}")
            row(label, *speeds, f"{limit} s", against(both, limit), f"{single / both:.2f}", f"{alone:.2f}")
