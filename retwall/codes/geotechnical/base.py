"""What a geotechnical code tells the shared code about itself."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from retwall.codes.concrete.base import LoadFactors
from retwall.codes.factors import Factors

if TYPE_CHECKING:
    from retwall.case import Case
    from retwall.case.tables import Tables

Names = frozenset[str]

Role = Literal[
    "geometry",  # needs no loads
    "stability",  # made in every combination of the ultimate limit state
    "overturning",  # as stability, and also where a code checks static equilibrium
    "eccentricity",  # as stability, and also where a code limits it in service
    "bearing",  # as stability, but in service against an allowable pressure
    "flotation",
    "slip",
    "settlement",
    "member",  # the wall type adds the combinations of these two
    "cracking",
]
"""What a check is for. A code chooses the combinations of a check by its role, and never by its name."""


@dataclass(frozen=True)
class Plan:
    """One combination. `statics.model.Combination` says what its flags mean."""

    label: str
    factors: Factors
    checks: Names
    eccentricity_limit: float | None = None  # None for the case's own
    shaking: float = 0.0
    is_undrained: bool = False
    gives_eccentricity: bool = False
    takes_inclination: bool = False
    takes_eccentricity: bool = False
    members: bool = False
    stem_alone: bool = False
    service: bool = False
    without_variable_thrust: bool = False
    scale: LoadFactors | None = None
    # Whether a wall's members must also carry it, as it may ask more of them than their own code does:
    # "unless scaled" leaves out members whose forces are scaled from the unfactored ones.
    binds_members: Literal["never", "unless scaled", "always"] = "never"


class Wanted(NamedTuple):
    """What a code is told of a wall."""

    roles: Mapping[str, Role]  # of each check to be made, by its name
    resistance_class: str  # "rigid", "sheet" or "strip"

    def having(self, *roles: Role) -> Names:
        return frozenset(name for name, role in self.roles.items() if role in roles)

    def without(self, *roles: Role) -> Names:
        return frozenset(self.roles) - self.having(*roles)


class Reading(NamedTuple):
    """Another value that a key might have had, where its default is the favourable one."""

    key: str
    value: float | str
    default: str  # what the default assumes, in words
    moves_slips: bool = True


@dataclass(frozen=True)
class Annex:
    """What a case keeps of its national annex. The annex's other values have become the case's defaults."""

    title: str
    source: str
    factors: dict[str, dict[str, float]]  # as under `code.factors`

    def __str__(self) -> str:
        return f"{self.title} ({self.source})" if self.source else self.title


FactorNames = Mapping[str, tuple[str, ...]]
"""The names under `code.factors`, each with the fields of `Factors` that it sets. A later name overrules an earlier."""


class GeotechnicalCode(NamedTuple):
    name: str
    title: str
    full_title: str  # in the report
    keys: frozenset[str]  # those that it reads, of the keys that only some codes do
    defaults: Mapping[str, object]  # by path
    defaults_by_group: Mapping[str, Mapping[str, object]]  # further ones, for wall types with a group of keys
    water_reach: float  # in effective widths below the base, to which water lowers the bearing resistance
    rough_theory: str  # its earth pressure on a rough back
    safety_factors: bool  # whether loads are unfactored, and each check reaches a factor of safety
    resistance_meaning: str  # of the number that divides a resistance
    factors_remark: str  # over the report's table of factors; or ""
    clauses: Mapping[str, str]  # its own for a check, by the check's name
    member_label: str  # of the combination that a concrete code adds for strength,
    service_label: str  # and for cracking
    factor_names: FactorNames
    every_label: tuple[str, ...]  # that has factors to set
    # Those of one case: those that a factor may leave out, if there is only one, and the others.
    labels: Callable[["Tables"], tuple[list[str], list[str]]]
    # Labels that have one `overall` between them. The last to give it decides.
    shared_overall: tuple[str, ...]
    least_member_earth: float  # the factor on earth pressure below which a concrete code falls short of it
    # Where wind is given at its ultimate speed: its factor on members for strength, and in service.
    wind_on_members: tuple[float, float] | None
    static: Callable[["Case", Wanted], Iterable[Plan]]
    seismic: Callable[["Case", Wanted], Iterable[Plan]]
    readings: Callable[["Case", Wanted], Iterable[Reading]]
    warnings: Callable[["Tables"], Iterable[tuple[str, str]]]  # each path, and what is doubtful there

    def variant(self, case: "Tables") -> str:
        """What follows its title."""
        approach = f" {case.code.approach}" if "code.approach" in self.keys else ""
        return approach + (f" ({case.code.annex.title})" if case.code.annex else "")


def named_alike(*names: str) -> FactorNames:
    return {name: (name,) for name in names}


COMMON_FACTOR_NAMES: FactorNames = {
    "variable": ("variable", "crest", "wind", "layer_variable"),
    **named_alike("friction", "cohesion", "undrained", "bearing", "sliding", "passive"),
    **named_alike("overturning", "uplift", "rupture", "pullout", "overall"),
}


def set_under(case: "Tables", label: str) -> tuple[Mapping[str, float], Mapping[str, float]]:
    """The factors of a combination that the annex sets, and those that the case does."""
    annex = case.code.annex
    return annex.factors.get(label, {}) if annex else {}, case.code.factors.get(label, {})


def as_the_case_sets(case: "Case", label: str, factors: Factors, names: FactorNames) -> Factors:
    """A code's factors for one combination, with the annex's values in their place, and then the case's own."""
    for own in filter(None, set_under(case, label)):
        factors = replace(
            factors, **{field: own[name] for name in names if name in own for field in names[name]}
        )
    return replace(factors, passive=factors.sliding) if case.method.passive_factor == "sliding" else factors


def in_service(case: "Case", wanted: Wanted) -> Names:
    """The checks that meet service loads: settlement, and bearing against an allowable pressure."""
    bearing = wanted.having("bearing") if case.foundation.allowable_pressure else frozenset()
    return bearing | wanted.having("settlement") if case.method.settlement_loads == "service" else bearing


def seismic_eccentricity(case: "Case", limit: float) -> float | None:
    """The code's limit in an earthquake, unless the case gives its own."""
    return None if case.given("checks.eccentricity_limit") else limit
