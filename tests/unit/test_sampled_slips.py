"""Overall stability in samples: kept circles, with a new search near the limit, against a search in every one."""

import numpy as np
import pytest

import retwall
from retwall.probability.assessment import Assessment
from retwall.probability.monte_carlo import draw

RANGES = {
    "foundation.friction_angle": (16, 32),
    "foundation.cohesion": (0, 20),
    "backfill.friction_angle": (26, 38),
    "loads.strip.0.offset": (1, 15),
}


@pytest.fixture(scope="module")
def assessment():
    """A strip load that may stand anywhere on a slope, so that the critical circle moves from sample to sample."""
    wall = {"type": "cantilever", "retained_height": 4, "embedment": 0.9, "unit_weight": 25}
    wall |= {"top_width": 0.25, "bottom_width": 0.45, "toe": 0.8, "heel": 2.2, "base_thickness": 0.45}
    random = {path: {"distribution": "uniform", "min": a, "max": b} for path, (a, b) in RANGES.items()}
    case = {
        "wall": wall,
        "backfill": {"unit_weight": 19, "friction_angle": 32, "slope": 18, "slope_length": 12},
        "foundation": {"unit_weight": 19, "friction_angle": 24, "cohesion": 6, "base_friction_ratio": 1},
        "loads": {"strip": [{"pressure": 60, "offset": 8, "width": 2}]},
        "water": {"behind": 1.5, "front": 0.8},
        "code": {"name": "global", "global_stability": 1.0},
        "reliability": {"modes": ["global_stability"], "random": random},
    }
    return Assessment(retwall.load(case))


def test_the_probability_is_that_of_a_search_in_every_sample(assessment):
    """A full search in each of 8,331 independent draws gives 0.039 ± 0.004. Eight kept circles give 0.025."""
    result = assessment.result(retwall.check(assessment.case), assessment.estimate("importance"))
    assert result.reliability.failure_probability == pytest.approx(0.039, abs=0.004)
    assert any("searched anew in each sample" in warning for warning in result.warnings)


def test_the_same_draws_fail_as_under_a_full_search(assessment):
    state, normals = assessment.state, draw(7, 0, 0, 2500, len(RANGES))
    kept = state.utilisations(normals)[:, 0]
    normals = normals[(kept > 0.93) & (kept <= 1.0)]
    searched = np.flatnonzero([state.search(point)[0] > 1.0 for point in normals])
    assert len(searched) >= 3
    assert state.failures(normals)[0].tolist() == searched.tolist()
    assert not len(state.unsearched().failures(normals)[0])


def test_the_design_point_is_on_the_limit_of_a_full_check(assessment):
    point = assessment.points.points[0]
    values = dict(zip(RANGES, assessment.state.space.values(point.z)[0].tolist(), strict=True))
    checks = retwall.check(assessment.case.with_values(values)).checks
    worst = max(check.utilisation for check in checks if check.name == "global_stability")
    assert worst == pytest.approx(1.0, abs=0.003)
