"""Cost against carbon: the designs of a grid that no other beats in both."""

import ctypes
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from retwall import compiled
from retwall.analysis import prices
from retwall.case import Case
from retwall.design import optimize, variables
from retwall.design.front_kernel import VALUES, Front
from retwall.design.problem import WallProblem
from retwall.design.solving import solve
from retwall.native import address, field_address
from retwall.results import Result, Search
from retwall.search.algorithms import exhaust
from retwall.search.problem import Found
from retwall.search.record import Run, ceiling_of

_UNIT = "retwall.design.front_kernel.evaluate_front"
_MOST_DESIGNS = 5000


class _Point(NamedTuple):
    cost: float
    carbon: float
    values: tuple[float, ...]

    def found(self) -> Found:
        return Found(self.values, self.values, self.cost, 0.0, 0.0, 0, ())


def _unbeaten(points: Iterable[_Point]) -> list[_Point]:
    """The cheapest first. Of designs that are equal in both, one is kept."""
    front: list[_Point] = []
    for point in sorted(points):
        if not front or ceiling_of(point.carbon) < front[-1].carbon:
            if front and point.cost <= ceiling_of(front[-1].cost):
                front.pop()
            front.append(point)
    return front


class _FrontProblem:
    """Each part of the grid gathers a front of its own, starting from the designs that are `known` to pass."""

    def __init__(self, cost: WallProblem, carbon: WallProblem) -> None:
        self.ranges, self.tolerance = cost.ranges, cost.tolerance
        self._cost, self._carbon = cost, carbon
        self._width = VALUES + len(self.ranges)
        self._parts: list[tuple[Front, ctypes.Array[ctypes.c_double]]] = []
        self.known: list[_Point] = []

    def point(self, values: tuple[float, ...]) -> _Point:
        cost, carbon = (own.margins(own.new_run(), values)[0] for own in (self._cost, self._carbon))
        return _Point(cost, carbon, values)

    def new_run(self) -> Run:
        f, rows = Front(), (ctypes.c_double * (_MOST_DESIGNS * self._width))()
        # The copies use the memories of these designs, which must last as long as they do.
        f.cost, f.carbon = vars(f)["designs"] = self._cost.new_design(), self._carbon.new_design()
        for d in (f.cost, f.carbon):  # they have been copied to new addresses
            d.run.record, d.model_at = address(d), field_address(d, "model")
        numbers = [number for point in self.known for number in (point.cost, point.carbon, *point.values)]
        rows[: len(numbers)] = [*numbers]
        f.rows, f.count, f.room = ctypes.addressof(rows), len(self.known), _MOST_DESIGNS
        f.run.entry, f.run.record = compiled.entry(_UNIT), address(f)
        self._parts.append((f, rows))
        return f.run

    def margins(self, run: Run, values: Sequence[float]) -> tuple[float, list[float]]:
        return self._cost.margins(self._cost.new_run(), values)

    def gathered(self) -> list[_Point]:
        parts, self._parts = self._parts, []
        rows = (own[at * self._width : (at + 1) * self._width] for f, own in parts for at in range(f.count))
        front = _unbeaten(_Point(row[0], row[1], tuple(row[VALUES:])) for row in rows)
        if len(front) > _MOST_DESIGNS or any(f.overflowed for f, _ in parts):
            message = f"gives a front of over {_MOST_DESIGNS:,} designs. Take coarser steps."
            raise self._cost.case.error("optimize.vary", message)
        return front


def _require_a_front(case: Case) -> None:
    for name in ("cost", "carbon"):
        if not prices.table(case, name):
            raise case.error(name, f"is missing. A front of cost against carbon needs the rates of [{name}].")
    variables.refuse_a_target(case, "The front is of walls that pass the code's factored checks")
    for own in variables.ranges(case):
        if not own.values:
            raise case.error(f"optimize.vary.{own.name}", "has no step, which the front needs. Give it one.")


def carbon_front(case: Case) -> list[Result]:
    """From the cheapest design to that of least carbon. If none passes, the list holds only the nearest."""
    _require_a_front(case)
    exact = {"optimize.algorithm": "exact", "optimize.runs": None}
    cost, carbon = (
        WallProblem(case.with_values({**exact, "optimize.objective": name})) for name in ("cost", "carbon")
    )
    cheapest = solve(cost).runs[0]
    if not cheapest.passes:
        return [optimize(cost.case)]
    cleanest, problem = solve(carbon).runs[0], _FrontProblem(cost, carbon)
    problem.known = _unbeaten(problem.point(end.values) for end in (cheapest, cleanest))
    # Whatever costs more than the design of least carbon is beaten by it.
    limit = cleanest._replace(
        cost=problem.known[-1].cost, evaluations=cheapest.evaluations + cleanest.evaluations
    )
    while True:
        limit = exhaust(problem, limit, math.inf)[0]
        front = problem.gathered()
        # One that fails the full search for slip circles leaves its circle behind, for the next pass.
        problem.known = [point for point in front if cost.confirms(point.found())]
        if len(problem.known) == len(front):
            return [_result(cost, point, limit.evaluations) for point in front]


def _result(problem: WallProblem, point: _Point, evaluations: int) -> Result:
    result, resting = problem.result(point.found()), variables.on_bounds(problem.ranges, point.values)
    search = Search("exact", evaluations, result.passes is not False, "cost", result.cost, on_bounds=resting)
    return replace(result, search=search)
