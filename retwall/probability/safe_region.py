"""A short cut for plain samples on a demanding site: those that lie well short of every design point are not tried.

The region is a ball round the median, less what is near or beyond the plane at each design point. A way of failing
that reached into it would have to cross the shell just outside, whose samples are all tried. If one of those fails,
or any of the first samples, which are tried wherever they lie, the region is not trusted.
"""

import numpy as np

from retwall.probability.points import Points
from retwall.probability.state import Floats, Integers

MARGINS = (0.75, 1.5)
"""In standard deviations from each plane. The second is tried if the first does not hold, and then none."""

SHELL = 0.35
_BALL = 2.0  # beyond the nearest design point


class UntrustedError(Exception):
    """A sample has failed too near the region."""


class SafeRegion:
    def __init__(self, found: Points, margin: float) -> None:
        self._normals = np.array([point.normal for point in found.points])
        self._planes = np.array([point.beta for point in found.points]) - margin
        self._radius = float(self._planes.min()) + _BALL

    def outside(self, normals: Floats) -> tuple[Integers, Floats]:
        """The rows that lie outside, and how far."""
        radii = np.sqrt(np.einsum("nd,nd->n", normals, normals))
        rows = np.flatnonzero(radii >= self._planes.min())  # the others are short of the nearest plane
        # Not a matrix product, whose rounding may depend on the number of threads.
        along = np.einsum("kd,dn->kn", self._normals, np.ascontiguousarray(normals[rows].T))
        beyond = np.maximum((along - self._planes[:, None]).max(axis=0), radii[rows] - self._radius)
        return rows[beyond >= 0.0], beyond[beyond >= 0.0]


def safe_regions(found: Points) -> list[SafeRegion]:
    """None where so many samples fail that few would be spared."""
    if found.failing or not found.points:
        return []
    return [SafeRegion(found, margin) for margin in MARGINS if min(p.beta for p in found.points) > margin]
