"""A search that Ctrl-C or a time limit cuts short still gives the best wall that it had met."""

import logging
import math
import time

from retwall.analysis.prices import table
from retwall.case import Case
from retwall.case.units import show
from retwall.design.problem import WallProblem
from retwall.design.solving import Solution, heuristic, lower_bound, solve
from retwall.design.stop_request import requested_stop
from retwall.search.problem import Found
from retwall.search.watch import Watch, watching
from retwall.threads import OutOfTimeError, until

_MOST_TRIED = 4  # of the cheapest designs met, before a quick search takes over


def _describe(case: Case, value: float) -> str:
    objective = case.optimize.objective
    value, per_length = show(value, "/m", case.units if table(case, objective) else "si")
    return f"least {objective} so far {value:,.2f}{per_length}"


def _best_standing(problem: WallProblem, met: list[Found]) -> Found:
    cheapest = sorted({found.values: found for found in met}.values(), key=lambda found: found.cost)
    open_ones = [found for found in cheapest if not problem.is_rejected(found)][:_MOST_TRIED]
    if standing := next(filter(problem.stands_for_now, open_ones), None):
        return standing
    return heuristic(problem, "guess", [problem.case.optimize.seed])[0]


def solve_or_stop(problem: WallProblem) -> Solution:
    if (stop := requested_stop()) is None:
        return solve(problem)
    watch = Watch(lambda value: _describe(problem.case, value))
    with watching(watch):
        try:
            with until(time.monotonic() + (stop.seconds or math.inf)):
                return solve(problem)
        except OutOfTimeError:
            cause = "at its time limit"
        except KeyboardInterrupt:
            stop.interrupted, cause = True, "by Ctrl-C"
            if not watch.met:
                raise
            logging.getLogger("retwall").info("Checking the best wall so far. Press Ctrl-C again to drop it.")
        best = _best_standing(problem, watch.met)
        bound = lower_bound(problem, best)
        if best.passes:  # looking for the bound may have met a cheaper one
            best = _best_standing(problem, [*watch.met, best])
    if stop.interrupted and not best.passes:
        raise KeyboardInterrupt
    best = best._replace(evaluations=max(watch.evaluations, best.evaluations), history=())
    return Solution(problem.case.optimize.algorithm, [best], False, bound, cause)
