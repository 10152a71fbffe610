"""A standard section on one site: whether it passes there, and what it costs."""

import ctypes
import functools
import math
import mmap
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from retwall.analysis.packing import pack, sized_part
from retwall.case import Case, CaseError
from retwall.design import optimize, variables
from retwall.design.objective import Design
from retwall.design.problem import WallProblem
from retwall.design.solving import solve
from retwall.kinds import kind_of
from retwall.native import address, call, size_of
from retwall.search.problem import Found
from retwall.statics.model import Model

Values = tuple[float, ...]
"""Of the varied dimensions, in the order of `Site.names`."""

Sized = tuple[tuple[str, Any], ...]
"""What the wall's kernel would size, such as its bars, as the paths and values of a case. In order of path."""

Words = NDArray[np.int64]

_FIRST_MARK = 701.25  # mm²/m


class Section(NamedTuple):
    values: Values
    sized: Sized


def _words(record: Model | Design) -> Words:
    count = size_of(type(record)) // 8
    return np.ctypeslib.as_array((ctypes.c_int64 * count).from_address(address(record)))


def _sparse_copy(design: Design) -> Design:
    """Every site keeps one. Most of it stays zero, and a page that is never written takes no memory."""
    pages, words = mmap.mmap(-1, size_of(Design)), _words(design)
    used = np.flatnonzero(words)
    np.frombuffer(pages, np.int64)[used] = words[used]
    return Design.from_buffer(pages)  # type: ignore[attr-defined,no-any-return]


def _is_area(value: Any) -> bool:
    return isinstance(value, float) and value > 0.0


class Sizings:
    """How giving each set of bars changes a packed model.

    Validating and packing a case takes a hundred times as long as assessing it. The same bars change every
    site's model in the same places, so this is done once for each set, and the change is copied. Areas of steel
    hardly ever repeat, so known marks are packed in their place, and each area is written over its mark. The bar
    diameter that is assumed for an area stays that of the mark: a wall that sizes areas does not use it.
    """

    def __init__(self, case: Case) -> None:
        self._case, self._plain = case, self._packed(case)
        self._changes: dict[Sized, tuple[Words, Words]] = {}

    @staticmethod
    def _packed(case: Case) -> Words:
        model = pack(case, case.optimize.vary, objective=case.optimize.objective).model
        return _words(model).copy()

    def change(self, sized: Sized) -> tuple[Words, Words]:
        """The places of the words that differ, and those words."""
        marks = {path: _FIRST_MARK + n for n, (path, value) in enumerate(sized) if _is_area(value)}
        if not marks:
            return self._packed_change(sized)
        places, words = self._packed_change(tuple((path, marks.get(path, value)) for path, value in sized))
        marked = words.view(np.float64)
        numbers = marked.copy()
        for path, value in sized:
            if path in marks:
                numbers[marked == marks[path]] = value
        return places, numbers.view(np.int64)

    def _packed_change(self, sized: Sized) -> tuple[Words, Words]:
        if sized not in self._changes:
            words = self._packed(self._case._with_si_values(dict(sized)))
            places = np.flatnonzero(words != self._plain)
            self._changes[sized] = places, words[places]
        return self._changes[sized]


class Site:
    """It is made by finding its own best wall. Only one thread may use it at a time."""

    def __init__(self, case: Case, sizings: Sizings) -> None:
        self.case, self._sizings, self._rules = case, sizings, kind_of(case).searching.value
        problem = WallProblem(case)
        self.ranges = sorted(problem.ranges, key=lambda own: own.name)
        self.names = [own.name for own in self.ranges]
        self._order = [self.names.index(own.name) for own in problem.ranges]
        self._allowed = [frozenset(own.values) for own in self.ranges]
        solution = solve(problem)
        self.proved, self._design = solution.exhaustive, problem.new_design(_sparse_copy)
        self._model, self._trial = self._design.model, self._design.run.trial
        self._words, self._stands = _words(self._model), dict[Values, bool]()
        start, length = sized_part(case, self._model)
        self._sized_part = slice(start // 8, (start + length) // 8)
        self.given = self._words[self._sized_part].copy()  # what the case gives of that which can be sized
        self._replaced: tuple[Words, Words] | None = None
        self.corrected: dict[Section, float] = {}  # the costs that a full check has overruled
        self.best: Section | None = None
        if passing := [run for run in solution.runs if run.passes]:
            by_name = dict(zip(self._order, min(passing, key=lambda run: run.cost).values, strict=True))
            self.best = self.sized_alone(values := tuple(by_name[i] for i in range(len(by_name))))
            self._stands[values] = True

    @functools.cached_property
    def obstacle(self) -> str:
        """What stops the nearest wall, on a site that has no `best`."""
        try:
            search = optimize(self.case).search
        except CaseError as error:
            return " ".join(f"{problem.key} {problem.message}" for problem in error.problems)
        return (search and search.obstacle) or "No wall within the bounds passes."

    def outside(self, values: Values) -> list[str]:
        """The dimensions that this site's bounds do not allow."""
        return [
            own.name
            for value, own, allowed in zip(values, self.ranges, self._allowed, strict=True)
            if not (value in allowed if allowed else own.low <= value <= own.high)
        ]

    def allows(self, values: Values) -> bool:
        return all(map(frozenset.__contains__, self._allowed, values)) or not self.outside(values)

    def _give(self, sized: Sized) -> None:
        if self._replaced:
            self._words[self._replaced[0]] = self._replaced[1]
        self._words[self._sized_part], self._replaced = self.given, None
        if sized:
            places, words = self._sizings.change(sized)
            self._replaced = places, self._words[places]
            self._words[places] = words

    def assess(
        self, values: Values, sized: Sized = (), ceiling: float = math.inf, stop_at_failure: bool = True
    ) -> tuple[float, float]:
        """The cost and the violation, as a search's trial has them. What is not in `sized` is sized here."""
        self._give(sized)
        trial, run = self._trial, self._design.run
        trial.values[: len(values)] = [values[i] for i in self._order]
        trial.ceiling, trial.stop_at_failure = ceiling, stop_at_failure
        cost = call(run.entry, run.record)
        return cost, trial.violation or float(not self._stands.get(values, True))

    def completed(self, section: Section) -> Section | None:
        """The section with whatever more this site needs, such as bars in another face. None if it fails."""
        if self.assess(*section)[1]:
            return None
        more = self._rules.sized(self.case, self._model)
        return (
            section._replace(sized=tuple(sorted((dict(section.sized) | more).items()))) if more else section
        )

    def sized_alone(self, values: Values) -> Section | None:
        return self.completed(Section(values, ()))

    def cost(self, section: Section) -> float:
        """Per metre, or infinite unless it passes as it is. Of slip circles, only those kept so far are tried."""
        serves = self.allows(section.values) and self.completed(section) == section
        return self.corrected.get(section, self._trial.cost) if serves else math.inf

    def stands(self, values: Values) -> bool:
        """Whether it passes the full search for slip circles. If not, its circle is kept for later trials."""
        if values not in self._stands:
            self._give(())
            problem, own = WallProblem(self.case), tuple(values[i] for i in self._order)
            problem.design.model = self._model  # with the circles that are kept already
            self._stands[values] = problem.confirms(Found(own, own, 0.0, 0.0, 0.0, 0, ()))
            if not self._stands[values]:
                self._design.model = problem.design.model
        return self._stands[values]

    def changes(self, section: Section) -> dict[str, Any]:
        """What makes this site's case a wall of that section."""
        return variables.chosen(self.case, self.names, section.values) | dict(section.sized)
