"""Jelušič's wall, against probabilities recomputed from 1e7 samples and against plain NumPy."""

import csv
import math
from pathlib import Path

import numpy as np
import pytest

from retwall.probability.assessment import Assessment
from retwall.probability.importance import importance
from retwall.probability.monte_carlo import draw, monte_carlo
from tests.validation import numpy_sampling

TABLE = Path(__file__).parents[2] / "cases" / "published" / "jelusic-failure-probability.csv"
ROWS = list(csv.DictReader(TABLE.read_text().splitlines()))
DIMENSIONS = ("front_batter", "top_width", "back_batter", "embedment")


@pytest.fixture
def wall(paper):
    def assessment(*sizes):
        values = {f"wall.{name}": float(size) for name, size in zip(DIMENSIONS, sizes, strict=True)}
        return Assessment(paper("jelusic-gravity", values))

    return assessment


@pytest.mark.parametrize("row", ROWS, ids=[f"{row['shape']}-{row['cost']}" for row in ROWS])
def test_recomputed_probability(wall, row):
    assessment, reference = wall(*(row[name] for name in DIMENSIONS)), float(row["recomputed_1e7"])
    rounding = 0.5 * 10 ** (math.floor(math.log10(reference)) - 2)
    for method in ("monte-carlo", "importance"):
        estimate = assessment.estimate(method, samples=200_000, target_cov=0.02)
        own = math.sqrt(reference / estimate.samples) if method == "monte-carlo" else estimate.cov * reference
        error = math.hypot(own, math.sqrt(reference / 1e7))
        assert estimate.failure_probability == pytest.approx(reference, abs=3.3 * error + rounding)


@pytest.mark.parametrize("sizes", [(2.0, 0.5, 0.0, 0.6), (1.4, 0.7, 1.4, 1.1), (0.0, 0.5, 3.1, 0.6)])
def test_every_sample_agrees_with_numpy(wall, sizes):
    state, normals = wall(*sizes).state, draw(0, 0, 0, 5000, 5)
    expected = np.column_stack(numpy_sampling.utilisations(state.space.values(normals).T[:5], *sizes))
    found = state.utilisations(normals)[:, :3]
    assert np.allclose(np.minimum(found, 100), np.minimum(expected, 100), rtol=1e-9, atol=1e-12)


def test_one_in_a_million_takes_few_evaluations(wall):
    estimate = wall(2.3, 0.9, 0.0, 1.4).estimate("importance")
    assert 3e-7 < estimate.failure_probability < 3e-6
    assert estimate.cov <= 0.05 and estimate.evaluations < 20_000


def test_intervals_cover_the_reference(wall):
    """A true 95% falls outside 88 to 100 of 100 seeds less than once in 600."""
    assessment, reference = wall(2.0, 0.5, 0.0, 0.6), 0.00554
    state, points = assessment.state, assessment.points
    for estimate in (
        lambda seed: monte_carlo(state, 8000, seed),
        lambda seed: importance(state, points, 4096, 0.05, seed),
    ):
        intervals = [estimate(seed).interval for seed in range(100)]
        assert sum(low <= reference <= high for low, high in intervals) >= 88
        assert np.median([high / low for low, high in intervals]) < 2
