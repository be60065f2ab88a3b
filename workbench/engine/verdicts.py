"""How a run ends. Each verdict carries its proof, in the problem's own variables and rows."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import ClassVar

from workbench.model.problem import Terms


@dataclass(frozen=True)
class Optimal:
    status: ClassVar[str] = "optimal"
    objective: Fraction
    values: Terms
    duals: Terms
    reduced_costs: Terms


@dataclass(frozen=True)
class Attained(Optimal):
    """An optimum without dual values, which the run itself has shown to be the best."""

    duals: Terms = field(default_factory=dict)
    reduced_costs: Terms = field(default_factory=dict)


@dataclass(frozen=True)
class Unbounded:
    status: ClassVar[str] = "unbounded"
    values: Terms
    ray: Terms
    column: int | None = None
    """The column of the last tableau that no row limits."""


@dataclass(frozen=True)
class Infeasible:
    status: ClassVar[str] = "infeasible"
    farkas: Terms
    row: int | None = None
    """The row of the last tableau that shows it, if not that of w."""


@dataclass(frozen=True)
class Exhausted(Infeasible):
    """A search has found no whole point, and no weights show that."""

    farkas: Terms = field(default_factory=dict)


@dataclass(frozen=True)
class Cycling:
    status: ClassVar[str] = "cycling"
    start: int
    length: int


@dataclass(frozen=True)
class Limit:
    status: ClassVar[str] = "limit"
    steps: int
    reason: str = ""
    """Where it is not the number of steps that has stopped the run."""


Proven = Optimal | Unbounded | Infeasible
Verdict = Proven | Cycling | Limit
