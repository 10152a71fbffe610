"""The failure probability of one wall, by the method that its case asks for."""

import functools
from contextlib import suppress
from dataclasses import replace

from retwall.analysis.applicable_checks import TARGET
from retwall.case import Case
from retwall.case.site import is_demanding
from retwall.probability import CONFIRMING_COV, CONFIRMING_SAMPLES
from retwall.probability.circles import prepare_circles
from retwall.probability.confirmation import contradicts, misses_failures, superseding, too_rough
from retwall.probability.explanation import explained
from retwall.probability.form import form
from retwall.probability.importance import importance
from retwall.probability.monte_carlo import monte_carlo
from retwall.probability.points import Points, find_points
from retwall.probability.safe_region import UntrustedError, safe_regions
from retwall.probability.wall import WallState
from retwall.probability.warnings import estimate_warnings
from retwall.results import Estimate, Result
from retwall.statics.model import Model

_SECOND_STREAM = 104  # a second opinion shares no draws with the first


class Assessment:
    """Estimates for one wall, which share its design points. `assessed` is as for `WallState`."""

    def __init__(self, case: Case, assessed: Model | None = None) -> None:
        self.case, self.settings = case, case.reliability
        self.state = WallState(case, assessed)
        if "global_stability" in self.state.modes:
            self.points = prepare_circles(self.state)

    @functools.cached_property
    def points(self) -> Points:
        return find_points(self.state)

    def estimate(
        self,
        method: str | None = None,
        *,
        samples: int | None = None,
        target_cov: float | None = None,
        stream: int = 0,
        searching: bool = True,
        trusting_points: bool = True,
    ) -> Estimate:
        """The bare figures. What is not given is as the case has it, and each stream has draws of its own.

        Plain sampling stops short of `samples` only if a `target_cov` is given here. Without `searching`,
        overall stability is judged on the kept circles alone.
        """
        settings, state = self.settings, self.state if searching else self.state.unsearched()
        method, samples = method or settings.method, samples or settings.samples
        if method == "form":
            return form(state, self.points)
        if method == "importance":
            wanted = target_cov or settings.target_cov
            return importance(state, self.points, samples, wanted, settings.seed, stream)
        if not is_demanding(self.case):
            state.prepare_filter(samples)
        elif trusting_points and "global_stability" not in state.modes:
            for safe in safe_regions(self.points):
                with suppress(UntrustedError):
                    return monte_carlo(state, samples, settings.seed, stream, target_cov, safe)
        return monte_carlo(state, samples, settings.seed, stream, target_cov)

    def confirmed(
        self, method: str | None = None, *, samples: int | None = None, target_cov: float | None = None
    ) -> Estimate:
        """As `estimate`, but a better one takes its place if it cannot bear a verdict or has missed failures."""
        estimate = self.estimate(method, samples=samples, target_cov=target_cov)
        target, target_cov = self.case.optimize.target, target_cov or self.settings.target_cov
        samples, seed = max(self.settings.samples, CONFIRMING_SAMPLES), self.settings.seed
        if target and estimate.method == "form":
            better = self.estimate("importance", samples=samples, target_cov=target_cov)
            estimate = superseding(better, estimate, "not sampled")
        contradicted = False
        if target and too_rough(estimate, target):
            target_cov = min(target_cov, CONFIRMING_COV)
            better = self.estimate(
                "importance", samples=samples, target_cov=target_cov, stream=_SECOND_STREAM
            )
            contradicted = contradicts(estimate, better)
            estimate = superseding(better, estimate, "too rough")
        if estimate.method == "importance" and (
            contradicted or misses_failures(self.state, self.points, estimate, target, seed)
        ):
            better = self.estimate(
                "monte-carlo", samples=samples, target_cov=target_cov, trusting_points=False
            )
            estimate = superseding(better, estimate, "missed failures")
        return estimate

    def result(self, checked: Result, estimate: Estimate) -> Result:
        """The checked wall with an estimate, its explanation and its warnings.

        A target takes the place of the checks of its own modes, once it is shown to be met. The others must pass.
        """
        target = self.case.optimize.target
        estimate = explained(replace(estimate, target=target), self.state, self.points, self.settings.seed)
        warnings = estimate_warnings(checked, estimate, self.state, self.points, self.settings.target_cov)
        passes = checked.passes if target is None else estimate.meets
        replaced = self.state.modes if target and passes else ()
        return replace(
            checked,
            passes=passes
            if all(check.passes or check.name in replaced for check in checked.checks)
            else False,
            not_checked=tuple(item for item in checked.not_checked if item.name != TARGET),
            warnings=(*checked.warnings, *warnings),
            reliability=estimate,
            relies_on=() if passes is False else checked.relies_on,
        )
