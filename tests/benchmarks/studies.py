"""Sweeps as whole processes."""

from tests.benchmarks.timing import CASES, against, duration, heading, process, row, settings

STUDY = CASES / "dagdeviren-cantilever.toml"


def main():
    process("optimize", STUDY)
    heading("Dağdeviren's 500 problems", "Search", "Time", "Limit", "")
    time = process("sweep", STUDY, *settings({"optimize.runs": 30}))[0]
    row("`abc`, 30 runs each: 1.5e9 evaluations", duration(time), "180 s", against(time, 180))
    heading("Sweeps of checks, without plots", "Rows", "Time", "Peak of the largest process")
    for rows in (2000, 20_000):
        values = {"sweep.loads.surcharge": f"{{ min = 0, max = 0.99999, step = {1 / rows} }}"}
        arguments = (
            "sweep",
            CASES / "jelusic-gravity.toml",
            "--task",
            "check",
            "--no-plots",
            *settings(values),
        )
        time, peak = process(*arguments)
        row(f"{rows:,}", duration(time), f"{peak:.0f} MB")
