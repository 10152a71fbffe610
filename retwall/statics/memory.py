"""The thrusts that a search has already worked out.

Most dimensions of a wall move none of its thrust planes, so a search meets each plane again and again. On a site with
layers, strip loads or an earthquake, looking a thrust up is ten to a thousand times as quick as working it out.
"""

from retwall.native import floats, inline_kernel
from retwall.statics.model import Combination, Model, Thrust

_ROWS, _KEYS, _ROW_SIZE = 4096, 9, 8 * 16
SIZE = _ROWS * _ROW_SIZE
"""In bytes, which are all zero at first."""

_SAME = 1e-11  # m: the same plane can come from sums that round differently


@inline_kernel
def _key(m: Model, c: Combination, t: Thrust, scale: float, number: int) -> float:
    """All that a thrust depends on, and that a trial can change."""
    s = m.shape
    if number < 4:
        return t.top if number == 0 else t.bottom if number == 1 else t.reach if number == 2 else t.lean
    if number < 7:
        return s.tan_eta if number == 4 else s.top if number == 5 else s.embedment + 1000.0 * s.height
    return 1.0 + c.index + 100.0 * scale if number == 7 else s.plane_top if m.loads.pressure_count else 0.0


@inline_kernel
def row_of(m: Model, c: Combination, t: Thrust, scale: float) -> int:
    """The address of the one row in which this thrust may be."""
    mixed = 7919.3 * t.top + 4001.7 * t.bottom + 1237.1 * t.reach + 9973.9 * m.shape.tan_eta + 31.0 * scale
    return m.memory + _ROW_SIZE * ((int(abs(mixed) * 64.0 + 0.37) * 37 + c.index) % _ROWS)


@inline_kernel
def holds(row: int, m: Model, c: Combination, t: Thrust, scale: float) -> bool:
    differences = 0.0
    for number in range(_KEYS):
        differences += abs(floats(row)[number] - _key(m, c, t, scale, number))
    return differences < _SAME


@inline_kernel
def remember(row: int, m: Model, c: Combination, t: Thrust, scale: float) -> None:
    kept = floats(row)
    for number in range(_KEYS):
        kept[number] = _key(m, c, t, scale, number)
    kept[9], kept[10], kept[11], kept[12] = t.horizontal, t.overturning, t.vertical, t.variable_vertical
    kept[13], kept[14], kept[15] = t.restoring - t.vertical * t.foot, t.relief, t.shaken


@inline_kernel
def recall(row: int, t: Thrust) -> None:
    kept = floats(row)
    t.horizontal, t.overturning, t.vertical, t.variable_vertical = kept[9], kept[10], kept[11], kept[12]
    t.restoring, t.relief, t.shaken = kept[13] + t.vertical * t.foot, kept[14], kept[15]
