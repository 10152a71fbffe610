"""Whether an estimate can be trusted: for a verdict on a target, and to have seen every way of failing."""

from dataclasses import replace

import numpy as np

from retwall import threads
from retwall.probability.importance import Mixture, fails_often
from retwall.probability.monte_carlo import draw
from retwall.probability.points import Points
from retwall.probability.state import LimitState
from retwall.results.estimate import Estimate, Shortcoming, Superseded

_MOST_DOUBT = 1.15
"""How many times beyond the target an interval may reach, on the side that would reverse the verdict."""

_PLAIN_STREAM = 103
_FEWEST_PLAIN, _MOST_PLAIN = 10_000, 100_000
_PLAIN_PARTS = 16  # for the threads
_PLAIN_FAILURES = 20  # expected of a wall that is just on its target
_HEAVY = 0.1  # of the estimate: a weighted sample that would add more is in a region that is hardly sampled


def too_rough(estimate: Estimate, target: float) -> bool:
    """Whether the truth could well lie far on the other side of the target. A bound gives no verdict there."""
    if estimate.upper_bound or estimate.failure_probability is None or estimate.interval is None:
        return False
    low, high = estimate.interval
    return (
        high > _MOST_DOUBT * target if estimate.failure_probability <= target else low < target / _MOST_DOUBT
    )


def contradicts(rough: Estimate, close: Estimate) -> bool:
    """Whether a rough estimate saw far more failures than a close one can account for."""
    return bool(rough.interval and close.interval and rough.interval[0] > 2.0 * close.interval[1])


def misses_failures(
    state: LimitState, found: Points, estimate: Estimate, target: float | None, seed: int
) -> bool:
    """Whether plain samples fail where importance sampling hardly looks, which its own interval cannot show."""
    if fails_often(found) or (found.points and estimate.upper_bound):  # its samples were plain ones
        return False
    count = min(max(int(_PLAIN_FAILURES / (target or 1.0)), _FEWEST_PLAIN), _MOST_PLAIN)
    normals = draw(seed, _PLAIN_STREAM, 0, count, state.dimension)
    parts = np.array_split(normals, _PLAIN_PARTS)
    failed = np.vstack(list(threads.in_order(lambda z: z[state.failures(z)[0]], parts, stop=state.stop)))
    if not (found.points and len(failed)):
        return len(failed) > 0
    probability = estimate.failure_probability or 0.0
    unseen = Mixture(found.points).weights(failed) / estimate.samples > _HEAVY * probability
    return bool(unseen.sum() / count > _HEAVY * probability)


def superseding(better: Estimate, first: Estimate, reason: Shortcoming) -> Estimate:
    """The better estimate, with a record of the very first. It keeps FORM's index of each mode."""
    figures = (first.samples, first.failure_probability, first.interval, first.reliability_index)
    return replace(
        better,
        evaluations=better.evaluations + (first.samples if first.failures is not None else 0),
        mode_indices=first.mode_indices,
        superseded=first.superseded or Superseded(first.method, *figures, reason),
    )
