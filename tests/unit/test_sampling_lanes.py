"""The short cut past safe samples must never change a count."""

import math

import numpy as np
import pytest

from retwall.lanes.functions import MATH
from retwall.lanes.symbols import Symbol, Tape
from retwall.probability import vector_filter
from retwall.probability.monte_carlo import draw
from retwall.probability.wall import WallState
from tests.generators import WALL_TYPES, valid_case


def same_failures(state):
    """Whether a short cut was made, once it has been held against the kernel on samples that fail often."""
    normals = draw(1, 0, 0, 6007, state.dimension) * np.linspace(1, 5, 6007)[:, None]
    expected = state.failures(normals)
    state.prepare_filter(500_000)
    assert np.array_equal(state.failures(normals), expected)
    return bool(state.vector_filters)


def test_the_papers_wall_clears_every_safe_sample(paper):
    pair = {"between": ["backfill.friction_angle", "backfill.wall_friction_ratio"], "rho": -0.4}
    state = WallState(paper("jelusic-gravity", {"reliability.correlation": [pair]}))
    assert same_failures(state)
    normals = draw(0, 0, 0, 16_000, 5)
    assert np.array_equal(state.vector_filters[0].doubtful(normals), state.failures(normals)[0])


@pytest.mark.parametrize("wall_type", WALL_TYPES)
def test_varied_walls(wall_type):
    made = 0
    for seed in range(6):
        case = valid_case(seed, wall_type, chance=0.15)
        random = {
            path: {"distribution": name, "mean": case.get(path), "cov": 0.08}
            for path, name in (("backfill.friction_angle", "lognormal"), ("backfill.unit_weight", "normal"))
        }
        made += same_failures(WallState(case.with_values({"reliability.random": random})))
    assert made >= 2


def test_a_wrong_short_cut_is_thrown_out(paper, monkeypatch):
    monkeypatch.setattr(vector_filter, "_SURELY_SAFE", 1.2)
    assert not same_failures(WallState(paper("jelusic-gravity")))


@pytest.mark.parametrize(
    ("name", "points"),
    [("exp", [(-7.9,), (0.3,), (7.9,)]), ("atan2", [(1.9, 1.0), (-3.0, 0.1), (0.02, -1.0), (1e-9, 5.0)])],
)
def test_series_are_far_closer_than_the_margin_of_a_cleared_sample(name, points):
    for point in points:
        tape = Tape()
        found = getattr(MATH, name)(*(Symbol(tape, f"%x{k}", value) for k, value in enumerate(point)))
        assert found.value == pytest.approx(getattr(math, name)(*point), rel=1e-10)
