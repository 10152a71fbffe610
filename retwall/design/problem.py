"""A case as a problem for the searches.

Overall stability is too slow to search for in every trial. Only winners get the full search; the critical slip
of one that fails is kept, and every later trial must pass on it too.
"""

import ctypes
import math
import mmap
from collections.abc import Callable, Sequence

from retwall import compiled
from retwall.analysis.checking import checked, units
from retwall.analysis.packing import offset, pack, sized_part
from retwall.analysis.slip_search import in_one_combination, link_spencer, search_slips
from retwall.case import Case, CaseError
from retwall.case.paths import DIMENSIONS
from retwall.case.site import is_demanding
from retwall.design import variables
from retwall.design.objective import Design
from retwall.kinds import kind_of
from retwall.native import address, call, clone, field_address
from retwall.results import Result
from retwall.search.problem import Found
from retwall.search.record import Run
from retwall.statics import memory, names
from retwall.statics.model import MOST_CIRCLES, Model
from retwall.statics.outcome import LIMIT, wants
from retwall.statics.overall import critical_slip, keep_slip
from retwall.statics.site import IMPOSSIBLE

_OVERALL = 1 << names.GLOBAL_STABILITY
_NEVER = ctypes.c_int64(0)


def margin(utilisation: float) -> float:
    """1 − u near u = 1, but finite for an infinite utilisation."""
    return 4.0 / (1.0 + utilisation) - 2.0


class WallProblem:
    """`replaced` names the checks that something else, such as a target probability, stands in for."""

    slow_trials = False
    first_guess: Found | None = None  # made while the problem was set up, and not yet held to it

    def __init__(self, case: Case, replaced: tuple[str, ...] = ()) -> None:
        self.replaced, self.kind = replaced, kind_of(case)
        self.case, self.ranges, self.tolerance = case, variables.ranges(case), 1e-6
        packed = pack(case, case.optimize.vary, objective=case.optimize.objective, without=replaced)
        self.checks = packed.checks.made.difference(replaced)
        self._numbers = [self.kind.number(spec.name) for spec in self.kind.checks if spec.name in self.checks]
        self._slips = "global_stability" in self.checks
        compiled.prepare(*units(case), "search", "objective")
        self.design = d = Design()
        d.model, d.wall = packed.model, compiled.entry(self.kind.kernel.dotted_name)
        d.overall = compiled.entry(self.kind.slip_kernel) if self._slips else 0
        if self._slips:
            link_spencer(d.model)
        self.kind.searching.value.prepare(case, d.model)
        self._place_variables()
        self._remembers = is_demanding(case)
        self._whole = clone(d.model)
        # Trials try the kept circles only in the combinations that have failed.
        for c in d.model.combinations[: d.model.combination_count]:
            c.checks &= ~_OVERALL
        self._stands: dict[tuple[float, ...], bool] = {}

    def _place_variables(self) -> None:
        d, axes = self.design, [own.name for own in self.ranges]
        paths = {DIMENSIONS[name]: leader for name, leader in variables.leaders(self.case).items()}
        paths |= {name: name for name in axes if name not in DIMENSIONS}
        d.slot_count = len(paths)
        for slot, (path, leader) in zip(d.slots, paths.items(), strict=False):
            slot.axis, slot.offset = axes.index(leader), offset(self.case, d.model, path)
        d.sized_offset, length = sized_part(self.case, d.model)
        d.sized_words = length // 8

    def new_design(self, copy: Callable[[Design], Design] = clone) -> Design:
        d = copy(self.design)
        d.run.entry = compiled.entry("objective")
        d.run.record = address(d)
        d.run.stop = ctypes.addressof(_NEVER)
        d.run.axis_count = len(self.ranges)
        if self._remembers:
            # These pages take no room until they are written, and last as long as the design.
            vars(d)["pages"] = pages = ctypes.c_char.from_buffer(mmap.mmap(-1, memory.SIZE))
            d.memory = ctypes.addressof(pages)
        d.model_at, d.target_test.model_at = field_address(d, "model"), field_address(d.target_test, "model")
        return d

    def assess(self, d: Design, values: Sequence[float]) -> None:
        trial = d.run.trial
        trial.values[: len(values)], trial.ceiling, trial.stop_at_failure = values, math.inf, False
        call(d.run.entry, d.run.record)

    def design_of(self, run: Run) -> Design:
        return Design.from_address(run.record)  # type: ignore[attr-defined,no-any-return]

    def check_margins(self, d: Design) -> list[float]:
        misfit, worst = max(d.model.violation - IMPOSSIBLE, 0.0), d.model.worst
        return [margin(worst[number]) - misfit for number in self._numbers]

    def margins(self, run: Run, values: Sequence[float]) -> tuple[float, list[float]]:
        d = self.design_of(run)
        self.assess(d, values)
        return run.trial.cost, self.check_margins(d) or [1.0]

    def new_run(self) -> Run:
        return self.new_design().run  # which keeps the whole record alive

    def prepare_filter(self, near: Found) -> None:
        """Give the bee colony a vector filter for trials like this design. It changes no result."""
        from retwall.design.vector_filter import vector_filter

        self._vector_filter = vector_filter(self.kind, self.design, near.values)
        self.design.run.vector_filter.entry = self._vector_filter.entry if self._vector_filter else 0

    def _assessed(self, values: Sequence[float]) -> Model:
        d = self.new_design()
        d.model, d.target_test.count = self._whole, 0
        self.assess(d, values)
        return d.model

    def confirms(self, found: Found) -> bool:
        """Whether a winner passes what trials are spared. If not, the problem changes so as to rule it out."""
        if self._slips and found.values not in self._stands:
            m = self._assessed(found.values)
            search_slips(self.case, m)
            self._stands[found.values] = m.worst[names.GLOBAL_STABILITY] <= LIMIT
            if not self._stands[found.values]:
                self._keep_circles(m)
        return self._stands.get(found.values, True)

    def is_rejected(self, found: Found) -> bool:
        """Whether it has already been a winner, and did not hold."""
        return not self._stands.get(found.values, True)

    def stands_for_now(self, found: Found) -> bool:
        """As `confirms`, for a search that has been stopped and has no time for a large sample."""
        return self.confirms(found)

    def _keep_circles(self, searched: Model) -> None:
        m, failures = self.design.model, sum(not stands for stands in self._stands.values())
        # Between steps the next winner would fail by a hair on a circle next to the kept one, and so on for ever.
        stepped = all(own.values for own in self.ranges)
        caution = 1.0 if stepped else 1.0 + 1e-4 * 1.5 ** min(failures, 14)
        for k in range(m.combination_count):
            c, whole = m.combinations[k], searched.combinations[k]
            alone = in_one_combination(searched, k)
            alone.overall.searching, alone.overall.circle_count = False, 0
            keep_slip(alone.overall, slip := critical_slip(searched, whole))
            alone.worst[names.GLOBAL_STABILITY] = 0.0
            if (
                wants(whole.checks, names.GLOBAL_STABILITY)
                and call(self.design.overall, address(alone)) > LIMIT
            ):
                c.checks, c.overall = c.checks | _OVERALL, whole.overall * caution
                c.fall_safety = whole.fall_safety  # the same for every wall
                if m.overall.circle_count == MOST_CIRCLES:
                    m.overall.searching = True
                else:
                    keep_slip(m.overall, slip)

    def design_case(self, found: Found) -> Case:
        """A design as a case of its own. One that passes also records its steel."""
        changes = variables.chosen(self.case, [own.name for own in self.ranges], found.values)
        if found.passes:
            changes |= self.kind.searching.value.sized(self.case, self._assessed(found.values))
        try:
            return self.case._with_si_values(changes | {"sweep": None})
        except CaseError as error:
            fault = error.problems[0]
            message = f"allows no possible shape. In the nearest, {fault.key} {fault.message}"
            raise self.case.error("optimize.vary", message) from None

    def result(self, found: Found) -> Result:
        return checked(self.design_case(found), is_compiled=True)
