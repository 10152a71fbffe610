"""Choosing a few columns of a table of costs, and one of them for each row: the p-median problem.

Swaps find a good choice. A Lagrangian bound then rules out nearly all that could not be in a better one, and
SciPy's `milp` settles the rest. The module knows nothing of walls.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

Floats = NDArray[np.float64]
Places = NDArray[np.intp]

_CLOSE = 1e-9  # share of the total, and metres
_BOUND_ROUNDS = 400
# Limits of work, and not of time, so that the result is the same on any machine.
_MOST_PAIRS = 40_000
_MOST_PAIRS_WITH_RUNS = 8000
_MOST_NODES = 500
_INFEASIBLE = 2  # a status of `milp`


class Choice(NamedTuple):
    columns: Places  # for each row. One that nothing chosen can serve has a column of infinite cost
    proved: bool


class Chooser:
    """`costs` are per unit of length. With `shortest_run`, the rows are in order, and no run of them that have
    one column may be shorter."""

    def __init__(self, costs: Floats, lengths: Floats, shortest_run: float) -> None:
        totals = costs * lengths[:, None]
        least = totals.min(axis=1, keepdims=True)
        self._whole = max(float(least.sum()), 1e-300)
        # What each pair costs beyond the row's least. Leaving a row unserved is worse than any way of serving all.
        extra = (totals - least) / self._whole
        served = np.isfinite(extra)
        self._extra = np.where(served, extra, 1.0 + np.where(served, extra, 0.0).max(axis=1).sum())
        self._ends = np.concatenate([[0.0], np.cumsum(lengths)])
        self._run = min(shortest_run, self._ends[-1]) if shortest_run > lengths.min() + _CLOSE else 0.0
        self._rows = np.arange(len(lengths))

    def _total(self, columns: Places) -> float:
        return float(self._extra[self._rows, columns].sum())

    def good(self, count: int, start: Places | None = None) -> Places:
        """A choice that is no worse than `start`."""
        chosen = self._swapped(count, [] if start is None else list(np.unique(start)))
        trials = [self._assigned(chosen), *([] if start is None else [start])]
        if self._run:  # short runs may need a column that serves everywhere
            overall = int(self._extra.sum(axis=0).argmin())
            trials += [self._assigned([*chosen[:k], overall, *chosen[k + 1 :]]) for k in range(len(chosen))]
        best = min(trials, key=self._total)
        while self._run:
            fitted = [int(self._extra[best == column].sum(axis=0).argmin()) for column in np.unique(best)]
            if self._total(better := self._assigned(fitted)) >= self._total(best) - _CLOSE:
                break
            best = better
        return best

    def best(self, count: int, start: Places | None = None) -> Choice:
        good = self.good(count, start)
        if (total := self._total(good)) <= _CLOSE:
            return Choice(good, True)
        bounds = self._bounds(count, good)
        # Only pairs that could be part of a better choice are kept, and the good one, so that there is a solution.
        kept = bounds < total - _CLOSE
        if not kept.any(axis=1).all():
            return Choice(good, True)
        order = np.argsort(np.where(kept, bounds, math.inf).min(axis=0), kind="stable")
        beyond = np.cumsum(kept.sum(axis=0)[order]) > (_MOST_PAIRS_WITH_RUNS if self._run else _MOST_PAIRS)
        kept[:, order[beyond]] = False
        kept[self._rows, good] = True
        found, proved = self._solved(count, kept)
        better = found is not None and self._total(found) < total - _CLOSE
        return Choice(found if better and found is not None else good, proved and not beyond.any())

    def _swapped(self, count: int, chosen: list[int]) -> list[int]:
        """Add the most useful column until there are enough, and then replace each by a better while one can."""
        extra = self._extra
        if len(own := np.unique(extra.argmin(axis=1))) <= count:
            return list(own)

        def most_useful(others: list[int]) -> tuple[float, int]:
            totals = np.minimum(extra, extra[:, others].min(axis=1, initial=math.inf)[:, None]).sum(axis=0)
            return float(totals.min()), int(totals.argmin())

        while len(chosen) < count:
            chosen.append(most_useful(chosen)[1])
        total, unchanged = float(extra[:, chosen].min(axis=1).sum()), 0
        while unchanged < count:
            gone, *chosen = chosen
            better, column = most_useful(chosen)
            gains = better < total - _CLOSE
            total, unchanged = (better, 1) if gains else (total, unchanged + 1)
            chosen.append(column if gains else gone)
        return chosen

    def _assigned(self, chosen: list[int]) -> Places:
        """The best of these columns for each row. Runs are found by dynamic programming along the rows."""
        columns = np.unique(chosen)
        extra, count = self._extra[:, columns], len(self._rows)
        if not self._run:
            return np.asarray(columns[extra.argmin(axis=1)])
        sums = np.vstack([np.zeros(len(columns)), np.cumsum(extra, axis=0)])
        # For the rows before each place: the cost, and the last run's start and column.
        least, last_run = [0.0], [(0, 0)]
        opening, starts, start = np.full(len(columns), math.inf), np.zeros(len(columns), int), 0
        for end in range(1, count + 1):
            while start < end and self._ends[end] - self._ends[start] >= self._run - _CLOSE:
                cheaper = least[start] - sums[start] < opening
                opening[cheaper], starts[cheaper] = (least[start] - sums[start])[cheaper], start
                start += 1
            column = int((opening + sums[end]).argmin())
            least.append(float(opening[column] + sums[end, column]))
            last_run.append((int(starts[column]), column))
        found, end = np.zeros(count, np.intp), count
        while end:
            start, column = last_run[end]
            found[start:end], end = columns[column], start
        return found

    def _bounds(self, count: int, good: Places) -> Floats:
        """For each pair, a total that no choice with it can beat. Each row is offered a price in place of the
        rule that it has one column, and the prices are raised by subgradient steps."""
        extra, total, count = self._extra, self._total(good), min(count, self._extra.shape[1])
        prices = best_prices = extra[self._rows, good]
        best, step, stalled = -math.inf, 1.0, 0
        for _ in range(_BOUND_ROUNDS):
            gains = np.minimum(extra - prices[:, None], 0.0).sum(axis=0)
            chosen = np.argsort(gains, kind="stable")[:count]
            if (bound := float(prices.sum() + gains[chosen].sum())) > best:
                best, best_prices, stalled = bound, prices, 0
            elif (stalled := stalled + 1) == 15:
                step, stalled = 0.5 * step, 0
            unmet = 1.0 - (extra[:, chosen] < prices[:, None]).sum(axis=1)
            if not unmet.any() or best >= total - _CLOSE:
                break
            prices = prices + step * (total - bound) / (unmet @ unmet) * unmet
        reduced = extra - best_prices[:, None]
        gains = np.minimum(reduced, 0.0).sum(axis=0)
        return np.asarray(
            best + np.maximum(gains - np.sort(gains)[count - 1], 0.0) + np.maximum(reduced, 0.0)
        )

    def _solved(self, count: int, kept: NDArray[np.bool_]) -> tuple[Places | None, bool]:
        """The unknowns are whether each kept pair is used, whether each column is, and whether a run starts at
        each pair."""
        columns, rows = np.nonzero(kept.T)  # column by column, so that a run's pairs are neighbours
        used, owner = np.unique(columns, return_inverse=True)
        pairs, each = len(rows), sparse.identity(len(rows))

        def picking(places: Places, width: int) -> sparse.coo_array:
            return sparse.coo_array((np.ones(pairs), (np.arange(pairs), places)), shape=(pairs, width))

        rules: list[tuple[list[object], float, float]] = [
            ([picking(rows, len(self._rows)).T, None, None], 1.0, 1.0),
            ([each, -picking(owner, len(used)), None], -math.inf, 0.0),
            ([None, sparse.coo_array(np.ones((1, len(used)))), None], 0.0, count),
        ]
        limits = [np.ones(pairs + len(used))]
        if self._run:
            follows = (columns[1:] == columns[:-1]) & (rows[1:] == rows[:-1] + 1)
            covering, may_start = self._runs(rows, follows)
            rules.append(([each - sparse.diags(follows * 1.0, -1), None, -each], -math.inf, 0.0))
            rules.append(([-each, None, covering], -math.inf, 0.0))
            limits.append(may_start)
        blocks = [row[: 3 if self._run else 2] for row, _, _ in rules]
        sizes = [len(self._rows), pairs, 1, pairs, pairs][: len(rules)]
        low, high = (np.repeat([rule[side] for rule in rules], sizes) for side in (1, 2))
        upper = np.concatenate(limits)
        costs, whole = np.zeros(len(upper)), np.zeros(len(upper), int)
        costs[:pairs] = 1e6 * self._extra[rows, columns]  # the solver's tolerances are absolute
        whole[0 if self._run else pairs : pairs + len(used)] = 1
        # There is always a solution, though the presolve of SciPy 1.14 may find none.
        for presolve in (True, False):
            result = milp(
                costs,
                integrality=whole,
                bounds=Bounds(0.0, upper),
                constraints=LinearConstraint(sparse.block_array(blocks), low, high),  # type: ignore[arg-type]
                options={"mip_rel_gap": 0.0, "node_limit": _MOST_NODES, "presolve": presolve},
            )
            if result.status != _INFEASIBLE:
                break
        if result.x is None:
            return None, False
        return self._assigned(list(used[result.x[pairs : pairs + len(used)] > 0.5])), bool(result.status == 0)

    def _runs(self, rows: Places, follows: NDArray[np.bool_]) -> tuple[sparse.coo_array, Floats]:
        """Which pairs a run that starts at each must cover, and whether one can start there at all."""
        spans = np.searchsorted(self._ends, self._ends[rows] + self._run - _CLOSE) - rows
        breaks = np.flatnonzero(~np.append(follows, False))
        starts = np.arange(len(rows))
        may_start = starts + spans <= breaks[np.searchsorted(breaks, starts)] + 1
        origins = np.repeat(starts[may_start], spans[may_start])
        covered = origins + np.arange(len(origins)) - np.searchsorted(origins, origins)
        shape = (len(rows), len(rows))
        return sparse.coo_array((np.ones(len(origins)), (covered, origins)), shape=shape), may_start * 1.0
