"""The short cuts that a real site takes change no result."""

import itertools
import math
import random
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx

import retwall
from retwall.design.problem import WallProblem
from retwall.kinds.cantilever.record import HEEL_FACE, STEM_FACE, TOE_FACE
from retwall.kinds.cantilever.steel_bound import least_mass
from retwall.probability.assessment import Assessment
from retwall.probability.monte_carlo import monte_carlo
from retwall.probability.points import Point, Points
from retwall.probability.safe_region import UntrustedError, safe_regions
from tests.real_sites import site_tables

SITE = Path(__file__).parents[2] / "cases" / "sites" / "cantilever.toml"
NO_SLIPS = {"checks.skip": ["global_stability"]}
KEY = {"method.passive": 0.5, "wall.key_width": 0.4, "wall.key_depth": 0.5}


def searched(seed, code=None):
    """A cantilever with real bars on a real site, with a small grid."""
    tables = site_tables(seed, "cantilever")
    height, grades = tables["wall"]["height"], {"grade": 30, "steel": 420, "cover": 50}
    tables["concrete"] = grades | {"code": code or "en1992", "slab_bars": ("full", "member")[seed % 2]}
    tables["cost"] = {"wall": 150, "steel": 1.5, "excavation": 10}
    tables["wall"] = {name: value for name, value in tables["wall"].items() if "batter" not in name}
    tables["loads"].setdefault("strip", [{"pressure": 10, "offset": 1, "width": 2}])
    sizes = {
        "toe": np.linspace(0, 0.6, 10),
        "heel": (0.3, 0.5, 0.7, 0.9, 1.2),
        "base_thickness": (0.08, 0.13),
    }
    vary = {name: [round(share * height, 2) for share in shares] for name, shares in sizes.items()}
    vary["bottom_width"] = [round(0.25 + share * height, 2) for share in (0.04, 0.09)]
    return retwall.load(tables | {"optimize": {"vary": vary, "algorithm": "exact"}})


def every_design(problem):
    """Each one assessed in full, with nothing remembered."""
    d = problem.new_design()
    d.memory = 0
    for values in itertools.product(*(own.values for own in problem.ranges)):
        problem.assess(d, values)
        yield values, d


@pytest.mark.parametrize("seed", range(12))
def test_exact_equals_brute_force_on_a_real_site(seed):
    case = searched(seed)
    costs = [d.run.trial.cost for _, d in every_design(WallProblem(case)) if d.run.trial.violation == 0.0]
    found = retwall.optimize(case)
    assert found.passes == bool(costs)
    assert not costs or found.cost == approx(min(costs), rel=1e-9)


@pytest.mark.parametrize("seed", range(6))
def test_a_remembered_thrust_is_the_one_worked_out(seed):
    problem = WallProblem(searched(seed))
    remembering = problem.new_design()
    assert remembering.memory
    for values, d in every_design(problem):
        problem.assess(remembering, values)
        assert list(remembering.model.worst) == approx(list(d.model.worst), rel=1e-9)


@pytest.mark.parametrize("code", ["en1992", "aci318", "aci318-14", "aashto", "is456", "ts500"])
def test_no_wall_that_passes_has_less_steel_than_the_bound(code):
    shares = []
    for seed in range(4):
        problem = WallProblem(searched(seed, code))
        for _, d in every_design(problem):
            if d.run.trial.violation == 0.0:
                w = problem.kind.own_record(d.model)
                moments = (w.concrete.moments[face] for face in (STEM_FACE, TOE_FACE, HEEL_FACE))
                shares.append(least_mass(w, *moments) / d.model.quantities.steel)
    assert len(shares) > 20 and 0.3 < max(shares) <= 1.0


@pytest.mark.parametrize(
    "values", [{}, KEY, {"foundation.undrained_strength": 45}, {"foundation.adhesion": 10}]
)
def test_a_probe_rules_out_only_walls_that_slide(values):
    problem, draw = WallProblem(retwall.load(SITE, NO_SLIPS | values)), random.Random(0)
    toes, d, ruled_out = problem.ranges[-1].values, problem.new_design(), 0
    assert problem.ranges[-1].probed
    for _ in range(60):
        others, slacks = [draw.choice(own.values) for own in problem.ranges[:-1]], []
        problem.kind.own_record(d.model).last_failed = draw.randrange(d.model.combination_count)
        for toe in (toes[0], toes[-1]):
            d.run.trial.probing = True
            problem.assess(d, [*others, toe])
            slacks.append(d.run.trial.cost)
        d.run.trial.probing = False
        for toe in toes[::6]:
            if np.interp(toe, (toes[0], toes[-1]), slacks) < 0.0:
                problem.assess(d, [*others, toe])
                assert d.model.worst[problem.kind.number("sliding")] > 1.0
                ruled_out += 1
    assert ruled_out > 20


def test_the_safe_region_loses_no_failure():
    assessment = Assessment(retwall.load(SITE, NO_SLIPS | {"wall.heel": 4.0}))
    spared, whole = (
        assessment.estimate(samples=100_000, trusting_points=trusting) for trusting in (True, False)
    )
    assert spared == whole and whole.failures > 50


def test_a_way_of_failing_that_the_design_points_miss_is_noticed():
    assessment = Assessment(retwall.load(SITE, NO_SLIPS | {"wall.heel": 4.0}))
    nearest = min(assessment.points.points, key=lambda point: point.beta)
    wrong = Points((Point(nearest.mode, -nearest.z, -nearest.normal, True),), (), 0)
    with pytest.raises(UntrustedError):
        monte_carlo(assessment.state, 200_000, safe=safe_regions(wrong)[0])


def test_a_design_by_directions_holds_on_fresh_samples_and_is_not_wasteful():
    target = NormalDist().cdf(-3.0)
    found = retwall.optimize(retwall.load(SITE, NO_SLIPS | {"optimize.target_reliability_index": 3.0}))
    fresh = Assessment(found.case).estimate("monte-carlo", samples=100_000, stream=77, trusting_points=False)
    assert found.passes and fresh.interval[0] <= target
    assert fresh.interval[1] > 0.6 * target and math.isfinite(found.cost)
