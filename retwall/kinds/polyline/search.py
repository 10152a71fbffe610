"""The polyline face of least base moment or strain energy."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from retwall.analysis import check
from retwall.analysis.applicable_checks import failure_modes
from retwall.case import Case
from retwall.design.confirming import confirming_settings
from retwall.design.stop_request import requested_stop
from retwall.kinds.polyline import faces
from retwall.kinds.polyline.paths import Array, Fill
from retwall.mechanics.angles import tan_degrees
from retwall.results import Result, Search

MOST_VARIANTS = 5000
"""A grid with no more faces than this has them all listed."""


def _heights(case: Case) -> Array:
    """The case's own, unless the search asks for another number of segments."""
    wall = case.wall
    count = case.optimize.segments or len(wall.heights or wall.offsets or ())
    if not count:
        raise case.error(
            "optimize.segments", 'is missing. Give the number of segments, or shape = "bilinear".'
        )
    shares = np.array(wall.heights) if wall.heights and len(wall.heights) == count else np.ones(count)
    return shares * (wall.height or 0.0) / shares.sum()


def _refuse_settings(case: Case) -> None:
    search = case.optimize
    if search.algorithm not in ("auto", "exact"):
        message = (
            f"cannot be {search.algorithm} for a polyline, which has a search of its own. Use auto or exact."
        )
        raise case.error("optimize.algorithm", message)
    if search.algorithm == "exact" and search.shape == "bilinear":
        raise case.error("optimize.algorithm", "is exact, but a bilinear face has no grid. Use auto.")
    if search.algorithm == "exact" and search.steps is None:
        raise case.error(
            "optimize.algorithm", "is exact, which needs a grid. Give optimize.steps, or use auto."
        )
    if search.runs > 1:
        raise case.error("optimize.runs", "must be 1 for a polyline, whose search draws no random numbers.")
    if search.target is not None:
        failure_modes(case, {})


def _require_enumeration(case: Case, count: int, steps: int) -> None:
    most = case.optimize.exact.max_designs
    if not faces.can_enumerate(count, steps, most):
        fits = faces.can_enumerate(count, steps, math.inf)
        size = f"more than optimize.exact.max_designs ({most:,})" if fits else "too many"
        message = (
            f"is exact, but {count} segments by {steps} steps give {size} faces to compare by strain energy."
        )
        raise case.error("optimize.algorithm", f"{message} Take a coarser grid, or use auto.")


def _unused(case: Case) -> Iterator[str]:
    search, given = case.optimize, case.wall.heights
    for name in ("seed", "de", "abc", "rcga", "sqp"):
        if case.given(f"optimize.{name}"):
            yield f"optimize.{name} has no effect on a polyline, which has a search of its own."
    if (stop := requested_stop()) and stop.seconds:
        yield "--time-limit has no effect on a polyline, whose search takes seconds."
    enumerates = search.objective == "strain_energy" and search.steps and search.shape != "bilinear"
    if case.given("optimize.exact.max_designs") and not enumerates:
        yield "optimize.exact.max_designs has no effect: this search does not visit every face."
    if given and search.shape != "bilinear" and search.segments not in (None, len(given)):
        yield f"wall.heights has {len(given)} values, so the search's {search.segments} segments are equal instead."


def _design(case: Case, found: faces.Found) -> Case:
    offsets, heights = ([float(f"{x:.12g}") for x in values] for values in (found.offsets, found.heights))
    equal = len(set(heights)) == 1
    changes = {"wall.offsets": offsets, "wall.heights": None if equal else heights, "sweep": None}
    target = case.optimize.target
    return case._with_si_values(changes | (confirming_settings(case, target) if target else {}))


def _against_target(result: Result, search: Search, target: float) -> Result:
    """The search does not see the samples, so its winner is the optimum only if it meets the target."""
    from retwall.probability import reliability

    sampled = reliability(result.case)
    meets = bool(sampled.passes)  # a face that is not confirmed is no design
    missed = f"The face of least {search.objective.replace('_', ' ')} misses the target. No other was tried."
    search = replace(
        search,
        proved_optimal=search.proved_optimal and meets,
        target=target,
        waived=tuple(item.name for item in result.checks if not item.passes),
        obstacle=None if meets else missed,
    )
    warnings = tuple(dict.fromkeys((*result.warnings, *sampled.warnings)))
    return replace(sampled, passes=meets, search=search, warnings=warnings)


def optimize_polyline(case: Case) -> Result:
    _refuse_settings(case)
    settings, soil = case.optimize, case.backfill
    height, run, steps = case.wall.height or 0.0, case.wall.run or 0.0, settings.steps
    fill = Fill(
        soil.unit_weight, tan_degrees(soil.friction_angle or 0.0), case.method.segment_thrust == "reduced"
    )
    limited = settings.target is None and "base_moment" not in case.checks.skip
    goal = faces.Goal(
        settings.objective == "strain_energy", (limited and case.checks.moment_limit) or math.inf
    )
    listed: tuple[tuple[tuple[float, ...], float], ...] = ()
    if settings.shape == "bilinear":
        found = faces.bilinear(fill, goal, height, run)
    elif steps is None:
        found = faces.continuous(fill, goal, _heights(case), run)
    else:
        heights = _heights(case)
        if goal.energy and settings.algorithm == "exact":
            _require_enumeration(case, len(heights), steps)
        found = faces.on_grid(fill, goal, heights, run, steps, settings.exact.max_designs)
        if math.comb(len(heights) + steps - 1, steps) <= MOST_VARIANTS and run > 0.0:
            listed = faces.variants(replace(fill), goal, heights, run, steps)

    evaluations, straight = fill.evaluations, faces.straight_face(fill, height, run)
    result = check(_design(case, found))
    result = replace(result, warnings=(*result.warnings, *_unused(case)))
    value = result.quantities[settings.objective]
    search = Search(
        found.algorithm,
        evaluations,
        found.proved,
        settings.objective,
        value,
        history=((evaluations, value),),
        straight=float(goal.of(straight.moment, straight.energy)[0]),
        variants=listed,
    )
    if settings.target is not None:
        return _against_target(result, search, settings.target)
    if result.passes is False:
        obstacle = f"The nearest fails base_moment ({result.checks[0].utilisation:.2f}). Lengthen wall.run."
        search = replace(search, proved_optimal=False, value=None, history=(), obstacle=obstacle)
    return replace(result, search=search)
