"""Warnings that the critical slip rests on a bound of the search, so that a worse one may lie beyond it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from retwall import threads
from retwall.analysis.slip_search import in_one_combination, search_slips
from retwall.case import Case
from retwall.kinds import kind_of
from retwall.mechanics.slip import Section
from retwall.mechanics.slip_bounds import (
    has_no_natural_end,
    is_deepest,
    is_endless,
    is_widest,
    reach,
    set_bounds,
)
from retwall.mechanics.slip_polyline import Polyline, refit
from retwall.native import clone
from retwall.statics import names
from retwall.statics.model import Combination, Model
from retwall.statics.outcome import wants

_WORSE = 0.99  # of the critical circle's F: a circle beyond the bounds that has less is worth a warning
_LONG_SLOPE = 1000.0  # metres: the greatest backfill.slope_length that a case may give

_ENDLESS_SLOPE = (
    "The slope has no end, so the search for slip circles stops near the wall. {finding} "
    "Give backfill.slope_length, and the whole slope is searched."
)
_EARTHQUAKE = (
    "The earthquake shakes the ground to any depth, so the search for slip circles stops near the wall. {finding} "
    "If the foundation soil goes on as weak below the circle shown, check deeper slips with the real strata."
)
_BOTTOMLESS = (
    "{finding} The foundation soil is taken to go on for ever. If firm ground lies above the bottom of the circle "
    "shown, the check errs on the safe side. If not, check deeper slips with the real strata."
)
_ENDLESS_FALL = (
    "The ground in front falls without end, so slips are tried as if it levelled off. {finding} "
    "Give front.slope_length, and the whole slope is searched."
)
_FALL_ALONE = (
    "{finding} Such a slip stops short of the wall, so it fails the check only below 1. "
    "If the wall needs the ground that it would take, flatten the slope or set the wall back."
)
_SPENCER_ALONE = (
    '{finding} Only slips of straight segments are counted. Use method.slip = "both" to count circles too.'
)
_CIRCLES_ALONE = (
    "{finding} Only circles are counted, and they can miss a thin weak layer: check a block on it as well."
)
_FLAT = "{finding} The slip is nearly a plane: if the margin is small, check a plane wedge along it as well."


class _Finding(NamedTuple):
    margin: float  # the least F that was seen, within the bounds or beyond, over the F required
    form: str  # one of the warnings above
    text: str  # what goes into it


def _safety(m: Model, c: Combination) -> float:
    """The least F of the slips that count."""
    return c.line_safety if m.overall.method == names.SPENCER else min(c.circle_safety, c.line_safety)


def _safety_beyond(case: Case, m: Model, index: int, form: str) -> float:
    """The least F of one combination beyond the limit that a warning is about."""
    wide = in_one_combination(m, index)
    wide.overall.section.widened = form == _EARTHQUAKE
    if form == _ENDLESS_SLOPE:
        wide.shape.slope_length = _LONG_SLOPE
    elif form == _ENDLESS_FALL:
        wide.front.slope_length = _LONG_SLOPE
    search_slips(case, wide)
    return _safety(wide, wide.combinations[0])


def _worse(cause: str, safety: float, beyond: float, required: float) -> str:
    verdict = ", and the wall would fail" if beyond < required <= safety else ""
    return f"{cause} would bring F from {safety:.2f} down to {beyond:.2f}{verdict}."


def _on_bounds(section: Section, c: Combination) -> tuple[bool, bool]:
    """Whether the critical slip is the deepest that is tried, and whether the widest."""
    if not c.line_safety < c.circle_safety:
        return is_deepest(section, c.critical), is_widest(section, c.critical)
    refit(section, c.critical_line, line := Polyline())
    front, rear, deepest = (_WORSE * bound for bound in reach(section))
    last = line.count - 1
    return min(line.y[1:last], default=0.0) <= deepest, not front < line.x[0] < line.x[last] < rear


def _of_the_methods(m: Model, c: Combination) -> Iterator[_Finding]:
    margin = c.circle_safety / (c.earth * c.overall)
    if m.overall.method == names.BOTH and c.line_safety == math.inf:
        yield _Finding(margin, _CIRCLES_ALONE, "Spencer's method has no solution on any slip that was tried.")
    elif m.overall.method == names.SPENCER and c.circle_safety < _WORSE * c.line_safety < math.inf:
        text = f"A circle has F = {c.circle_safety:.2f} by Bishop's method, against {c.line_safety:.2f} by Spencer's."
        yield _Finding(margin, _SPENCER_ALONE, text)


def _findings(case: Case, m: Model, index: int) -> Iterator[_Finding]:
    """For one combination. The model's section is built anew."""
    c, section = m.combinations[index], m.overall.section
    kind_of(case).analysis.value.build_slips(m, c)
    set_bounds(section)
    deepest, widest = _on_bounds(section, c)
    yield from _of_the_methods(m, c)
    required = c.earth * c.overall
    if 0.0 < c.fall_safety < required:
        text = (
            f"The slope in front has F = {c.fall_safety:.2f} on its own, where the wall needs {required:.2f}."
        )
        yield _Finding(c.fall_safety / required, _FALL_ALONE, text)
    if not (deepest or widest or has_no_natural_end(section) or section.endless_fall):
        return
    safety = _safety(m, c)
    if not 0.0 < safety < math.inf:
        return
    if section.endless_fall and (beyond := _safety_beyond(case, m, index, _ENDLESS_FALL)) < _WORSE * safety:
        yield _Finding(
            beyond / required, _ENDLESS_FALL, _worse("A very long slope", safety, beyond, required)
        )
    said, shape = [], "slip" if c.line_safety < c.circle_safety else "circle"
    if deepest or widest:
        said.append(
            f"The critical {shape} is the {'deepest' if deepest else 'widest'} tried, and a larger one may be worse."
        )
    form, beyond = _BOTTOMLESS if deepest else _FLAT, safety
    if has_no_natural_end(section):
        # A hollow round the wall can hold the critical circle well inside the bounds, although larger ones are worse.
        endless = is_endless(section)
        form = _ENDLESS_SLOPE if endless else _EARTHQUAKE
        beyond = _safety_beyond(case, m, index, form)
        if beyond < _WORSE * safety:
            cause = "A very long slope" if endless else "A much larger circle"
            said.append(_worse(cause, safety, beyond, required))
    if said:
        yield _Finding(min(safety, beyond) / required, form, " ".join(said))


def slip_warnings(case: Case, m: Model) -> Iterator[str]:
    """One warning of each kind, from the combination that has the least margin."""
    searched = [
        index
        for index, c in enumerate(m.combinations[: m.combination_count])
        if wants(c.checks, names.GLOBAL_STABILITY) and c.critical.y > 0.0
    ]
    if not searched:
        return
    found = threads.each(lambda index: list(_findings(case, clone(m), index)), searched)
    worst: dict[str, str] = {}
    for finding in sorted(finding for own in found for finding in own):
        worst.setdefault(finding.form, finding.text)
    yield from (form.format(finding=finding) for form, finding in worst.items())
