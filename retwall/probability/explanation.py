"""What lies behind a probability: the inputs as drawn, the design points, the drivers and the margins."""

from dataclasses import replace

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri, softmax

from retwall.case.description import unit_of
from retwall.case.paths import locate
from retwall.probability.marginals import DENSITY, SCORES, moments, quantiles
from retwall.probability.monte_carlo import draw
from retwall.probability.points import Point, Points
from retwall.probability.space import Space
from retwall.probability.state import NO_SOLUTION, Floats
from retwall.probability.wall import WallState
from retwall.results.estimate import DesignPoint, Driver, Estimate, Input

MARGIN_SAMPLES = 10_000
_PLOTTED = np.flatnonzero(abs(SCORES) <= 3.5)[::4]
_RANKS = np.unique((MARGIN_SAMPLES * ndtr(np.linspace(-3.5, 3.5, 71))).astype(int))


def _input(space: Space, path: str) -> Input:
    variable, key = space.random[path], locate(path).key
    values = quantiles(variable)
    low, high = np.interp(ndtri([0.05, 0.95]), SCORES, values).tolist()
    density = DENSITY[_PLOTTED] / np.gradient(values, SCORES)[_PLOTTED]
    curve = tuple(zip(values[_PLOTTED].tolist(), density.tolist(), strict=True))
    unit = unit_of(path, key) if key else ""
    return Input(path, str(variable.distribution), unit, *moments(variable), low, high, curve)


def _sensitivities(space: Space, point: Point) -> Floats:
    """The margin's gradient in the correlated scores, which does not depend on the variables' order."""
    gradient = np.linalg.solve(space.cholesky.T, -point.normal)
    return np.asarray(np.round(gradient / np.linalg.norm(gradient), 4))


def _design_point(space: Space, point: Point) -> DesignPoint:
    # Five digits are as many as the search settles.
    values = [float(f"{value:.5g}") for value in space.values(point.z)[0]]
    return DesignPoint(
        point.mode,
        point.beta if point.converged else None,
        dict(zip(space.names, values, strict=False)),
        dict(zip(space.names, _sensitivities(space, point).tolist(), strict=True)),
    )


def _own_points(found: Points) -> list[Point]:
    """Without those that a mode has only because the model ends there."""
    edges = [point.z for point in found.points if point.mode == NO_SOLUTION]
    return [
        p
        for p in found.points
        if p.mode == NO_SOLUTION or not any(np.allclose(p.z, z, atol=0.01) for z in edges)
    ]


def _drivers(space: Space, points: list[Point]) -> tuple[Driver, ...]:
    """The squared sensitivities of all design points, each weighted by its probability."""
    if not points:
        return ()
    weights = softmax(log_ndtr([-point.beta for point in points]))
    table = np.array([_sensitivities(space, point) for point in points])
    shares, senses = weights @ table**2, weights @ (table * abs(table))
    drivers = (
        Driver(path, round(float(share / shares.sum()), 4), "low" if sense > 0.0 else "high")
        for path, share, sense in zip(space.names, shares, senses, strict=True)
    )
    return tuple(sorted(drivers, key=lambda driver: -driver.share))


def _margins(state: WallState, seed: int) -> dict[str, tuple[tuple[float, float], ...]]:
    margins = np.sort(1.0 - state.utilisations(draw(seed, 0, 0, MARGIN_SAMPLES, state.dimension)), axis=0)
    shares = ((_RANKS + 1) / (MARGIN_SAMPLES + 1)).tolist()
    return {
        mode: tuple(zip(margins[_RANKS, k].tolist(), shares, strict=True))
        for k, mode in enumerate(state.modes[:-1])
    }


def idle_variables(state: WallState) -> list[str]:
    """Those that change no utilisation, at the median or at any of some widely scattered points."""
    points = np.vstack([np.zeros(state.dimension), 1.5 * draw(0, 0, 0, 31, state.dimension)])
    before = state.utilisations(points)
    if not np.isfinite(before[:, :-1]).any():
        return []
    moves = np.linalg.inv(state.space.cholesky).T  # each changes one variable alone
    return [
        name
        for name, move in zip(state.space.names, moves, strict=True)
        if all(np.allclose(state.utilisations(points + size * move), before, 1e-12, 0.0) for size in (-4, 4))
    ]


def explained(estimate: Estimate, state: WallState, found: Points, seed: int) -> Estimate:
    space, points = state.space, _own_points(found)
    return replace(
        estimate,
        design_points=tuple(_design_point(space, point) for point in points),
        drivers=_drivers(space, points),
        inputs=tuple(_input(space, path) for path in space.names),
        margins=_margins(state, seed),
    )
