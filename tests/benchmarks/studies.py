"""Sweeps as whole processes."""

from tests.benchmarks.timing import (
    CASES,
    ROOT,
    against,
    duration,
    heading,
    process,
    release_1_0,
    row,
    settings,
)

STUDY = CASES / "dagdeviren-cantilever.toml"


def _sweep_of_checks(rows, source):
    values = {"sweep.loads.surcharge": f"{{ min = 0, max = 0.99999, step = {1 / rows} }}"}
    case = source / "cases" / "jelusic-gravity.toml"
    return process("sweep", case, "--task", "check", "--no-plots", *settings(values), source=source)


def main():
    process("optimize", STUDY)
    heading("Dağdeviren's 500 problems", "Search", "Time", "Limit", "")
    time = process("sweep", STUDY, *settings({"optimize.runs": 30}))[0]
    row("`abc`, 30 runs each: 1.5e9 evaluations", duration(time), "180 s", against(time, 180))
    heading("Sweeps of checks, without plots", "Rows", "Time", "Peak of the largest process", "Release 1.0")
    with release_1_0() as release:
        for rows in (2000, 20_000):
            (time, peak), (before, _) = _sweep_of_checks(rows, ROOT), _sweep_of_checks(rows, release)
            row(f"{rows:,}", duration(time), f"{peak:.0f} MB", duration(before))
