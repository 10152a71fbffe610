"""Whole commands on the papers' walls, in turns with release 1.0."""

from tests.benchmarks.timing import ROOT, against, duration, heading, process, release_1_0, row, settings

_SECONDS_OF_TURNS, _FEWEST_TURNS = 20, 3

# The work, its limit in seconds, the command, the case and its settings.
ROWS = (
    ("Check Jelušič's wall", 0.5, "check", "jelusic-gravity", {}),
    ("Prove its optimum (printed: 6.5 s)", 2, "optimize", "jelusic-gravity", {}),
    (
        "Design it for 1e-4 (printed: 5,140 s)",
        5,
        "optimize",
        "jelusic-gravity",
        {"optimize.target_failure_probability": 1e-4},
    ),
    (
        "Design it for an index of 4.7",
        10,
        "optimize",
        "jelusic-gravity",
        {"optimize.target_reliability_index": 4.7},
    ),
    ("Trade-off of four families at four targets", 30, "tradeoff", "jelusic-tradeoff", {}),
    (
        "Khalife's polyline, 200 segments by 400 steps",
        3,
        "optimize",
        "khalife-polyline",
        {"optimize.segments": 200, "optimize.steps": 400},
    ),
    (
        "Dağdeviren's 500 problems with `auto`",
        10,
        "sweep",
        "dagdeviren-cantilever",
        {"optimize.algorithm": "auto"},
    ),
)


def _least_times(command, case, values, sources):
    """Each source reads its own copy of the case. The first turn may compile, and is not counted."""

    def turn():
        return [
            process(command, source / "cases" / f"{case}.toml", *settings(values), source=source)[0]
            for source in sources
        ]

    turn()
    turns = []
    while len(turns) < _FEWEST_TURNS or sum(map(sum, turns)) < _SECONDS_OF_TURNS:
        turns.append(turn())
    return map(min, zip(*turns, strict=True))


def main():
    heading("The papers' walls", "Work", "Release 1.0", "Now", "Now over 1.0", "Limit", "")
    with release_1_0() as release:
        for label, limit, *work in ROWS:
            before, now = _least_times(*work, (release, ROOT))
            row(
                label,
                duration(before),
                duration(now),
                f"{now / before:.2f}",
                f"{limit} s",
                against(now, limit),
            )
