"""Spencer's method round a wall: against Bishop's where they must agree, and in every command."""

import math

import numpy as np
import pytest
from pytest import approx

from retwall import load, optimize
from retwall.analysis.checking import units
from retwall.mechanics import spencer
from retwall.mechanics.slip_circle import factor_of_safety, farthest_anchor, front_exit, rear_exit
from retwall.mechanics.slip_polyline import Polyline, add_corner
from retwall.output.report import report_files
from retwall.output.working.checks import working
from retwall.output.working.parts import Step
from retwall.probability.wall import WallState
from retwall.statics.overall import keep_slip
from tests.plain_walls import fill, row
from tests.unit.test_slips_on_site import CLAY, FALL, SITE, SOIL, checked
from tests.validation.test_spencer_slopes import cut_along

SEAM = {"thickness": 0.2, "unit_weight": 18, "friction_angle": 12}
SEAMED = {"foundation.layers": [SOIL | {"thickness": 2.5}, SEAM]}
LOADS = {
    "loads": {
        "surcharge": 15,
        "permanent_surcharge": 10,
        "wind": 3,
        "crest": [{"horizontal": 30, "height": 1}],
    },
    "wall.freeboard": 1,
}
SITES = (
    {},
    LOADS,
    {"seismic.kh": 0.2, "seismic.kv": 0.1},
    {"water": {"behind": 4, "front": 2}, "front": FALL},
)


def on_one_circle(result, x, y, clearance):
    """F by Bishop's method and by Spencer's, in the last combination."""
    section, line = result._working.model.overall.section, Polyline()
    by_bishop = factor_of_safety(section, x, y, clearance)
    xc, yc = x * section.height, y * section.height
    radius = farthest_anchor(section, xc, yc)[0] + clearance * section.height
    ends = front_exit(section, xc, yc, radius), rear_exit(section, xc, yc, radius)
    breaks = [x for x in section.breaks[: section.break_count] if ends[0] < x < ends[1]]
    xs = np.unique([*np.linspace(*ends, 196), *breaks, xc + math.sqrt(radius**2 - yc**2)])
    work = cut_along(section, xs, yc - np.sqrt(radius**2 - (xs - xc) ** 2))
    for corner in np.linspace(*ends, 16):
        add_corner(line, corner, yc - math.sqrt(radius**2 - (corner - xc) ** 2))
    spencer._add_pushes_and_ties(section, work, line)
    return by_bishop, spencer.solve(section, work)


@pytest.mark.parametrize("site", SITES)
def test_on_a_circle_in_clay_moments_alone_decide_so_the_methods_agree(site):
    by_bishop, by_spencer = on_one_circle(checked(site | {"foundation": CLAY, "backfill": CLAY}), 0, 2.5, 0.3)
    assert by_spencer == approx(by_bishop, rel=0.002)


@pytest.mark.parametrize("site", SITES)
def test_with_friction_they_are_near(site):
    by_bishop, by_spencer = on_one_circle(checked(site), 0, 2.5, 0.1)
    assert by_spencer == approx(by_bishop, rel=0.03)


def test_layers_of_reinforcement_hold_a_slip_as_they_hold_a_circle():
    results = [fill({"checks.skip": [], "reinforcement.allowable_strength": t}) for t in (1, 20)]
    (weak, weak_by_spencer), (strong, strong_by_spencer) = (
        on_one_circle(r, -0.8, 1.6, 0.01) for r in results
    )
    assert strong > 1.3 * weak
    assert (weak_by_spencer, strong_by_spencer) == approx((weak, strong), rel=0.05)


def test_a_weak_layer_calls_for_it_and_nothing_else_compiles_it():
    firmer = {"foundation.layers": [SEAM]}
    cases = [
        load(SITE).with_values(values) for values in ({}, firmer, SEAMED, SEAMED | {"method.slip": "bishop"})
    ]
    assert [case.method.slip for case in cases] == ["bishop", "bishop", "both", "bishop"]
    assert [len(units(case)) for case in cases] == [2, 2, 3, 2]


def test_it_follows_a_seam_that_a_circle_misses_and_shows_its_working():
    result = checked(SEAMED)
    (circle,), (slip,), found = result.circles, result.slips, row(result, "global_stability")
    assert slip.lowest == approx(1 - 2.7, abs=1e-3)
    assert slip.factor_of_safety < 0.97 * circle.factor_of_safety
    assert (found.factor_of_safety, found.unit) == (approx(slip.factor_of_safety), "kN/m")
    steps = [
        line for block in working(result, found).blocks for line in block.lines if isinstance(line, Step)
    ]
    assert all(step.agrees for step in steps)
    assert any(step.source == "Spencer's method" for step in steps)
    assert b"The critical slip of straight segments, global" in report_files(result)["report.html"]
    assert result.to_dict()["slips"][0]["corners"][0] == approx([slip.entry, 1])
    assert checked(SEAMED | {"method.slip": "spencer"}).circles == ()


def test_a_weaker_seam_never_helps_and_a_split_one_changes_nothing():
    def safety(*seams):
        return checked({"foundation.layers": [SOIL | {"thickness": 2.5}, *seams]}).slips[0].factor_of_safety

    found = [safety(SEAM | {"friction_angle": angle}) for angle in (4, 12, 20, 27)]
    assert found == sorted(found)
    assert safety(*[SEAM | {"thickness": 0.1}] * 2) == approx(found[1], rel=1e-4)


def test_a_lake_over_the_whole_site_equals_buoyant_weights():
    drowned = {"water": {"behind": 5, "front": 5, "unit_weight": 10}, "wall.unit_weight": 24}
    buoyant = {"wall.unit_weight": 14, "backfill.unit_weight": 8, "foundation.unit_weight": 9}
    one, other = (checked(own | {"method.slip": "spencer"}).slips[0] for own in (drowned, buoyant))
    assert one.factor_of_safety == approx(other.factor_of_safety, rel=0.005)


def test_the_search_finds_the_least_heel_that_holds_on_a_seam():
    values = SEAMED | {"checks.skip": ["bearing", "sliding"], "code.global_stability": 2.25}
    vary = {"heel": {"min": 2, "max": 14, "step": 0.5}}
    result = optimize(load(SITE).with_values(values | {"optimize": {"vary": vary}}))
    assert result.passes
    shorter = checked(values | {"wall.heel": result.case.wall.heel - 0.5})
    assert not row(shorter, "global_stability").passes


def test_a_kept_slip_stays_in_a_seam_that_moves_from_sample_to_sample():
    random = {"foundation.layers.0.thickness": {"distribution": "normal", "mean": 2.5, "sd": 0.25}}
    state = WallState(
        checked(SEAMED | {"reliability": {"modes": ["global_stability"], "random": random}}).case
    )
    keep_slip(state.model.overall, state.search(np.zeros(1))[1])
    for z in (-2.0, 2.0):  # the seam moves by more than its thickness
        searched = (
            1 / checked(SEAMED | {"foundation.layers.0.thickness": 2.5 + 0.25 * z}).slips[0].factor_of_safety
        )
        assert state.search(np.array([z]))[0] == approx(searched, rel=1e-6)
        assert 0.98 * searched < state.utilisations(np.array([[z]]))[0, 0] <= 1.001 * searched
