"""A reinforced-concrete cantilever wall."""

import math

from retwall.kinds.cantilever.anchorage import check_details
from retwall.kinds.cantilever.demands import clear_demands, find_demands, find_first_demands
from retwall.kinds.cantilever.detailing import detail
from retwall.kinds.cantilever.laying import count_spanning_bars
from retwall.kinds.cantilever.masonry import (
    check_masonry,
    lay_masonry_bars,
    leave_out_the_stem,
    make_stem_of_masonry,
)
from retwall.kinds.cantilever.members import check_members, prepare_materials, set_thicknesses
from retwall.kinds.cantilever.record import (
    HEEL_FACE,
    STEM_FACE,
    TOE_FACE,
    Cantilever,
)
from retwall.kinds.cantilever.steel_bound import least_mass
from retwall.kinds.cantilever.stem import prop_the_wall
from retwall.kinds.solid.kernel import start_solid
from retwall.native import inline_kernel, kernel
from retwall.statics import names
from retwall.statics.model import Combination
from retwall.statics.outcome import price, stopped, unsolved, wants
from retwall.statics.resultant import load_wall
from retwall.statics.stability import check_stability, sliding_slack
from retwall.statics.weights import weigh

# Of choosing real bars and of bounding them, in the units of `design.objective`.
_BARS_WORK, _BOUND_WORK = 120.0, 6.0


@inline_kernel
def _load(w: Cantilever, c: Combination) -> int:
    reason = load_wall(w.model, c, w.model.shape)
    return prop_the_wall(w, c) if w.propped and not reason else reason


@inline_kernel
def _fails_as_before(w: Cantilever) -> bool:
    """Try first the combination that failed the last trial.

    Similar walls mostly fail the same one, and a trial that fails here needs no member forces.
    """
    m = w.model
    c = m.combinations[w.last_failed]
    if not (c.takes_inclination or _load(w, c)):
        check_stability(m, c, m.shape)
    return stopped(m)


@inline_kernel
def _is_too_dear(w: Cantilever, stem: float, toe: float, heel: float) -> bool:
    """With the least steel for these moments. The cost then becomes that bound."""
    m = w.model
    bound = m.cost + m.rates.steel * least_mass(w, stem, toe, heel)
    m.cost = bound if bound > m.ceiling else m.cost
    return bound > m.ceiling


@kernel
def _steel_is_too_dear(w: Cantilever) -> bool:
    m = w.model
    c, moments = m.combinations[w.hardest], w.demands[w.hardest].moments
    if c.service or not c.members or load_wall(m, c, m.shape):
        return False
    m.work += _BOUND_WORK
    find_first_demands(w, c)
    return _is_too_dear(w, moments[STEM_FACE], moments[TOE_FACE], moments[HEEL_FACE])


@kernel
def _find_hardest(w: Cantilever) -> None:
    m, most = w.model, -1.0
    for k in range(m.combination_count):
        moments = w.demands[k].moments
        c, total = m.combinations[k], moments[TOE_FACE] + moments[HEEL_FACE]
        if c.members and not c.service and total > most:
            w.hardest, most = k, total


@kernel
def _probe(w: Cantilever) -> float:
    """In the combination that failed last, which is likeliest to fail again. NaN says nothing."""
    m = w.model
    c = m.combinations[w.last_failed]
    if not wants(c.checks, names.SLIDING):
        return math.nan
    weigh(m, m.shape)
    return math.nan if load_wall(m, c, m.shape) else sliding_slack(m, c, m.shape)


@kernel
def assess_cantilever(w: Cantilever) -> float:
    m = w.model
    if w.concrete.present and not m.soil_known:
        prepare_materials(w.concrete, not m.sampling)
    if not start_solid(m, w.wall, w.profile, w.concrete.present):
        return math.nan if m.probing else m.cost
    if m.probing:
        return _probe(w)
    bounded = w.bounds_steel and m.ceiling < math.inf
    if bounded and _is_too_dear(w, 0.0, 0.0, 0.0):
        return m.cost
    if w.masonry.present:
        make_stem_of_masonry(w)
    weigh(m, m.shape)
    if bounded and _steel_is_too_dear(w):
        return m.cost
    w.concrete.bent_back = False
    if m.stop_at_failure and w.last_failed and _fails_as_before(w):
        return m.cost
    for k in range(m.combination_count):
        c = m.combinations[k]
        reason = _load(w, c)
        if reason:
            unsolved(m, c, reason)
            clear_demands(w.concrete, w.demands[k])
        else:
            check_stability(m, c, m.shape)
        if stopped(m):
            w.last_failed = k
            return m.cost
        if (c.members or c.stem_alone) and not reason:
            find_demands(w, c)
    if not (w.concrete.present or w.masonry.present):
        return m.cost
    set_thicknesses(w)
    if w.masonry.present:
        leave_out_the_stem(w)
    if m.sampling:
        count_spanning_bars(w.concrete)
    else:
        m.quantities.steel = detail(w) if w.concrete.present else 0.0
        if w.masonry.present:
            m.quantities.steel += lay_masonry_bars(w)
        m.sizing_work = _BARS_WORK if w.concrete.real_bars else 0.0
        m.cost = price(m.quantities, m.rates)
        if w.bounds_steel:
            _find_hardest(w)
        if m.cost > m.ceiling:
            return m.cost
        check_details(w)
        if stopped(m):
            return m.cost
    for k in range(m.combination_count):
        c = m.combinations[k]
        if c.members and w.concrete.present:
            check_members(w, c)
        if w.masonry.present and (c.stem_alone or (m.sampling and c.members)):
            check_masonry(w, c)
    return m.cost
