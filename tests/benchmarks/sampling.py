"""Monte Carlo and importance sampling on Jelušič's wall, against NumPy, OpenTURNS and the random numbers alone."""

import numpy as np
import openturns as ot

import retwall
from retwall import threads
from retwall.probability.assessment import Assessment
from retwall.probability.monte_carlo import BLOCK, draw
from tests.benchmarks.timing import CASES, against, duration, heading, paper, process, row, side_by_side
from tests.validation import numpy_sampling

LONG, SHORT = 2**26, 2**21  # samples, for runs of a few seconds at most
RARE = {"front": 2.3, "top": 0.9, "depth": 1.4}  # about 1e-6


def openturns_event(**wall):
    """The same limit state, handed to OpenTURNS a block at a time."""

    def worst(sample):
        return np.nan_to_num(
            np.max(numpy_sampling.utilisations(np.asarray(sample).T, **wall), axis=0), nan=9
        )[:, None]

    ratio = ot.Triangular(0.5, 0.666667, 1.0)
    inputs = ot.JointDistribution([ot.Normal(34.83, 2), ot.Normal(18, 1), ratio, ratio, ot.Normal(5, 2)])
    output = ot.CompositeRandomVector(ot.PythonFunction(5, 1, func_sample=worst), ot.RandomVector(inputs))
    return ot.ThresholdEvent(output, ot.Greater(), 1.0), inputs


def simulate(event, experiment, block, blocks, cov):
    algorithm = ot.ProbabilitySimulationAlgorithm(event, experiment)
    algorithm.setBlockSize(block)
    algorithm.setMaximumOuterSampling(blocks)
    algorithm.setMaximumCoefficientOfVariation(cov)
    algorithm.run()
    return algorithm.getResult().getProbabilityEstimate()


def openturns_importance():
    """FORM, then sampling around its design point to a coefficient of variation of 5%."""
    event, inputs = openturns_event(**RARE)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(inputs.getMean())
    form = ot.FORM(solver, event)
    form.run()
    around = ot.Normal(form.getResult().getStandardSpaceDesignPoint(), ot.CovarianceMatrix(5))
    return simulate(ot.StandardEvent(event), ot.ImportanceSamplingExperiment(around), 1000, 1000, 0.05)


def plain():
    """Each of retwall's runs starts from the checked wall, so it pays for compiling its vector code."""
    checked, found = retwall.check(paper("jelusic-gravity")), {}
    random, event = np.random.Generator(np.random.SFC64(0)), openturns_event()[0]

    def own(jobs, samples):
        with threads.limited(jobs):
            return Assessment(checked.case).estimate("monte-carlo", samples=samples).failure_probability

    def in_numpy(size, samples):
        return sum(numpy_sampling.failures(random, size) for _ in range(samples // size)) / samples

    def draws(samples):
        for block in range(samples // BLOCK):
            draw(0, 0, block, BLOCK, 5)

    works = {
        "retwall, all cores": (LONG, lambda n: own(None, n)),
        "retwall, one core": (LONG, lambda n: own(1, n)),
        "NumPy, 8,192 at once": (SHORT, lambda n: in_numpy(8192, n)),
        "NumPy, a million at once": (SHORT, lambda n: in_numpy(2**20, n)),
        "OpenTURNS": (SHORT // 2, lambda n: simulate(event, ot.MonteCarloExperiment(), 8192, n // 8192, 0.0)),
        "The draws alone, one core": (LONG // 8, draws),
    }
    runs = (
        lambda name=name, n=n, work=work: found.update({name: work(n)}) for name, (n, work) in works.items()
    )
    times = [time / n for time, (n, _) in zip(side_by_side(*runs), works.values(), strict=True)]
    both, one, peer, floor = times[0], times[1], min(times[2:4]), times[-1]
    heading("Monte Carlo, draws included", "", "A sample", "Times as fast as the best NumPy", "Probability")
    for name, time in zip(works, times, strict=True):
        row(name, duration(time), f"{peer / time:.2f}", f"{found[name]:.5f}" if found[name] else "")
    print(f"\n5 times NumPy: {against(peer / both, 5, least=True)}.")
    print(f"All cores give {one / both:.2f} times one; 1.7 is {against(one / both, 1.7, least=True)}.")
    print(f"One core takes {one / floor:.1f} times as long as the draws alone.")


def rare():
    values = {
        "wall.front_batter": RARE["front"],
        "wall.top_width": RARE["top"],
        "wall.embedment": RARE["depth"],
    }
    checked, found = retwall.check(paper("jelusic-gravity", values)), {}
    works = {
        "retwall": lambda: Assessment(checked.case).estimate("importance").failure_probability,
        "OpenTURNS": openturns_importance,
    }
    times = side_by_side(*(lambda name=name: found.update({name: works[name]()}) for name in works))
    heading("Importance sampling to 5%, design points included", "", "Time", "Probability")
    for name, time in zip(works, times, strict=True):
        row(name, duration(time), f"{found[name]:.2e}")


def main():
    plain()
    rare()
    heading("Memory of `retwall reliability`", "Samples", "Time", "Peak", "400 MB")
    for samples in (10**6, 10**8):
        time, peak = process(
            "reliability", CASES / "jelusic-gravity.toml", "--set", f"reliability.samples={samples}"
        )
        row(f"{samples:.0e}", duration(time), f"{peak:.0f} MB", against(peak, 400))
