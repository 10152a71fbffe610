"""Design for a target probability: trials meet a small weighted sample, and winners an independent, large one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from retwall import compiled
from retwall.analysis.applicable_checks import failure_modes
from retwall.analysis.checking import checked, units
from retwall.analysis.packing import pack_sampling
from retwall.case import Case
from retwall.design.confirming import confirming_settings
from retwall.design.objective import Design
from retwall.design.problem import WallProblem, margin
from retwall.probability.assessment import Assessment
from retwall.probability.importance import Mixture
from retwall.probability.points import Point
from retwall.probability.space import Space
from retwall.probability.state import Floats, generator
from retwall.results import Estimate, Result
from retwall.search.algorithms import search
from retwall.search.problem import Found
from retwall.search.record import Run
from retwall.statics.outcome import LIMIT

_SMALL_SCREEN, _LARGE_SCREEN = 2048, 16384
_SCREEN_STREAM, _TRIAL_STREAM = 101, 102  # the confirming sample is the case's own
_UNCONFIRMED = (
    "The failure probability is unconfirmed: it is from a small sample. Run retwall reliability on the design "
    "before you rely on it."
)


def probability_of(estimate: Estimate) -> float:
    """An estimate that gave no figure counts as certain failure."""
    return 1.0 if estimate.failure_probability is None else estimate.failure_probability


class TargetProblem(WallProblem):
    _trial_cov = 0.01  # the coefficient of variation of `_trial_probability`

    def __init__(self, case: Case, target: float) -> None:
        compiled.prepare(*units(case), "search", "objective", "sampler")
        super().__init__(case, failure_modes(case, case.optimize.vary))
        self.target, self.tolerance, self.space = target, 5e-4, Space.of(case)
        self._stepped = all(own.values for own in self.ranges)
        self._points: list[Point] = []
        self._assessments: dict[tuple[float, ...], Assessment] = {}
        self._estimates: dict[tuple[float, ...], Estimate] = {}
        self._unconfirmed: set[tuple[float, ...]] = set()
        self._rejections = 0
        s = self.design.target_test
        s.model, s.wall = pack_sampling(case, self.replaced, None), self.design.wall
        s.least_gain = 0.0 if self._stepped else 0.6 * self.tolerance
        self.kind.searching.value.prepare(case, s.model)
        self._offsets = self.space.offsets(case, s.model)
        s.offsets = self._offsets.ctypes.data
        s.width = len(self._offsets)
        s.changes_shape = self.space.changes_shape
        self._start()

    def _start(self) -> None:
        case, target, s = self.case, self.target, self.design.target_test
        # The wall that the code gives shows roughly where failure lies, and a first wall for the target closely.
        self._aim(self._guess(WallProblem(case)), _SMALL_SCREEN)
        self.first_guess = first = self._guess(self)
        self._aim(first, _LARGE_SCREEN if self._stepped else _SMALL_SCREEN)
        if 0.3 * target < (probability := self._trial_probability(first)) < 3.0 * target:
            # The winner will lie on the very limit, so the confirming sample's luck matters.
            if not self._stepped:
                probability = 1.03 * max(self._estimate(first).failure_probability or 0.0, probability)
            s.allowance = target * (self._screened(first) / probability or 1.0)

    def _guess(self, problem: WallProblem) -> Found:
        return search(problem, "guess", self.case.optimize, [self.case.optimize.seed])[0]

    def _assessment(self, found: Found) -> Assessment:
        if found.values not in self._assessments:
            design = self.design_case(found).with_values(confirming_settings(self.case, self.target))
            self._assessments[found.values] = Assessment(design)
        return self._assessments[found.values]

    def _aim(self, found: Found, count: int) -> None:
        """Draw the screen around this wall's design points, moved to the target's distance, and earlier ones."""
        assessment = self._assessment(found)
        index = -NormalDist().inv_cdf(self.target)
        s = self.design.target_test
        points = assessment.points.points
        nearest = min((point.beta for point in points), default=0.0)
        earlier = [point._replace(z=(index + 1.0) * point.normal) for point in self._points]
        moved = [p._replace(z=(index + min(0.5 * (p.beta - nearest), 1.5)) * p.normal) for p in points]
        self._points = moved + [p for p in earlier if all(p.normal @ new.normal < 0.95 for new in moved)]
        axes = np.vstack([np.eye(self.space.dimension), -np.eye(self.space.dimension)])
        mixture = Mixture(tuple(self._points or (Point("", index * axis, axis, False) for axis in axes)))
        normals = mixture.draw(generator(self.case.reliability.seed, _SCREEN_STREAM, self._rejections), count)
        self._values, self._weights = self.space.values(normals), mixture.weights(normals)
        s.count, s.allowance = count, self.target
        s.values, s.weights = self._values.ctypes.data, self._weights.ctypes.data
        self._take_circles(assessment)

    def _take_circles(self, assessment: Assessment) -> None:
        """Every trial's samples are tried on the slips that were kept for this wall."""
        s = self.design.target_test
        if "global_stability" in self.replaced:
            s.overall, s.model.overall = compiled.entry(self.kind.slip_kernel), assessment.state.model.overall

    def _utilisations(self, d: Design, values: Sequence[float], count: int) -> Floats:
        """The worst in each of the screen's first samples. All are infinite for a shape that is not possible."""
        found = np.full(count, math.inf)
        whole, d.target_test.count, d.target_test.utilisations = d.target_test.count, count, found.ctypes.data
        self.assess(d, values)
        d.target_test.count, d.target_test.utilisations = whole, 0
        return found

    def _screened(self, found: Found) -> float:
        failed = self._utilisations(self.new_design(), found.values, len(self._weights)) > LIMIT
        return float(self._weights[failed].sum()) / len(failed)

    def _trial_probability(self, found: Found) -> float:
        """A quick, close estimate, which spares most walls that would fail the confirming sample.

        Like the screen it tries only the kept slip circles. The confirming sample searches near the limit.
        """
        assessment = self._assessment(found)
        return probability_of(
            assessment.estimate(
                "importance", target_cov=self._trial_cov, stream=_TRIAL_STREAM, searching=False
            )
        )

    def _estimate(self, found: Found) -> Estimate:
        if found.values not in self._estimates:
            self._estimates[found.values] = self._assessment(found).confirmed()
        return self._estimates[found.values]

    def margins(self, run: Run, values: Sequence[float]) -> tuple[float, list[float]]:
        """With one more: of the utilisation that the allowed share of the samples exceeds."""
        d = self.design_of(run)
        found = self._utilisations(d, values, _SMALL_SCREEN)
        order = np.argsort(-found, kind="stable")
        shares = np.cumsum(self._weights[order]) / _SMALL_SCREEN
        at = min(int(np.searchsorted(shares, d.target_test.allowance, side="right")), _SMALL_SCREEN - 1)
        return run.trial.cost, [*self.check_margins(d), margin(float(found[order[at]]))]

    def confirms(self, found: Found) -> bool:
        if not super().confirms(found):
            return False
        probability = 0.0 if found.values in self._estimates else self._trial_probability(found)
        if probability <= 1.03 * self.target:
            probability = probability_of(self._estimate(found))
        if probability <= self.target:
            return True
        self._rejections += 1
        s, screened = self.design.target_test, self._screened(found)
        allowance = s.allowance
        if probability / self.target > 1.3 * screened / allowance:  # it fails in a way that the screen misses
            self._aim(found, s.count)
            allowance, screened = math.inf, self._screened(found)
        # Ever longer steps make sure that the search ends.
        step = (0.995 if self._stepped else 0.97) * 0.9 ** max(
            self._rejections - 3 * self.case.optimize.runs, 0
        )
        s.allowance = step * min(allowance, screened * self.target / probability or 0.5 * self.target)
        return False

    def is_rejected(self, found: Found) -> bool:
        return super().is_rejected(found) or (found.values in self._estimates and not self._meets(found))

    def _meets(self, found: Found) -> bool:
        return bool(replace(self._estimates[found.values], target=self.target).meets)

    def stands_for_now(self, found: Found) -> bool:
        if not WallProblem.confirms(self, found):
            return False
        if found.values not in self._estimates:
            self._unconfirmed.add(found.values)
            self._estimates[found.values] = self._assessment(found).estimate("importance", target_cov=0.05)
        return self._meets(found)

    def result(self, found: Found) -> Result:
        assessment = self._assessment(found)
        result = assessment.result(checked(assessment.case, is_compiled=True), self._estimate(found))
        if found.values in self._unconfirmed:
            result = replace(result, warnings=(_UNCONFIRMED, *result.warnings))
        return replace(result, passes=bool(result.passes))  # a wall that is not confirmed is no design
