"""The compiled evaluation that the searches call: a trial's values into the wall, and its outcome back."""

import math
from typing import Annotated

from retwall.design.target_test import MEMORY, TargetTest, along_directions, measure, scan
from retwall.native import Struct, call, floats, inline_kernel, integers, kernel, struct
from retwall.search.record import MOST_AXES, Run
from retwall.statics.model import Model
from retwall.statics.names import CHECK_COUNT
from retwall.statics.site import IMPOSSIBLE

# Rough times in units of 0.1 µs. They are counted, not measured, so that a budget is the same on any machine.
_PRICING, _COMBINATION, _CIRCLE = 0.5, 1.5, 60.0


@struct
class Slot(Struct):
    """A place in the model that takes the value of an axis."""

    axis: int
    offset: int


@struct
class Design(Struct):
    run: Run
    wall: int  # entry points
    overall: int
    model_at: int
    sized_offset: int
    sized_words: int
    slot_count: int
    slots: Annotated[list[Slot], MOST_AXES]
    model: Model
    target_test: TargetTest
    memory: int  # the address of its `statics.memory`, or 0 where thrusts are too quick to be worth keeping


@inline_kernel
def _put_values(d: Design, model_at: int) -> None:
    for i in range(d.slot_count):
        floats(model_at + d.slots[i].offset)[0] = d.run.trial.values[d.slots[i].axis]


@inline_kernel
def _work(m: Model) -> float:
    """Of a whole assessment, with the circles that are kept."""
    return m.combination_count * (_COMBINATION + m.extra_work) + _CIRCLE * m.overall.circle_count


@kernel
def _test_target(d: Design) -> float:
    """The violation of the target, for the wall that has just been assessed and with its steel."""
    s, t = d.target_test, d.run.trial
    if s.least_gain > 0.0 and t.cost > t.ceiling * (1.0 - s.least_gain):
        return 1.0
    key = 1.0
    for i in range(d.run.axis_count):
        key += t.values[i] * math.sin(i + 1.0)
    place = int(abs(key) * 1e9) % MEMORY
    if s.keys[place] == key and not s.utilisations:
        return s.verdicts[place]
    _put_values(d, s.model_at)
    for word in range(d.sized_words):
        integers(s.model_at + d.sized_offset)[word] = integers(d.model_at + d.sized_offset)[word]
    s.model.shape_known, s.scanned = False, 0
    if s.utilisations:
        measure(s, d.run.stop)
        return 0.0
    if s.by_directions:  # noqa: SIM108
        violation = along_directions(s, t.stop_at_failure)
    else:  # a design that fails already needs only to be ranked
        violation = scan(s, d.run.stop, t.violation != 0.0)
    t.work += s.scanned * (_COMBINATION + _work(s.model))
    if t.violation == 0.0 and not (s.by_directions and violation > 0.0):
        s.keys[place], s.verdicts[place] = key, violation
    return violation


@kernel
def evaluate_design(d: Design) -> float:
    t, m = d.run.trial, d.model
    _put_values(d, d.model_at)
    m.ceiling, m.stop_at_failure, m.probing, m.work = t.ceiling, t.stop_at_failure, t.probing, 0.0
    m.memory = d.memory
    t.cost = call(d.wall, d.model_at)
    t.violation, t.work, m.memory = m.violation, t.work + m.work, 0
    if t.ceiling == -math.inf or t.probing:
        t.work += _PRICING
        return t.cost
    failed = t.stop_at_failure and m.violation != 0.0
    if m.quantities.steel > 0.0:  # sizing it took every combination, whatever the verdict
        t.work += _work(m) + m.sizing_work
    else:
        t.work += _COMBINATION if failed else _PRICING if t.cost > t.ceiling else _work(m)
    if failed or t.cost > t.ceiling or m.violation >= IMPOSSIBLE:
        return t.cost
    if m.overall.circle_count or m.overall.searching:
        call(d.overall, d.model_at)
        t.violation = m.violation
    if d.target_test.count and not (t.stop_at_failure and t.violation != 0.0):
        t.violation += _test_target(d)
    t.utilisation = 0.0
    for check in range(CHECK_COUNT):
        t.utilisation = max(t.utilisation, m.worst[check])
    return t.cost
