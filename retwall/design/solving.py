"""Running an algorithm until its winners are confirmed."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from retwall.case import Case
from retwall.design.problem import WallProblem
from retwall.search.algorithms import exhaust, grid_size, near, none_cheaper, search, side_by_side
from retwall.search.problem import Found

AUTO_WORK = 2e8
"""The work that `auto` will spend on a proof: about twenty seconds of one core.

It gives up as soon as one part of the grid has taken more than its share, so a hopeless proof costs little.
"""

_BOUND_WORK = 1e7  # on each step towards a lower bound
_BOUND_SHARES = (0.99, 0.97, 0.94, 0.9, 0.85, 0.8, 0.7, 0.6, 0.4, 0.2)  # of the best cost

MOST_SLOW_TRIALS = 5000
"""The largest grid that `auto` goes through when each trial is slow."""

FILTER_REPAYS = 1_000_000
"""The evaluations of a bee colony from which a vector filter is worth compiling."""


class Solution(NamedTuple):
    algorithm: str
    runs: list[Found]
    exhaustive: bool
    lower_bound: float | None = None  # of the objective, where a proof was cut short
    stopped: str = ""  # how it was stopped early, such as "by Ctrl-C"


def _spent(earlier: Found, later: Found) -> Found:
    """The later design, charged with the evaluations of an earlier one that did not hold."""
    return earlier._replace(violation=math.inf, history=()).then(later)


def settle(
    problem: WallProblem, attempt: Callable[[Sequence[int]], list[Found]], seeds: Sequence[int]
) -> list[Found]:
    """A design for each seed. A run whose winner is not confirmed is made again on the changed problem."""
    found = dict(zip(seeds, attempt(seeds), strict=True))
    while seeds := [seed for seed in seeds if found[seed].passes and not problem.confirms(found[seed])]:
        for seed, again in zip(seeds, attempt(seeds), strict=True):
            found[seed] = _spent(found[seed], again)
    return list(found.values())


def _guess(problem: WallProblem, seed: int) -> Found:
    if problem.first_guess and (found := near(problem, problem.first_guess, seed)).passes:
        return found
    return search(problem, "guess", problem.case.optimize, [seed])[0]


def heuristic(problem: WallProblem, algorithm: str, seeds: Sequence[int]) -> list[Found]:
    if algorithm == "guess":
        return settle(problem, lambda own: [_guess(problem, seed) for seed in own], seeds)
    if algorithm == "auto" and problem.slow_trials:
        return settle(problem, lambda own: [side_by_side(problem, seed) for seed in own], seeds)
    return settle(problem, lambda own: search(problem, algorithm, problem.case.optimize, own), seeds)


def _require_grid(case: Case, problem: WallProblem) -> None:
    for own in problem.ranges:
        if not own.values:
            remedy = "Give it one, or choose another algorithm."
            raise case.error(f"optimize.vary.{own.name}", f"has no step, which exact needs. {remedy}")
    size, most = grid_size(problem), case.optimize.exact.max_designs
    if size > most:
        remedy = "Take coarser steps, use auto, or raise optimize.exact.max_designs."
        raise case.error("optimize.vary", f"makes {size:.3g} designs, and exact takes {most:.3g}. {remedy}")


def _prove(problem: WallProblem, start: Found, budget: float) -> tuple[Found, bool]:
    while True:
        found, whole = exhaust(problem, start, budget)
        if found.values == start.values or not found.passes or problem.confirms(found):
            return found, whole
        start = start._replace(evaluations=found.evaluations)


def lower_bound(problem: WallProblem, best: Found) -> float | None:
    """The highest of a few costs below the best for which a short proof succeeds. Samples prove nothing."""
    settings = problem.case.optimize
    if settings.target or not best.passes or grid_size(problem) > settings.exact.max_designs:
        return None
    bounds = (none_cheaper(problem, share * best.cost, _BOUND_WORK) for share in _BOUND_SHARES)
    return next((bound for bound in bounds if bound is not None), None)


def solve(problem: WallProblem) -> Solution:
    settings = problem.case.optimize
    algorithm, seeds = settings.algorithm, range(settings.seed, settings.seed + settings.runs)
    if algorithm == "exact":
        _require_grid(problem.case, problem)
    guess = None
    most = MOST_SLOW_TRIALS if algorithm == "auto" and problem.slow_trials else math.inf
    if algorithm in ("exact", "auto") and grid_size(problem) <= min(settings.exact.max_designs, most):
        (guess,) = heuristic(problem, "guess", seeds[:1])
        guess, whole = _prove(problem, guess, math.inf if algorithm == "exact" else AUTO_WORK)
        if whole and not guess.passes:  # look harder for the nearest
            guess = guess.then(heuristic(problem, "auto", seeds[:1])[0])
        if whole:
            return Solution("exact", [guess] + [guess._replace(evaluations=0)] * (len(seeds) - 1), True)
    if algorithm == "abc" and len(seeds) * settings.abc.colony * settings.abc.cycles >= FILTER_REPAYS:
        problem.prepare_filter(search(problem, "guess", settings, seeds[:1])[0])
    runs = heuristic(problem, algorithm, seeds)
    if guess is None:
        return Solution("de+polish" if algorithm == "auto" else algorithm, runs, False)
    runs[0] = guess.then(runs[0])
    return Solution("de+polish", runs, False, lower_bound(problem, runs[0]))
