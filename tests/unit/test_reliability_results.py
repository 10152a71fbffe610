"""`reliability` on walls: what it reports, what it warns of, and how it is shown."""

import json
import math
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.special import ndtr

from retwall import CaseError, check, reliability, threads
from retwall.output.reliability_plots import reliability_plots
from retwall.output.reliability_tables import reliability_sections
from retwall.probability.assessment import Assessment
from retwall.probability.wall import WallState

METHODS = ("monte-carlo", "importance", "form")
SAFE = {"wall.front_batter": 2.3, "wall.top_width": 0.9, "wall.embedment": 1.4, "reliability.samples": 20_000}


def normal(mean, sd, **more):
    return {"distribution": "normal", "mean": mean, "sd": sd, **more}


def only(random, **settings):
    return {"reliability": {"samples": 30_000, "random": random, **settings}}


def warns(result, words):
    return any(words in warning for warning in result.warnings)


def sections(result):
    return {title: rows for title, _, rows in reliability_sections(result)}


@pytest.mark.parametrize("method", METHODS)
def test_same_bytes_on_any_number_of_threads(paper, method):
    case, lines = (
        paper("jelusic-gravity", {"reliability.method": method, "reliability.target_cov": 0.015}),
        set(),
    )
    for count in (1, 3):
        with threads.limited(count):
            lines.add(reliability(case).to_json())
    (line,) = lines
    estimate = json.loads(line)["reliability"]
    assert (estimate["method"], list(estimate["modes"])) == (method, ["sliding", "eccentricity", "bearing"])
    assert [(d["path"], d["dangerous"]) for d in estimate["drivers"][:2]] == [
        ("backfill.friction_angle", "low"),
        ("foundation.base_friction_ratio", "low"),
    ]
    assert sum(driver["share"] for driver in estimate["drivers"]) == pytest.approx(1, abs=1e-3)


def test_seeds_and_streams_differ(paper):
    first, second = (Assessment(paper("jelusic-gravity", {"reliability.seed": n})) for n in (0, 1))
    assert len({e.history for e in (first.estimate(), first.estimate(stream=1), second.estimate())}) == 3


def test_nothing_random_is_refused(paper):
    with pytest.raises(CaseError, match=r"reliability\.random is missing"):
        reliability(
            paper("vu-gravity", {"wall.top_width": 0.5, "wall.bottom_width": 2, "optimize.vary": None})
        )


def test_no_failures_give_a_bound_and_a_pointer(paper):
    result = reliability(paper("jelusic-gravity", SAFE))
    estimate, bound = result.reliability, 1 - 0.025 ** (1 / 20_000)
    assert estimate.upper_bound and estimate.interval == pytest.approx((0.0, bound))
    assert estimate.failure_probability == pytest.approx(bound)
    assert warns(result, "only an upper bound") and warns(result, '"importance"')
    assert sections(result)["Reliability"][0] == ["Failure probability", "below 1.84e-04"]
    assert sections(result)["Reliability"][2] == ["Reliability index", "above 3.56"]


def test_few_failures_and_a_missed_precision_are_told(paper):
    assert warns(reliability(paper("jelusic-gravity", {"reliability.samples": 3000})), '"importance"')
    values = {"reliability.samples": 1500, "reliability.method": "importance", "reliability.target_cov": 0.01}
    result = reliability(paper("jelusic-gravity", values))
    assert result.reliability.samples == 1500 and warns(result, "not the 1.00% asked for")


@pytest.mark.parametrize(
    ("values", "target", "passes"),
    [
        ({}, 0.01, True),
        ({}, 0.001, False),
        (SAFE, 0.001, True),
        (SAFE, 1e-5, None),
        ({"wall.front_batter": 1.4}, 0.1, True),
    ],
)
def test_a_target_decides(paper, values, target, passes):
    result = reliability(paper("jelusic-gravity", {**values, "optimize.target_failure_probability": target}))
    assert result.passes is passes and warns(result, "does not show whether") == (passes is None)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("random", "index", "cause"),
    [
        ({"backfill.slope": normal(14, 8, min=0)}, 2.5, "slopes more steeply"),
        ({"backfill.wall_friction_ratio": normal(0.7, 0.12)}, 2.5, "this wall friction"),
        ({"foundation.unit_weight": normal(18, 7.2)}, 2.5, "outside the range"),
    ],
)
def test_samples_outside_the_model_fail_and_are_counted(paper, method, random, index, cause):
    """A wall this heavy fails only where the slope passes φ, δ passes φ or a weight passes 0."""
    values = {"wall.top_width": 5, **only(random, method=method, modes=["overturning"], target_cov=0.02)}
    result = reliability(paper("jelusic-gravity", values))
    estimate, exact = result.reliability, ndtr(-index) / (ndtr(14 / 8) if "backfill.slope" in random else 1)
    assert estimate.failure_probability == pytest.approx(exact, rel=3 * (estimate.cov or 1e-3))
    assert estimate.outside == estimate.failures
    assert estimate.outside_probability == pytest.approx(estimate.failure_probability, rel=1e-3)
    assert warns(result, "outside the model") and warns(result, cause)


def test_a_random_dimension_reshapes_the_wall(paper):
    random = {"optimize.vary": None, **only({"wall.top_width": normal(0.5, 0.1)})}
    state = WallState(paper("jelusic-gravity", random))
    wider = WallState(
        paper("jelusic-gravity", {"wall.top_width": 0.7, **only({"loads.surcharge": normal(5, 1)})})
    )
    assert state.utilisations(np.array([[-1.0], [2.0]]))[1] == pytest.approx(
        wider.utilisations(np.zeros((1, 1)))[0]
    )


def test_a_wall_that_always_fails(paper):
    for method in METHODS:
        values = {"wall.front_batter": 0, **only({"loads.surcharge": normal(5, 0.1)}, method=method)}
        result = reliability(paper("jelusic-gravity", values))
        assert (result.reliability.failure_probability, result.reliability.reliability_index) == (1.0, None)
        assert result.passes is False and reliability_sections(result)


def test_the_steel_stays_as_it_was_checked(paper):
    """So the stem's utilisation is in proportion to the unit weight of the soil that it retains."""
    random = only({"backfill.unit_weight": normal(18, 2)}, modes=["stem_bending"])
    state = WallState(paper("dagdeviren-cantilever", {**random, "loads.surcharge": 0}))
    light, heavy = state.utilisations(np.array([[0.0], [9.0]]))[:, 0]
    assert heavy == pytest.approx(2 * light) and 0.3 < light < 1 / 1.6


def test_a_heel_that_a_sample_bends_back_has_the_bars_that_span_the_base(paper):
    """Very strong fill hardly pushes, so the ground lifts this long heel harder than the soil on it weighs."""

    def utilisation(toe, slab_bars="full"):
        random = only({"backfill.friction_angle": normal(34, 3)}, modes=["heel_bending"])
        steel = {"concrete.toe": toe, "concrete.heel": "25@100", "concrete.slab_bars": slab_bars}
        values = {"wall.toe": 1.0, "wall.heel": 8.0, "checks.skip": ["global_stability"], "seismic": None}
        state = WallState(paper("sites/cantilever", random | steel | values))
        return state.utilisations(np.array([[8.0]]))[0, 0]

    def capacity(spacing):
        """Of 16 mm bars at 500 MPa, under 50 mm of cover in 600 mm of concrete at αcc 30 MPa."""
        pull = math.pi * 8.0**2 / spacing * 500.0
        return pull * (542.0 - 0.5 * pull / (0.85 * 30.0))

    assert utilisation("16@200") / utilisation("16@100") == pytest.approx(capacity(100) / capacity(200))
    assert utilisation("16@100") < 1.0 and utilisation("16@100", "member") == math.inf


@pytest.mark.parametrize("method", METHODS)
def test_a_polyline_fails_where_its_moment_passes_the_limit(paper, method):
    limit = 1.25 * check(paper("khalife-polyline")).quantities["base_moment"]
    values = {"checks.moment_limit": limit, **only({"backfill.unit_weight": normal(15, 1.5)}, method=method)}
    estimate = reliability(paper("khalife-polyline", values)).reliability
    assert estimate.failure_probability == pytest.approx(ndtr(-2.5), rel=3 * (estimate.cov or 1e-3))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"seismic.kh": 0.05}, "conditional on that earthquake"),
        ({"foundation.allowable_pressure": 200}, "already holds a margin of safety"),
        ({"reliability.modes": ["sliding"]}, "leaves out overturning, bearing"),
        ({"reliability.modes": ["bearing"]}, "foundation.base_friction_ratio is random, but has no effect"),
    ],
)
def test_what_the_probability_means_is_said(paper, values, words):
    assert warns(reliability(paper("jelusic-gravity", {"reliability.samples": 1000, **values})), words)


def test_sensitivities_do_not_depend_on_the_order_of_correlated_variables(paper):
    random = {"backfill.friction_angle": normal(34, 2), "foundation.friction_angle": normal(34, 3)}
    settings = {"method": "form", "correlation": [{"between": list(random), "rho": 0.6}]}
    first, second = (
        reliability(paper("jelusic-gravity", only(dict(items), **settings))).reliability.design_points[0]
        for items in (random.items(), reversed(random.items()))
    )
    assert first.sensitivities == pytest.approx(second.sensitivities, abs=1e-3)
    assert math.hypot(*first.sensitivities.values()) == pytest.approx(1, abs=1e-3)


def test_tables_are_in_the_cases_units_and_show_the_derivation(paper):
    priors = {"distribution": "bayesian", "prior_mean": [32.3, 36.3], "prior_sd": [1.75, 2]}
    values = {"units": "us", "backfill.friction_angle": {"tests": [32.5, 35, 33, 34.5, 33.5, 37.5, 36, 37]}}
    values |= {"reliability.random.backfill.friction_angle": priors, "reliability.method": "form"}
    result = reliability(paper("jelusic-gravity", values))
    assert all(len(row) == len(header) for _, header, rows in reliability_sections(result) for row in rows)
    shown = sections(result)
    assert ["backfill.unit_weight", "normal", "114.6 pcf", "6.366 pcf"] in [
        r[:4] for r in shown["Random variables"]
    ]
    assert shown["From tests to a distribution: backfill.friction_angle"][0][1].startswith("32.50°, 35.00°")
    assert reliability_sections(check(result.case)) == []


def test_plots(paper):
    plots = reliability_plots(
        reliability(paper("jelusic-gravity", {**SAFE, "reliability.method": "importance"}))
    )
    texts = {name: "".join(ElementTree.fromstring(svg).itertext()) for name, svg in plots.items()}
    assert "Eccentricity" in texts["margins.svg"] and "Surcharge" in texts["inputs.svg"]
    assert "95% interval" in texts["sampling.svg"] and "mathdefault" not in texts["sampling.svg"]


def test_the_sampler_compiles_without_heavy_imports():
    code = "import sys, retwall.probability.sampler; sys.exit(bool({'numpy', 'pydantic'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
