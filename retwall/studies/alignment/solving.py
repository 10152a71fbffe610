"""From a table of panels to a checked wall."""

import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from string import ascii_uppercase

import numpy as np

from retwall import progress, threads
from retwall.analysis import check, prices
from retwall.case import Case, CaseError
from retwall.case.errors import listed, refusal
from retwall.design.variables import searched_paths
from retwall.kinds import CHECKS, kind_of
from retwall.results import Result
from retwall.studies.alignment.candidates import Candidates, Group
from retwall.studies.alignment.choice import Choice, Chooser, Places
from retwall.studies.alignment.panels import Panels, Row, read_length, read_panels
from retwall.studies.alignment.result import Alignment, Governing, Panel, StandardSection, Step
from retwall.studies.alignment.sites import Section, Site, Sizings
from retwall.studies.plan import in_si

_FIRST_STEPS = 8  # of the curve, however many sections are asked for
_FURTHER_STEPS = 2
_MOST_ROUNDS = 8
_MOST_MOVES = 32  # of one site into or out of a group, in a round


def align(
    case: Case,
    table: str | os.PathLike[str],
    sections: int,
    *,
    shortest_run: float | str = 0.0,
    jobs: int | None = None,
) -> Alignment:
    """Choose at most so many standard sections, and one for each panel of `table`, for the least total objective.

    No stretch of one section is shorter than `shortest_run`, which may carry a unit. `jobs` limits the cores.
    """
    for name, count in (("sections", sections), ("jobs", 1 if jobs is None else jobs)):
        if count < 1:
            raise ValueError(f"{name} must be at least 1, not {count}")
    try:
        run = 0.0 if shortest_run in (0, "0") else read_length(case, shortest_run)
    except ValueError as error:
        raise refusal("The shortest run", str(error)) from None
    panels = read_panels(case, Path(table))
    with threads.limited(jobs or threads.jobs()):
        return _Wall(case, panels, sections, run).solved()


def _sites(panels: Panels) -> list[Site]:
    sizings, sites = Sizings(panels.sites[0]), list[Site]()

    def site_of(case: Case) -> Site:
        return Site(case, sizings)

    # `auto` ends within seconds. A longer search takes all the cores in its turn, so that Ctrl-C can reach it.
    brief = all(case.optimize.algorithm == "auto" for case in panels.sites)
    made = threads.in_order(site_of, panels.sites) if brief else map(site_of, panels.sites)
    with progress.task(f"The best wall on each of {len(panels.sites):,} sites", len(panels.sites)) as report:
        for site in made:
            if sites and not np.array_equal(site.given, sites[0].given):
                line = next(row.line for row in panels.rows if row.site == len(sites))
                message = (
                    "this row gives bars of its own, but they belong to a section. Give them in the case."
                )
                raise refusal("", message, panels.file, line)
            sites.append(site)
            report(len(sites))
    return sites


def _letters(number: int) -> str:
    """A, B, … Z, AA, counted from 0."""
    return (_letters(number // 26 - 1) if number >= 26 else "") + ascii_uppercase[number % 26]


def _load(result: Result) -> tuple[float, float]:
    """By which a section's governing panel is found. A limit on the shape says nothing of the loads."""
    loaded = (own.utilisation for own in result.checks if CHECKS[own.name].role != "geometry")
    return round(max(loaded, default=0.0), 9), result.cost or 0.0


class _Wall:
    def __init__(self, case: Case, panels: Panels, most: int, run: float) -> None:
        self._case, self._panels, self._most, self._run = case, panels, most, run
        self._places = np.array([row.site for row in panels.rows])
        self._lengths = np.array([row.length for row in panels.rows])
        self._pool = Candidates(_sites(panels), list(np.bincount(self._places, self._lengths)))
        reach = min(most + _FURTHER_STEPS, len(panels.sites) if not run else len(panels.rows))
        self._counts = sorted({most, *(k for k in range(1, reach + 1) if k <= _FIRST_STEPS or k > most)})

    @property
    def _served(self) -> Places:
        """The panels that some section can serve. The others take no part in the choice."""
        return np.flatnonzero(np.isfinite(self._pool.costs.min(axis=1, initial=math.inf))[self._places])

    def _choices(self, exact: bool) -> dict[int, Choice]:
        """For each number of sections, with -1 for a panel that is left without."""
        rows, choices, last = self._served, {}, None
        costs = self._pool.costs[self._places[rows]]
        chooser = Chooser(costs, self._lengths[rows], self._run) if len(rows) else None
        for count in self._counts:
            columns, proved = np.full(len(self._places), -1), True
            if chooser:
                last, proved = chooser.best(count, last) if exact else (chooser.good(count, last), False)
                columns[rows] = np.where(np.isfinite(costs[np.arange(len(rows)), last]), last, -1)
            choices[count] = Choice(columns, proved)
        return choices

    def _groups(self, columns: Places) -> Iterator[tuple[Group, int]]:
        """The sites of each section. Those that are left without are tried with each."""
        left = {int(self._places[row]) for row in self._served if columns[row] < 0}
        for column in np.unique(columns[columns >= 0]):
            own = set(self._places[columns == column].tolist())
            yield tuple(sorted(own)), int(column)
            if left:
                yield tuple(sorted(own | left)), int(column)

    def _neighbouring_groups(self, columns: Places) -> Iterator[tuple[Group, int]]:
        """Each group with one site more or less, which can lead on where fitting and choosing have come to rest.

        The sites to drop are the dearest. Those to add lose most by their present section.
        """
        rows = np.flatnonzero(columns >= 0)
        least = self._pool.costs.min(axis=1, initial=math.inf)[self._places[rows]]
        losses = (self._pool.costs[self._places[rows], columns[rows]] - least) * self._lengths[rows]
        dearest, losing = (
            dict.fromkeys(self._places[rows[np.argsort(-by, kind="stable")]].tolist())
            for by in (least, losses)
        )
        groups = list(self._groups(columns))
        for group, column in groups:
            moves = _MOST_MOVES // (2 * len(groups))
            dropped, added = [s for s in dearest if s in group], [s for s in losing if s not in group]
            for site in (*dropped[:moves], *added[:moves]):
                yield tuple(sorted(set(group) ^ {site})), column

    def _improved(self) -> bool:
        """Whether a round of searches has found a new candidate."""
        choices = self._choices(False)
        groups = (group for own in choices.values() for group in self._groups(own.columns))
        return self._pool.search(groups) or self._pool.search(
            self._neighbouring_groups(choices[self._most].columns)
        )

    def _confirmed(self, choices: Sequence[Places]) -> bool:
        pairs = (pair for own in choices for pair in zip(self._places.tolist(), own.tolist(), strict=True))
        return self._pool.confirm((site, column) for site, column in pairs if column >= 0)

    def _own_choice(self) -> Places:
        columns, rows = np.full(len(self._places), -1), self._served
        if len(rows):
            columns[rows] = self._pool.costs[self._places[rows]].argmin(axis=1)
        return columns

    def _settled(self) -> dict[int, Choice]:
        """Fit sections to the groups that choose them, and choose again, until the choices stand."""
        while True:
            for _ in range(0 if self._pool.is_whole else _MOST_ROUNDS):
                if not self._improved():
                    break
            choices = self._choices(True)
            if self._confirmed([self._own_choice(), *(own.columns for own in choices.values())]):
                return choices

    def _value(self, columns: Places) -> float | None:
        served = (columns >= 0).all()
        return float(self._pool.costs[self._places, columns] @ self._lengths) if served else None

    def solved(self) -> Alignment:
        checked = None
        while checked is None:
            choices = self._settled()
            checked = self._checked(choices[self._most].columns)
        curve = tuple(Step(count, self._value(own.columns)) for count, own in choices.items())
        panels, sections = checked
        for index, panel in enumerate(panels):
            if not panel.section:
                panels[index] = replace(
                    panel, reason=self._obstacle(index, choices[self._most].columns, curve)
                )
        bound, value = self._value(self._own_choice()), self._value(choices[self._most].columns)
        bound_is_proved = self._pool.is_whole or all(site.proved for site in self._pool.sites)
        at_the_bound = bound_is_proved and math.isclose(value or 0.0, bound or 0.0, rel_tol=1e-9)
        proved = value is not None and (at_the_bound or (self._pool.is_whole and choices[self._most].proved))
        return Alignment(
            *(self._case, tuple(sections), tuple(panels), self._most, self._run),
            *(bound, bound_is_proved, proved, curve, tuple(self._warnings(panels))),
        )

    def _names(self, columns: Places) -> dict[int, str]:
        """Of the sections in use, in the order of their dearest panels."""
        dearest = {
            c: self._pool.costs[self._places[columns == c], c].max() for c in set(columns.tolist()) - {-1}
        }
        return {
            column: _letters(n) for n, column in enumerate(sorted(dearest, key=lambda c: (dearest[c], c)))
        }

    def _wall(self, row: Row, section: Section, name: str) -> Case:
        site = self._pool.sites[row.site]
        title = ", ".join(filter(None, (site.case.title, row.name, f"section {name}")))
        return site.case._with_si_values(site.changes(section) | {"title": title[-400:]})

    def _checked(self, columns: Places) -> tuple[list[Panel], list[StandardSection]] | None:
        """Each panel as `check` finds it. None if that differs from its trial, which is then corrected."""
        pool, rows, objective = self._pool, self._panels.rows, self._case.optimize.objective
        names = self._names(columns)

        def work(index: int) -> Result | None:
            column = int(columns[index])
            return (
                check(self._wall(rows[index], pool.sections[column], names[column])) if column >= 0 else None
            )

        panels, governing, sound = list[Panel](), dict[int, tuple[str, Result]](), True
        with progress.task(f"Checking {len(rows):,} panels", len(rows)) as report:
            for row, column, result in zip(
                rows, columns, threads.in_order(work, range(len(rows))), strict=True
            ):
                panel = Panel(row.name, panels[-1].start + panels[-1].length if panels else 0.0, row.length)
                if result:
                    value = prices.total(result.case, result._working.model.quantities, objective)
                    if result.passes is False or not math.isclose(
                        value, pool.costs[row.site, column], rel_tol=1e-6
                    ):
                        pool.correct(row.site, column, math.inf if result.passes is False else value)
                        sound = False
                    if column not in governing or _load(result) > _load(governing[column][1]):
                        governing[column] = row.name, result
                    panel = _with_result(panel, names[column], result, float(pool.costs[row.site].min()))
                panels.append(panel)
                report(len(panels))
        sections = [
            StandardSection(names[c], self._fixed(c), float(self._lengths[columns == c].sum()), *governing[c])
            for c in names
        ]
        return (panels, sections) if sound else None

    def _fixed(self, column: int) -> dict[str, object]:
        changes, varied = self._pool.sites[0].changes(self._pool.sections[column]), searched_paths(self._case)
        own = {path: in_si(path, value) for path, value in changes.items() if path in varied}
        return own | dict(self._pool.sections[column].sized)

    def _obstacle(self, index: int, columns: Places, curve: Sequence[Step]) -> str:
        """Why a panel is left without a section."""
        site = self._pool.sites[int(self._places[index])]
        if index not in self._served:
            return site.obstacle
        enough = next((step.sections for step in curve if step.value is not None), None)
        remedy = (
            f"{enough} sections would serve every panel."
            if enough
            else "Allow more sections or shorter runs."
        )
        misfits = [
            _misfit(site, self._pool.sections[c], name) for c, name in list(self._names(columns).items())[-3:]
        ]
        return " ".join((*misfits, remedy))

    def _warnings(self, panels: Sequence[Panel]) -> Iterator[str]:
        case, total = self._case, float(self._lengths.sum())
        for path in self._panels.paths:
            if path.startswith((*kind_of(case).dimensions, "wall.courses")) and path != "wall.embedment":
                yield f"{path} follows the table, so panels of one section differ in it."
        if spare := [panel.name for panel in panels if _has_a_spare_course(panel)]:
            yield (
                f"Every panel has all the courses, so in {len(spare):,} of them, first {spare[0]}, the top course "
                "retains nothing. Align the low part of the wall apart, with a case of fewer courses."
            )
        if self._run > total:
            yield "The whole wall is shorter than the shortest run, so it has one section."
        yield from kind_of(case).searching.value.warnings(case)


def _has_a_spare_course(panel: Panel) -> bool:
    courses = panel.case.wall.courses if panel.case else ()
    return bool(courses) and panel.height - panel.design["height"] >= courses[-1].height


def _with_result(panel: Panel, section: str, result: Result, least: float) -> Panel:
    """Without the working, which for a long wall would fill the memory."""
    worst = result.governing
    kept = (
        "case",
        "passes",
        "cost",
        "carbon",
        "design",
        "bill",
        "bars",
        "layers",
        "not_checked",
        "relies_on",
    )
    return replace(
        panel,
        section=section,
        least=least,
        governing=Governing(worst.name, worst.combination, worst.utilisation) if worst else None,
        warnings=result.warnings,
        **{name: getattr(result, name) for name in kept},
    )


def _misfit(site: Site, section: Section, name: str) -> str:
    if outside := site.outside(section.values):
        return f"Section {name} is outside this panel's bounds on {listed(outside, 'and')}."
    try:
        result = check(site.case._with_si_values(site.changes(section)))
    except CaseError as error:
        return f"In section {name}, {error.problems[0].key} {error.problems[0].message}"
    if failing := dict.fromkeys(own.name for own in result.checks if not own.passes):
        return f"Section {name} fails {listed(failing, 'and')} here."
    if site.cost(section) == math.inf:
        return f"Section {name} lacks bars that are needed here."
    return f"Section {name} would make too short a run here."
