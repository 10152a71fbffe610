"""`retwall optimize`."""

from typing import Annotated

import typer

import retwall
from retwall.cli import status
from retwall.cli.batch import Job, Outcome, each_case
from retwall.cli.files import older, require_writable, store
from retwall.cli.options import AsJson, CaseFiles, Jobs, Out, Settings
from retwall.design.stop_request import stopping_early
from retwall.output.result_files import DESIGN, LISTINGS, NEAREST, SEARCH_FILES, result_files
from retwall.results import Result
from retwall.threads import limited


def _write(result: Result, job: Job, report: bool) -> str:
    files: dict[str, str | bytes] = {**result_files(result)}
    if report:
        from retwall.output.report import report_files

        files |= report_files(result)
    written = store(job.folder, files, job.inputs, SEARCH_FILES | LISTINGS, result.case)
    return written + older(job.folder, files, job.inputs)


def optimize(
    paths: CaseFiles = None,
    settings: Settings = None,
    as_json: AsJson = False,
    out: Out = None,
    report: Annotated[
        bool, typer.Option("--report", help="Also write the calculation report and the drawings.")
    ] = False,
    jobs: Jobs = None,
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="Stop each search by then, with its best wall so far."),
    ] = None,
) -> int:
    """Find the best wall that passes.

    It is written as design.toml, a complete case. If none passes, the nearest is written as nearest.toml.
    Ctrl-C writes the best wall so far.

    Examples:
      retwall optimize
      retwall optimize wall.toml --report
      retwall optimize --set optimize.objective=carbon
      retwall optimize --set optimize.target_failure_probability=1e-4
    """
    if time_limit is not None and not time_limit > 0.0:
        raise typer.BadParameter("must be a number of seconds above 0.", param_hint="--time-limit")

    def work(job: Job) -> Outcome:
        require_writable(job.folder, (DESIGN, NEAREST), job.inputs)
        with stopping_early(time_limit) as stop:
            result = retwall.optimize(job.case)
        code = status.INTERRUPTED if stop.interrupted else status.verdict(result.passes)
        return Outcome(result, code, lambda: _write(result, job, report))

    with limited(jobs):
        return each_case(work, paths, settings, as_json, out)
