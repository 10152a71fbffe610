"""A checked wall as a limit state. Its dimensions and its steel stay as they were checked."""

import copy

import numpy as np

from retwall import compiled, threads
from retwall.analysis.applicable_checks import failure_modes
from retwall.analysis.checking import units
from retwall.analysis.packing import pack, pack_sampling
from retwall.analysis.slip_search import link_spencer
from retwall.case import Case
from retwall.case.site import is_demanding
from retwall.kinds import kind_of
from retwall.mechanics.slip import Circle
from retwall.mechanics.slip_polyline import Polyline
from retwall.native import address, call, clone, field_address
from retwall.probability.sampler import Sampler
from retwall.probability.space import Space
from retwall.probability.state import NO_SOLUTION, Floats, Integers
from retwall.probability.vector_filter import Lanes, vector_filters
from retwall.statics import names
from retwall.statics.model import Model
from retwall.statics.outcome import wants
from retwall.statics.overall import critical_slip, keep_slip

_SLIPS = names.GLOBAL_STABILITY
# The samples that are worth a thread: with slips, on a demanding site, and on a plain one.
_SLIP_ROWS, _DEMANDING_ROWS, _PLAIN_ROWS = 64, 256, 8192


class WallState:
    """`model` is ready for `put_sample` and the wall's unit.

    For overall stability, `prepare_circles` must give it circles and a `band`. `failures` searches anew in the
    samples within that band of the limit. `utilisations` does not, so that it is smooth enough for a gradient.
    """

    def __init__(self, case: Case, assessed: Model | None = None) -> None:
        """The steel is that of the model that a check has `assessed`. Without one, machine code sizes it."""
        self.space = Space.of(case)
        self.dimension = self.space.dimension
        checks = failure_modes(case, {})
        self.modes = (*checks, NO_SOLUTION)
        slips = "global_stability" in checks
        compiled.prepare(*units(case), "sampler")
        self._part = _SLIP_ROWS if slips else _DEMANDING_ROWS if is_demanding(case) else _PLAIN_ROWS
        self.vector_filters: list[Lanes] = []
        self.band = 1.0  # every sample, until a pilot shows that fewer will do
        self._case, kind = case, kind_of(case)
        self._running: dict[int, Sampler] = {}
        self._sampler = s = Sampler()
        if assessed is None:
            call(compiled.entry(kind.kernel.dotted_name), address(assessed := pack(case).model))
        s.model = pack_sampling(case, checks, assessed)
        self.model = s.model
        self._offsets = self.space.offsets(case, s.model)
        s.transform, s.offsets = self.space.transform, self._offsets.ctypes.data
        s.wall = compiled.entry(kind.kernel.dotted_name)
        s.overall = compiled.entry(kind.slip_kernel) if slips else 0
        if slips:
            link_spencer(s.model)
        s.mode_count = len(checks)
        s.modes[: len(checks)] = [kind.number(name) for name in checks]
        call(s.wall, address(s.model))
        s.model.shape_known = not self.space.changes_shape and s.model.outside != names.IMPOSSIBLE_SHAPE

    def _run(
        self, normals: Floats, output: str, array: Floats | Integers, searching: bool = False
    ) -> Sampler:
        s, row = clone(self._sampler), np.empty(len(self.space.paths))
        s.count, s.normals, s.values = len(normals), normals.ctypes.data, row.ctypes.data
        s.model_at = field_address(s, "model")
        s.band = self.band if output == "failures" else 0.0
        s.model.overall.searching |= searching
        setattr(s, output, array.ctypes.data)
        self._running[id(s)] = s
        try:
            call(compiled.entry("sampler"), address(s))
        finally:
            del self._running[id(s)]
        return s

    def utilisations(self, normals: Floats) -> Floats:
        normals = self.space.rows(normals)
        found = np.empty((len(normals), len(self.modes)))

        def fill(rows: slice) -> None:
            self._run(normals[rows], "utilisations", found[rows])

        if len(normals) > self._part:
            parts = (slice(first, first + self._part) for first in range(0, len(normals), self._part))
            list(threads.in_order(fill, parts, stop=self.stop))
        else:
            fill(slice(None))
        return found

    def failures(self, normals: Floats) -> tuple[Integers, Integers]:
        normals = self.space.rows(normals)
        rows = np.arange(len(normals))
        for lanes in self.vector_filters:
            doubtful = lanes.doubtful(normals)
            rows, normals = rows[doubtful], normals.take(doubtful, axis=0)
        found = np.empty(len(rows), dtype=np.int64)
        self._run(normals, "failures", found)
        return rows[failed := found != 0], found[failed]

    def prepare_filter(self, samples: int) -> None:
        """Prepare for so many plain samples. It changes no result."""
        if not (self.vector_filters or self._sampler.overall):
            self.vector_filters = vector_filters(
                self._case, self.model, self.space, lambda z: self.failures(z)[0], samples
            )

    def stop(self) -> None:
        for s in list(self._running.values()):
            s.stopped = True

    def reason(self, point: Floats) -> str:
        """Why the model has no solution at one point."""
        s = self._run(self.space.rows(point), "failures", np.empty(1, dtype=np.int64))
        return kind_of(self._case).reason(s.model.outside)

    def search(self, point: Floats) -> tuple[float, tuple[Circle, Polyline]]:
        """The utilisation of overall stability at one point by a full search, and the slip that gives it."""
        found = np.empty((1, len(self.modes)))
        m = self._run(self.space.rows(point), "utilisations", found, searching=True).model
        slips = [
            critical_slip(m, c) for c in m.combinations[: m.combination_count] if wants(c.checks, _SLIPS)
        ]
        m.overall.searching = False

        def utilisation(slip: tuple[Circle, Polyline]) -> float:
            m.overall.circle_count, m.worst[_SLIPS] = 0, 0.0
            keep_slip(m.overall, slip)
            return call(self._sampler.overall, address(m))

        critical = slips[0] if m.outside else max(slips, key=utilisation)
        return float(found[0, self.modes.index("global_stability")]), critical

    def unsearched(self) -> "WallState":
        """The same wall on its kept circles alone: quicker, and with a probability that is a little too low."""
        quick = copy.copy(self)
        quick.band = 0.0
        return quick
