"""Plots of a failure probability: each mode's margin, the inputs, and the estimate as samples were added."""

import math
from statistics import NormalDist
from typing import TYPE_CHECKING, Literal

from retwall.case.units import show
from retwall.output.figures import figure, logarithmic, rendered, set_margins
from retwall.output.reliability_tables import METHODS
from retwall.output.words import spoken
from retwall.results import Estimate, Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_score = NormalDist().inv_cdf
_LEAST_SHOWN = 1e-9
_TICKS = (1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999)


def _margins(drawn: "Figure", estimate: Estimate) -> None:
    """On normal probability paper, where the tail that matters is not squeezed against the axis."""
    axes, left = drawn.add_subplot(), -0.1
    for k, (mode, curve) in enumerate(estimate.margins.items()):
        margins = [max(margin, -10.0) for margin, _ in curve]  # no solution is minus infinity
        style, colour = ("-", "--", ":")[k // 10 % 3], f"C{k % 10}"
        axes.plot(margins, [_score(share) for _, share in curve], style, color=colour, label=spoken(mode))
        left = min(left, margins[0] - 0.05)
        if _LEAST_SHOWN <= (chance := estimate.modes[mode] or 0.0) < 1.0:
            axes.plot(0.0, _score(chance), "o", color=colour, zorder=3)
    low, high = axes.get_ylim()
    ticks = [tick for tick in _TICKS if low <= _score(tick) <= high]
    axes.set_yticks([_score(tick) for tick in ticks], [f"{tick:g}" for tick in ticks])
    axes.axvspan(-10.0, 0.0, color="tab:red", alpha=0.07, linewidth=0)
    axes.set_xlim(max(left, -1.0), 1.02)
    axes.set(xlabel="Margin, 1 − utilisation", ylabel="Probability of a smaller margin")
    axes.set_title("Margin of each mode. A dot marks its failure probability")
    legend = drawn.legend(loc="center right", frameon=False)
    set_margins(drawn, 0.75, legend.get_window_extent().width / drawn.dpi + 0.15, 0.5, 0.3)


def _inputs(drawn: "Figure", estimate: Estimate, system: str, rows: int, columns: int) -> None:
    points = [point for point in estimate.design_points if point.reliability_index is not None]
    worst = min(points, key=lambda point: point.reliability_index or 0.0, default=None)
    for k, item in enumerate(estimate.inputs):
        axes, (scale, unit) = drawn.add_subplot(rows, columns, k + 1), show(1.0, item.unit, system)
        values, density = [scale * x for x, _ in item.density], [y for _, y in item.density]
        axes.fill_between(values, density, alpha=0.35, edgecolor="C0")
        if worst:
            axes.axvline(scale * worst.values[item.path], color="tab:red", linestyle="--", linewidth=1)
        axes.set(yticks=[], ylim=(0.0, None), xlabel=f"{item.distribution}{f' ({unit})' if unit else ''}")
        axes.set_title(spoken(item.path), fontsize=8.5)
    dashed = f". Dashed: the likeliest failure ({spoken(worst.mode).lower()})" if worst else ""
    drawn.suptitle(f"Random variables{dashed}", y=1.0 - 0.05 / drawn.get_figheight())
    set_margins(drawn, 0.2, 0.2, 0.45, 0.55, wspace=0.15, hspace=0.65)


def _convergence(drawn: "Figure", estimate: Estimate) -> None:
    axes, steps = drawn.add_subplot(), estimate.history
    seen = [step for step in steps if step.failure_probability]
    least = min(step.failure_probability for step in seen) if seen else 1.0
    floor = min(least, steps[-1].low or steps[-1].high, estimate.target or 1.0) / (
        1.2 if estimate.cov and estimate.cov < 0.1 else 3.0
    )
    counts = [step.samples for step in steps]
    lows, highs = [max(step.low, floor) for step in steps], [step.high for step in steps]
    axes.fill_between(counts, lows, highs, alpha=0.25, label="95% interval")
    axes.plot(
        [step.samples for step in seen], [step.failure_probability for step in seen], ".-", label="Estimate"
    )
    if estimate.target:
        axes.axhline(estimate.target, color="tab:red", linestyle="--", linewidth=1, label="Target")
    logarithmic(axes, "x", ",.0f")
    logarithmic(axes, "y")
    axes.set_ylim(bottom=floor)
    axes.set(xlabel="Samples", ylabel="Failure probability", title=f"Convergence: {METHODS[estimate.method]}")
    axes.legend(frameon=False)
    set_margins(drawn, 0.85, 0.4, 0.5, 0.3)


def reliability_plots(result: Result, kind: Literal["svg", "png"] = "svg") -> dict[str, bytes]:
    """By file name. FORM draws no samples, so it has no plot of convergence."""
    plots: dict[str, bytes] = {}
    if not (estimate := result.reliability):
        return plots
    if estimate.margins:
        with figure() as drawn:
            _margins(drawn, estimate)
            plots[f"margins.{kind}"] = rendered(drawn, kind)
    if count := len(estimate.inputs):
        rows = math.ceil(count / 3)
        with figure(height=0.5 + 1.7 * rows) as drawn:
            _inputs(drawn, estimate, result.case.units, rows, math.ceil(count / rows))
            plots[f"inputs.{kind}"] = rendered(drawn, kind)
    if len(estimate.history) > 1:
        with figure(height=3.6) as drawn:
            _convergence(drawn, estimate)
            plots[f"sampling.{kind}"] = rendered(drawn, kind)
    return plots
