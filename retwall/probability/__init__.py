"""The probability that a wall fails: random variables, limit states and three ways to estimate it.

Compiling the sampler imports this package too, so nothing heavy is imported until it is needed.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from retwall.case import Case
    from retwall.results import Result

__all__ = ["CONFIRMING_COV", "CONFIRMING_SAMPLES", "reliability"]

CONFIRMING_COV, CONFIRMING_SAMPLES = 0.02, 1_000_000
"""Importance sampling that settles a verdict runs to this coefficient of variation, and may draw so many."""


def reliability(case: "Case") -> "Result":
    """Check the wall as given, and estimate its failure probability. Raises CaseError if nothing is random."""
    from retwall import compiled
    from retwall.analysis.checking import checked, units
    from retwall.probability.assessment import Assessment

    if case.reliability.random:
        compiled.prepare(*units(case), "sampler")
    result = checked(case, is_compiled=bool(case.reliability.random))
    assessment = Assessment(case, result._working.model)
    return assessment.result(result, assessment.confirmed())
