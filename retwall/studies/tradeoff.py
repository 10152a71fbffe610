"""The price of safety: the best wall at each of several failure probabilities, for families of shapes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from retwall import limits
from retwall.case import Case, Variable
from retwall.case.errors import quoted, suggestion
from retwall.design import optimize
from retwall.kinds import KINDS, kind_of
from retwall.probability import CONFIRMING_COV, CONFIRMING_SAMPLES
from retwall.results import Result

TARGETS = (0.1, 0.01, 0.001, 0.0001)
FREE = "free"


class Study(NamedTuple):
    """One search to make."""

    family: str
    target: float
    case: Case


class Design(NamedTuple):
    family: str
    target: float
    result: Result

    def to_dict(self) -> dict[str, Any]:
        return {**self.result.to_dict(), "family": self.family, "target": self.target}


def _as_written(variable: Variable) -> object:
    if variable.same_as:
        return {"same_as": variable.same_as}
    if variable.values:
        return list(variable.values)
    return {"min": variable.min, "max": variable.max, "step": variable.step}


def _family(case: Case, name: str) -> Case:
    changes: dict[str, Any] = {"tradeoff": None}
    vary: Mapping[str, Variable]
    built_in = kind_of(case).searching.value.families
    if name in case.tradeoff.families:
        vary = case.tradeoff.families[name]
    elif name == FREE:
        return case.with_values(changes)
    elif name in built_in:
        vary, more = built_in[name](case, name)
        changes |= more
    elif any(name in kind.searching.value.families for kind in KINDS.values()):
        raise case.error("wall.type", f"has no {name} family. Give your own under [tradeoff.families].")
    else:
        known = [*dict.fromkeys((*case.tradeoff.families, FREE, *built_in)), "all"]
        raise case.error("tradeoff.families", f"has no family {quoted(name)}. {suggestion(name, known)}")
    return case._with_si_values(
        {**changes, "optimize.vary": {key: _as_written(own) for key, own in vary.items()}}
    )


def plan(case: Case, targets: Sequence[float] = (), families: Sequence[str] = ()) -> list[Study]:
    """Every search, validated before any starts. The family "all" is the case's own and the built-in ones."""
    if kind_of(case).amount is None:
        message = f"is {case.wall.type}, which has no cost to trade. Use reliability on one face."
        raise case.error("wall.type", message)
    if not case.reliability.random:
        raise case.error("reliability.random", "is missing. A trade-off needs random variables.")
    own = tuple(case.tradeoff.families)
    every = (*own, FREE, *kind_of(case).searching.value.families)
    names = dict.fromkeys(
        n for name in families or own or (FREE,) for n in (every if name == "all" else (name,))
    )
    wanted = list(dict.fromkeys(targets or case.tradeoff.targets or TARGETS))
    if len(wanted) > limits.TARGETS:
        raise case.error("tradeoff.targets", f"has more than {limits.TARGETS} targets. Give fewer.")
    return [
        Study(name, target, family.with_values({"optimize.target_failure_probability": target}))
        for name, family in ((name, _family(case, name)) for name in names)
        for target in wanted
    ]


def designs(studies: Sequence[Study]) -> Iterator[Design]:
    for family, target, case in studies:
        yield Design(family, target, optimize(case))


def code_design(case: Case) -> Result | None:
    """The best wall under the code's own factors, with its probability. None if the case varies nothing."""
    if not case.optimize.vary:
        return None
    untargeted = ("tradeoff", "optimize.target_failure_probability", "optimize.target_reliability_index")
    result = optimize(case.with_values(dict.fromkeys(untargeted)))
    return result if result.passes is False else with_probability(result)


def with_probability(result: Result) -> Result:
    """A wall that the code's factors give may be far too safe for plain samples to see it fail."""
    from retwall.probability.assessment import Assessment

    assessment = Assessment(result.case, result._working.model)
    samples = max(result.case.reliability.samples, CONFIRMING_SAMPLES)
    estimate = assessment.confirmed("importance", samples=samples, target_cov=CONFIRMING_COV)
    return assessment.result(result, estimate)
