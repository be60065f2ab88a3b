"""How a run ends. Each verdict carries its proof, in the problem's own variables and rows."""

from dataclasses import dataclass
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
class Unbounded:
    status: ClassVar[str] = "unbounded"
    values: Terms
    ray: Terms
    column: int
    """The column of the last tableau that no row limits."""


@dataclass(frozen=True)
class Infeasible:
    status: ClassVar[str] = "infeasible"
    farkas: Terms
    row: int | None = None
    """The row of the last tableau that shows it, if not that of w."""


@dataclass(frozen=True)
class Cycling:
    status: ClassVar[str] = "cycling"
    start: int
    length: int


@dataclass(frozen=True)
class Limit:
    status: ClassVar[str] = "limit"
    steps: int


Proven = Optimal | Unbounded | Infeasible
Verdict = Proven | Cycling | Limit
