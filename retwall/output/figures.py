"""What every plot shares: one style, and files that are the same bytes on every run."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@contextmanager
def figure(width: float = 7.0, height: float = 4.2) -> Iterator["Figure"]:
    """A figure of this size in inches. Call `rendered` inside the block. A user's `$` stays a dollar."""
    import matplotlib
    from matplotlib.figure import Figure

    with (
        warnings.catch_warnings(),
        matplotlib.rc_context(
            {
                "font.size": 9,
                "text.parse_math": False,
                "text.usetex": False,
                "svg.fonttype": "none",
                "svg.hashsalt": "retwall",
                "axes.grid": True,
                "grid.alpha": 0.3,
                "axes.spines.top": False,
                "axes.spines.right": False,
            }
        ),
    ):
        # An SVG holds its text as text, so the viewer's fonts draw the scripts that matplotlib's lacks.
        warnings.filterwarnings("ignore", r"Glyph \d+ .*missing from|Matplotlib currently does not support")
        yield Figure(figsize=(width, height), layout="constrained")


def set_margins(drawn: "Figure", left: float, right: float, bottom: float, top: float, **gaps: float) -> None:
    """In inches, for a plot whose labels are of a known size. Measuring them takes as long as drawing it."""
    width, height = drawn.get_size_inches()
    drawn.set_layout_engine(None)
    drawn.subplots_adjust(left / width, bottom / height, 1.0 - right / width, 1.0 - top / height, **gaps)


def logarithmic(axes: "Axes", name: Literal["x", "y"], style: str = "g") -> None:
    """A logarithmic axis with plain labels. Matplotlib's own are mathematics, which `figure` turns off."""
    from matplotlib.ticker import LogLocator, NullFormatter

    axes.set(**{f"{name}scale": "log"})
    axis = axes.xaxis if name == "x" else axes.yaxis
    low, high = sorted(axis.get_view_interval())
    axis.set_major_locator(LogLocator(subs=(1.0,) if high > 100.0 * low else (1.0, 2.0, 5.0)))
    axis.set_major_formatter(lambda value, _: format(value, style))
    axis.set_minor_formatter(NullFormatter())


def rendered(drawn: "Figure", kind: Literal["svg", "png"] = "svg") -> bytes:
    buffer = io.BytesIO()
    if layout := drawn.get_layout_engine():  # left to `savefig`, it would draw the figure twice
        layout.execute(drawn)
        drawn.set_layout_engine(None)
    drawn.savefig(buffer, format=kind, dpi=150, metadata={"Date": None} if kind == "svg" else None)
    return buffer.getvalue()
