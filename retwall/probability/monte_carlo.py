"""Plain sampling in fixed blocks: constant memory, and the same answer on any number of threads."""

import math
import threading

import numpy as np

from retwall import compiled, progress, threads
from retwall.native import address, call
from retwall.probability.intervals import binomial, index_of
from retwall.probability.safe_region import SHELL, SafeRegion, UntrustedError
from retwall.probability.sampler import Sampler
from retwall.probability.state import NO_SOLUTION, Floats, Integers, LimitState, generator
from retwall.probability.ziggurat import stacked
from retwall.results.estimate import Estimate, Step

BLOCK = 32_768
_ALL_TRIED = 8192  # of the first samples, whatever the safe region
_FIRST_STEP = 128
_GROWTH = 1.25  # in samples from one step of the history to the next


def draw(seed: int, stream: int, block: int, count: int, dimension: int) -> Floats:
    """The same as `generator(seed, stream, block).standard_normal`, only sooner."""
    s, normals = Sampler(), np.empty((count, dimension))
    s.drawing, s.ziggurat, s.normals, s.count = True, stacked(), normals.ctypes.data, normals.size
    z = s.ziggurat
    z.a, z.b, z.c, z.counter = generator(seed, stream, block).bit_generator.state["state"]["state"].tolist()
    call(compiled.entry("sampler"), address(s))
    return normals


def failed_modes(failures: Integers, mode_count: int) -> Integers:
    """For samples that fail: a column of ones, then one for each mode with 1 where that mode fails."""
    return ((2 * failures + 1)[:, None] >> np.arange(1 + mode_count)) & 1


def _cov(failures: int, samples: int) -> float | None:
    return math.sqrt((1.0 - failures / samples) / failures) if failures else None


def _step(failures: int, samples: int) -> Step:
    return Step(samples, failures / samples, *binomial(failures, samples))


def _failures_outside(
    state: LimitState, normals: Floats, safe: SafeRegion, start: int
) -> tuple[Integers, Integers]:
    rows, beyond = safe.outside(normals)
    tried = np.union1d(rows, np.arange(min(_ALL_TRIED - start, len(normals)))) if start < _ALL_TRIED else rows
    failed, modes = state.failures(normals[tried])
    if not np.isin(tried[failed], rows[beyond >= SHELL]).all():
        raise UntrustedError
    return tried[failed], modes


def monte_carlo(
    state: LimitState,
    samples: int,
    seed: int = 0,
    stream: int = 0,
    target_cov: float | None = None,
    safe: SafeRegion | None = None,
) -> Estimate:
    """Draw `samples`. Given a `target_cov`, stop after the first block that reaches it.

    Samples in the `safe` region count as passing. Raises UntrustedError if one near it fails.
    """

    def work(first: int) -> tuple[Integers, Integers, int]:
        """The counts of one batch of blocks, the samples that failed, and where the batch ends."""
        end, rows, failures = min(first + batch, samples), [], []
        for start in range(first, end, BLOCK):
            normals = draw(seed, stream, start // BLOCK, min(BLOCK, end - start), state.dimension)
            normals = normals[:0] if leaving.is_set() else normals
            failed, modes = (
                _failures_outside(state, normals, safe, start) if safe else state.failures(normals)
            )
            rows.append(start + failed)
            failures.append(modes)
        kinds, counts = np.unique(np.concatenate(failures), return_counts=True)
        return counts @ failed_modes(kinds, len(state.modes)), np.concatenate(rows), end

    def stop() -> None:
        leaving.set()
        state.stop()

    leaving = threading.Event()
    # Handing out single blocks would cost a tenth of the time of a long run.
    batch = BLOCK * (1 if target_cov else min(1 + samples // (32 * BLOCK), 8))
    totals, done = np.zeros(1 + len(state.modes), dtype=np.int64), 0
    history, mark = [], _FIRST_STEP
    with progress.task("Sampling", samples) as report:
        for counts, rows, end in threads.in_order(work, range(0, samples, batch), stop=stop):
            while mark < end:
                history.append(_step(int(totals[0] + np.searchsorted(rows, mark)), mark))
                mark = int(mark * _GROWTH)
            totals, done = totals + counts, end
            report(done)
            if target_cov and totals[0] and (_cov(int(totals[0]), done) or 0.0) <= target_cov:
                break
    failures, by_mode = int(totals[0]), dict(zip(state.modes, totals[1:].tolist(), strict=True))
    outside, last = by_mode.pop(NO_SOLUTION, 0), _step(failures, done)
    probability = last.failure_probability if failures else last.high
    return Estimate(
        method="monte-carlo",
        samples=done,
        failure_probability=probability,
        interval=(last.low, last.high),
        reliability_index=index_of(probability),
        modes={mode: count / done for mode, count in by_mode.items()},
        upper_bound=not failures,
        cov=_cov(failures, done),
        evaluations=done,
        failures=failures,
        outside=outside,
        outside_probability=outside / done,
        mode_intervals={mode: binomial(count, done) for mode, count in by_mode.items()},
        history=(*history, last),
    )
