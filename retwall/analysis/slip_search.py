"""Running the compiled search for slips."""

from retwall.case import Case
from retwall.kinds import kind_of
from retwall.native import clone
from retwall.statics import names, straight_slips
from retwall.statics.model import Model
from retwall.statics.outcome import wants

_SLIPS = names.GLOBAL_STABILITY


def slip_units(case: Case) -> list[str]:
    return [kind_of(case).slip_kernel, *([] if case.method.slip == "bishop" else [straight_slips.UNIT])]


def link_spencer(m: Model) -> None:
    """Tell a model where Spencer's method is, if it uses that. It must know before its slips are tried."""
    from retwall import compiled

    if m.overall.method != names.BISHOP:
        m.overall.spencer_entry = compiled.entry(straight_slips.UNIT)


def in_one_combination(m: Model, place: int) -> Model:
    """A copy with that combination alone."""
    alone = clone(m)
    alone.combinations[0], alone.combination_count, alone.violation = m.combinations[place], 1, 0.0
    return alone


def search_slips(case: Case, m: Model) -> None:
    """Find the critical slips of each combination of an assessed wall, side by side, and record their checks."""
    from retwall import compiled

    kind, m.overall.searching = kind_of(case), True
    if m.overall.method != names.BISHOP:
        try:
            compiled.prepare(*slip_units(case))
            link_spencer(m)
        except compiled.CompileError as error:
            # The search for circles may compile alone, but could then not call Spencer's method.
            compiled.fall_back(kind.slip_kernel, kind.own_record(m), error)
            return
    places = [k for k in range(m.combination_count) if wants(m.combinations[k].checks, _SLIPS)]
    searches = {place: in_one_combination(m, place) for place in places}
    compiled.run_each(kind.slip_kernel, [kind.own_record(alone) for alone in searches.values()])
    for place, alone in searches.items():
        m.combinations[place] = alone.combinations[0]
        m.worst[_SLIPS] = max(m.worst[_SLIPS], alone.worst[_SLIPS])
        m.violation += alone.violation
