"""Checking one wall, with the kernels run as plain Python so that they leave their working behind."""

from functools import partial

from retwall import trace
from retwall.analysis import check_rows, prices
from retwall.analysis.applicable_checks import applicable_checks
from retwall.analysis.idle_keys import idle_key_warnings
from retwall.analysis.packing import pack
from retwall.analysis.readings import other_readings
from retwall.analysis.reliance import reliances, under_a_target
from retwall.analysis.slip_search import search_slips, slip_units
from retwall.analysis.warnings import wall_warnings
from retwall.case import Case
from retwall.kinds import kind_of
from retwall.native import clone
from retwall.results import Result
from retwall.results.result import Working
from retwall.statics import names
from retwall.statics.model import Model
from retwall.statics.outcome import wants
from retwall.statics.overall import check_critical
from retwall.statics.site import IMPOSSIBLE


def _require_dimensions(case: Case) -> None:
    """A case for a search may leave out what the search will choose."""
    for path, needed in kind_of(case).rules.value.needs(case).items():
        if needed and not case.given(path):
            raise case.error(path, "is missing. Give it to check this wall, or let optimize choose it.")


def units(case: Case) -> list[str]:
    """The compiled units that assess this wall. Asking for all at once lets them compile side by side."""
    kind, has_slips = kind_of(case), "global_stability" in applicable_checks(case, {}).made
    return [kind.kernel.dotted_name, *(slip_units(case) if has_slips else [])]


def _assessed(case: Case, with_slips: bool, is_compiled: bool) -> Model:
    packed, kind = pack(case), kind_of(case)
    if is_compiled:
        from retwall import compiled

        compiled.run(kind.kernel.dotted_name, kind.own_record(packed.model))
    else:
        kind.assess(packed.model)
    if with_slips and packed.model.violation < IMPOSSIBLE and "global_stability" in packed.checks.made:
        search_slips(case, packed.model)
    return packed.model


def _check_overall(case: Case, m: Model) -> None:
    """Machine code finds each critical slip, and Python then works through that one."""
    search_slips(case, searched := clone(m))
    for index in range(m.combination_count):
        if wants(m.combinations[index].checks, names.GLOBAL_STABILITY):
            m.combinations[index] = searched.combinations[index]
            trace.begin()
            kind_of(case).analysis.value.build_slips(m, m.combinations[index])
            check_critical(m, m.combinations[index])


def check(case: Case) -> Result:
    """Check the wall as the case gives it. Raises CaseError if the case leaves a dimension to the search."""
    return checked(case, is_compiled=False)


def checked(case: Case, *, is_compiled: bool) -> Result:
    """Where the wall's kernel `is_compiled` anyway, machine code tries the other readings of its defaults."""
    _require_dimensions(case)
    packed = pack(case)
    m, kind = packed.model, kind_of(case)
    with trace.recording() as recorded:
        kind.assess(m)
        possible = m.violation < IMPOSSIBLE
        if possible and "global_stability" in packed.checks.made:
            _check_overall(case, m)
    entries = tuple(recorded.entries)
    checks = check_rows.checks(case, packed, entries)
    bill = prices.bill(case, m.quantities)
    labels, factors = zip(*((plan.label, plan.factors) for plan in packed.plans), strict=True)
    passes = all(item.passes for item in checks) if checks else None
    readings = other_readings(case, m, packed.checks.made) if possible else []
    relies_on, doubts = reliances(
        case, m, readings if passes else [], partial(_assessed, is_compiled=is_compiled)
    )
    doubts += under_a_target(readings) if case.optimize.target else ()
    amounts = {item.name: getattr(m.quantities, item.name) for item in bill if item.name != "drainage"}
    own = {"quantities": amounts, **kind.analysis.value.describe(case, m, recorded)}
    own["quantities"] |= own.pop("reactions", {})
    return Result(
        case=case,
        passes=passes,
        cost=m.cost if kind.amount else None,
        carbon=prices.total(case, m.quantities, "carbon") if prices.table(case, "carbon") else None,
        checks=checks,
        not_checked=packed.checks.not_checked,
        warnings=(
            *doubts,
            *case.warnings,
            *idle_key_warnings(case, packed),
            *wall_warnings(case, m, entries),
            *kind.analysis.value.warnings(case, m, packed.checks.made),
        ),
        _working=Working(m, labels, factors, entries),
        relies_on=relies_on,
        bill=bill,
        circles=tuple(check_rows.circles(packed, entries)),
        slips=tuple(check_rows.straight_slips(packed, entries)),
        **own,
    )
