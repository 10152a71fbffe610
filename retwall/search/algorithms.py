"""The searches by name, and how they are spread over threads."""

import ctypes
import functools
import math
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from itertools import accumulate
from operator import mul
from typing import TypeVar

from retwall.case.tables.study import Optimize
from retwall.progress import task
from retwall.search.local import polish
from retwall.search.problem import Found, Problem, Searcher
from retwall.search.record import ABC, DE, EXACT, RCGA
from retwall.search.watch import current_watch
from retwall.threads import in_order

R = TypeVar("R")
S = TypeVar("S")

# Fixed, so that the result and the count of evaluations are the same on any number of threads.
_FEW_SHARDS, _MANY_SHARDS, _LARGE_GRID = 13, 61, 1e6
_CELLS = 520  # the least to deal out among the shards. Each shard goes through all that lies above them
FEW_ISLANDS, _MORE_ISLANDS = 12, 20
_FINE = 1e-5


def _de(searcher: Searcher, settings: Optimize) -> Found:
    own = settings.de
    searcher.step(
        DE, size=own.population, rounds=own.generations, mutation=own.mutation, crossover=own.crossover
    )
    return searcher.take()


def _abc(searcher: Searcher, settings: Optimize) -> Found:
    own = settings.abc
    searcher.step(
        ABC, size=own.colony // 2, rounds=own.cycles, mutation=own.modification_rate, limit=own.limit
    )
    return searcher.take()


def _rcga(searcher: Searcher, settings: Optimize) -> Found:
    own = settings.rcga
    searcher.step(
        RCGA, size=own.population, rounds=own.generations, mutation=own.mutation, crossover=own.crossover
    )
    return searcher.take()


def _sqp(searcher: Searcher, settings: Optimize) -> Found:
    from retwall.search.sqp import sqp

    return sqp(searcher, settings.sqp.starts, settings.sqp.iterations)


def island(searcher: Searcher) -> Found:
    size, tolerance = 8 + 3 * len(searcher.ranges), max(2e-3, 10.0 * searcher.problem.tolerance)
    searcher.resume(None)
    settings = {"mutation": 0.5, "dither": 0.5, "crossover": 0.9, "greed": 0.4}
    searcher.step(DE, size=size, rounds=150, tolerance=tolerance, **settings)
    return searcher.take()


def _polished(searcher: Searcher, found: Found) -> Found:
    searcher.resume(found)
    polish(searcher)
    return found.then(searcher.take())


def _islands(searcher: Searcher, _: Optimize) -> Found:
    """Many short evolutions escape a local optimum more surely than one long one. If they disagree, more."""
    dear = searcher.problem.tolerance > _FINE  # only a problem that is slow to evaluate settles for less
    islands = [island(searcher) for _count in range(FEW_ISLANDS // (3 if dear else 1))]
    costs = [found.cost if found.passes else math.inf for found in islands]
    if not max(costs) <= min(costs) * (1.005 + 20.0 * searcher.problem.tolerance) < math.inf:
        islands += [island(searcher) for _count in range(_MORE_ISLANDS // (3 if dear else 1))]
    return _polished(searcher, functools.reduce(Found.then, islands))


def _first_guess(searcher: Searcher, _: Optimize) -> Found:
    return _polished(searcher, island(searcher))


ALGORITHMS: dict[str, Callable[[Searcher, Optimize], Found]] = {
    "de": _de,
    "abc": _abc,
    "rcga": _rcga,
    "sqp": _sqp,
    "auto": _islands,
    "guess": _first_guess,
}
"""Each takes a fresh searcher. `exact` is not among them, because it spreads one search over the threads."""


def _on_threads(
    problem: Problem,
    work: Callable[[Searcher, S], R],
    seeds: Sequence[S],
    what: str,
    start: Found | None = None,
) -> Generator[R, None, None]:
    stop, watch = ctypes.c_int64(0), current_watch()
    running: set[Searcher] = set()
    taken: list[list[Found]] = []  # by each searcher that has ended
    least = math.inf

    def run(seed: S) -> R:
        running.add(searcher := Searcher(problem, seed, stop, start))
        try:
            return work(searcher, seed)
        finally:
            taken.append(searcher.taken)
            running.remove(searcher)

    def show() -> None:
        nonlocal least
        least = min([least, *(searcher.least_cost for searcher in running.copy())])
        is_a_design = least < math.inf and (start is None or start.evaluations > 0)  # see `none_cheaper`
        report(len(taken), watch.describe(least) if watch and is_a_design else "")

    with task(what, len(seeds) if len(seeds) > 1 else None) as report:
        results = in_order(run, seeds, tick=show, stop=lambda: setattr(stop, "value", 1))
        try:
            for result in results:
                show()
                yield result
        finally:
            results.close()
            if watch:
                watch.note([found for own in taken for found in own])


def search(problem: Problem, algorithm: str, settings: Optimize, seeds: Sequence[int]) -> list[Found]:
    """One run for each seed."""
    return list(_on_threads(problem, lambda own, _: ALGORITHMS[algorithm](own, settings), seeds, "Searching"))


def side_by_side(problem: Problem, seed: int) -> Found:
    """One run of `auto` with its islands on all threads, for a problem whose trials are slow."""
    islands = _on_threads(
        problem, lambda own, _: island(own), [f"{seed} {n}" for n in range(FEW_ISLANDS)], "Searching"
    )
    best = functools.reduce(Found.then, islands)
    (polished,) = _on_threads(problem, lambda own, _: _polished(own, best), [seed], "Searching")
    return polished


def near(problem: Problem, earlier: Found, seed: int) -> Found:
    """A guess that starts from the winner of a problem much like this one. It may find nothing that passes."""

    def work(searcher: Searcher, _: int) -> Found:
        searcher.offer(earlier.position)
        polish(searcher)
        return searcher.take()

    (found,) = _on_threads(problem, work, [seed], "Searching")
    return found


def grid_size(problem: Problem) -> float:
    return math.prod(len(own.values) or math.inf for own in problem.ranges)


def exhaust(problem: Problem, start: Found, budget: float = math.inf) -> tuple[Found, bool]:
    """The best of `start` and the grid, and whether all of the grid was covered within a budget of work."""
    sizes = list(accumulate((len(own.values) for own in problem.ranges[:-1]), mul))
    shards = _MANY_SHARDS if grid_size(problem) > _LARGE_GRID else _FEW_SHARDS
    split = next((depth for depth, size in enumerate(sizes) if size >= _CELLS), len(sizes) - 1)
    shards = shards if sizes and sizes[split] >= shards else 1
    settings = {"curved": sum(own.curved for own in problem.ranges), "split": split, "shards": shards}
    settings["probed"] = problem.ranges[-1].probed

    def visit(searcher: Searcher, shard: int) -> tuple[Found, bool]:
        whole = searcher.step(EXACT, shard=shard, budget=budget / shards, **settings)
        return searcher.take(), whole

    with closing(_on_threads(problem, visit, range(shards), "Trying every cheaper design", start)) as parts:
        for part, whole in parts:
            start = start.then(part)
            if not whole:
                return start, False
    return start, True


def none_cheaper(problem: Problem, cost: float, budget: float) -> float | None:
    """A cost, at most the given one, that no design of the grid is below. None if that is beyond the budget."""
    nothing = (0.0,) * len(problem.ranges)
    found, whole = exhaust(problem, Found(nothing, nothing, cost, 0.0, 0.0, 0, ()), budget)
    return found.cost if whole else None
