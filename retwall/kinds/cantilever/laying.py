"""The steel that a face needs whatever its load, and the lengths of real bars. Volumes are in mm²·m per metre."""

import math

from retwall.codes.detailing.aashto import shrinkage_spacing, shrinkage_steel
from retwall.kinds.cantilever.anchorage import find_bond, lean, pour_depth
from retwall.kinds.cantilever.ends import end_length
from retwall.kinds.cantilever.record import (
    CURTAILED,
    FRONT_FACE,
    HEEL_BOTTOM_FACE,
    HEEL_FACE,
    KEY_FACE,
    LIFT,
    MAIN,
    STARTER,
    STEM_FACE,
    TOE_FACE,
    TOE_TOP_FACE,
    Bars,
    Cantilever,
    Concrete,
)
from retwall.native import inline_kernel, kernel
from retwall.statics.shape import TOUCHING

STOCK_LENGTH = 12.0
"""Bars come in lengths of this many metres, so distribution bars are lapped."""

LAPPED_FROM = 3.0
"""A stem of this many metres or more is cast on starter bars. A lower one has bars in one piece."""


@inline_kernel
def copy_bars(source: Bars, target: Bars) -> None:
    target.diameter, target.spacing, target.area = source.diameter, source.spacing, source.area


@inline_kernel
def _shrinkage_steel(w: Cantilever, face: int) -> float:
    """A tapered stem takes its mean thickness."""
    k, p = w.concrete, w.profile
    if face <= FRONT_FACE:
        return shrinkage_steel(
            1000.0 * p.stem_height, 500.0 * (p.top_width + p.bottom_width), k.materials.steel
        )
    return shrinkage_steel(1000.0 * w.model.shape.width, k.thickness[face], k.materials.steel)


@inline_kernel
def shares_its_layer(k: Concrete, face: int) -> bool:
    """Whether the bars of the slab's other member already run along this face."""
    if not k.full_length:
        return False
    return (face == TOE_TOP_FACE and k.thickness[HEEL_FACE] > 0.0) or (
        face == HEEL_BOTTOM_FACE and k.thickness[TOE_FACE] > 0.0
    )


@inline_kernel
def count_spanning_bars(k: Concrete) -> None:
    """For a sample, which may bend a toe or heel back. A face with no bars of its own has those that run past it."""
    for face, spanning in ((TOE_TOP_FACE, HEEL_FACE), (HEEL_BOTTOM_FACE, TOE_FACE)):
        steel = k.layout.faces[face]
        if not steel.used and shares_its_layer(k, face):
            steel.used = k.layout.faces[spanning].used
            copy_bars(k.layout.faces[spanning].bars, steel.bars)


@inline_kernel
def least_on_face(w: Cantilever, face: int) -> float:
    """In the plane of the section, in mm²/m."""
    k, rules = w.concrete, w.concrete.face_steel
    if rules.every_face:
        return 0.0 if shares_its_layer(k, face) else _shrinkage_steel(w, face)
    if face <= FRONT_FACE and k.thickness[face] > rules.front_from + TOUCHING:
        return 1000.0 * rules.front_ratio * k.thickness[face]
    return 0.0


@inline_kernel
def widest_on_face(k: Concrete, face: int) -> float:
    """The spacing of bars that carry no moment."""
    rules, thickness = k.face_steel, k.thickness[face]
    widest = min(rules.spacing_multiple * thickness, rules.spacing_limit)
    return max(min(widest, shrinkage_spacing(thickness)) if rules.every_face else widest, k.least_spacing)


@kernel
def lightest_bars(k: Concrete, needed: float, if_large: float, widest: float) -> int:
    """In the stock. `if_large` is the area that bars above 16 mm must give."""
    for i in range(k.stock_count):
        bars = k.stock[i]
        if bars.area >= (if_large if bars.diameter > 16.0 else needed) and bars.spacing <= widest + TOUCHING:
            return i
    return k.stock_count - 1


@inline_kernel
def _layers(k: Concrete, face: int) -> float:
    """How many faces share the steel that runs along this member."""
    faces = k.layout.faces
    if face == KEY_FACE:
        return 1.0
    if face >= TOE_FACE and k.full_length:
        bottom = faces[TOE_FACE].used or faces[HEEL_BOTTOM_FACE].used
        return 2.0 if bottom and (faces[HEEL_FACE].used or faces[TOE_TOP_FACE].used) else 1.0
    return 2.0 if faces[face | 1].used else 1.0


@inline_kernel
def _span(w: Cantilever, face: int) -> float:
    """Over which a face's distribution bars lie. Toe and heel divide the slab under the stem between them."""
    k, p, s = w.concrete, w.profile, w.model.shape
    if face <= FRONT_FACE:
        return p.stem_height
    if face == KEY_FACE:
        return s.key_depth
    if k.full_length:
        return 0.0 if shares_its_layer(k, face) else s.width
    own, other = (p.toe, p.heel) if face < HEEL_FACE else (p.heel, p.toe)
    return own + (0.5 if other > TOUCHING else 1.0) * p.bottom_width


@kernel
def distribute(w: Cantilever, face: int) -> float:
    """Choose the bars that run along the wall, and give their volume with their laps."""
    k, rules, steel = w.concrete, w.concrete.face_steel, w.concrete.layout.faces[face]
    steel.span = _span(w, face)
    if steel.span == 0.0:
        return 0.0
    section = 1000.0 * k.thickness[face] / _layers(k, face)
    if rules.every_face:
        needed = if_large = _shrinkage_steel(w, face)
    elif face <= FRONT_FACE:
        needed = max(rules.wall_share * steel.bars.area, rules.wall_ratio * section)
        if_large = max(needed, rules.wall_ratio_large * section)
    else:
        needed = if_large = max(rules.slab_share * steel.bars.area, rules.slab_ratio * section)
    bars = steel.distribution
    copy_bars(k.stock[lightest_bars(k, needed, if_large, widest_on_face(k, face))], bars)
    # Level bars high in a stem lie over more fresh concrete than any code allows a good bond.
    find_bond(k, face, bars, math.inf if face <= FRONT_FACE else pour_depth(k, face))
    steel.lapped = STOCK_LENGTH / max(STOCK_LENGTH - 1e-3 * k.bond.lap, 1.0)
    return bars.area * steel.span * steel.lapped


@kernel
def add_run(
    w: Cantilever, face: int, role: int, bars: Bars, share: float, bottom: float, top: float
) -> float:
    """A share of some bars, between two heights above the slab. One from below 0 has the face's root."""
    k = w.concrete
    run, slope = k.runs[k.run_count], lean(w, face)
    k.run_count += 1
    run.face, run.role, run.rooted = face, role, bottom < 0.0
    run.bars.diameter = bars.diameter
    run.bars.spacing = bars.spacing / share
    run.bars.area = bars.area * share
    run.top = max(min(top, w.profile.stem_height - 1e-3 * k.cover_at[face]), 0.0)
    run.bottom = min(max(bottom, 0.0), run.top)
    run.length = (run.top - run.bottom) * math.sqrt(1.0 + slope * slope)
    if run.rooted:
        run.length += 1e-3 * max(end_length(k.layout.faces[face].ends[0]), 0.0)
    return run.bars.area * run.length


@inline_kernel
def _lay_lifts(w: Cantilever, bottom: float) -> float:
    """Each lift starts at its own level, and the bars below pass it by the longer of their two laps."""
    k, volume = w.concrete, 0.0
    below, role, lap = k.layout.faces[STEM_FACE].bars, MAIN, k.bond.lap
    for i in range(k.lift_count):
        lift = k.lifts[i]
        find_bond(k, STEM_FACE, lift.bars, 0.0)
        lift.lap, lap = max(lap, k.bond.lap), k.bond.lap
        volume += add_run(w, STEM_FACE, role, below, 1.0, bottom, lift.above + 1e-3 * lift.lap)
        below, role, bottom = lift.bars, LIFT, lift.above
    return volume + add_run(w, STEM_FACE, LIFT, below, 1.0, bottom, math.inf)


@kernel
def lay_stem(w: Cantilever, face: int, short_length: float) -> float:
    """The bars up one face, whose bond is in the record. Every other one stops at `short_length`, if that is not 0."""
    k, height = w.concrete, w.profile.stem_height
    bars, lap = k.layout.faces[face].bars, 1e-3 * k.bond.lap
    lifted = face == STEM_FACE and k.lift_count > 0
    volume, bottom = 0.0, -1.0
    if (k.lifts[0].above if lifted else height) >= LAPPED_FROM and lap < height - 1e-3 * k.cover_at[face]:
        volume, bottom = add_run(w, face, STARTER, bars, 1.0, -1.0, lap), 0.0
    if lifted:
        return volume + _lay_lifts(w, bottom)
    volume += add_run(w, face, MAIN, bars, 0.5 if short_length else 1.0, bottom, height)
    if short_length:
        volume += add_run(w, face, CURTAILED, bars, 0.5, bottom, short_length)
    return volume
