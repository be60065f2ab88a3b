"""What leads from one step to the next. A method's module adds the moves that only it makes."""

from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING, ClassVar

from workbench.engine.dual_rules import DualChoice
from workbench.engine.rules import LEXICOGRAPHIC, Anchor, Choice, Rule
from workbench.engine.verdicts import Limit, Proven
from workbench.model.problem import Problem

if TYPE_CHECKING:
    from workbench.engine.steps import Method

AnyChoice = Choice | DualChoice


class Origin(Enum):
    """Where a starting tableau comes from."""

    PROBLEM = "problem"
    BASIS = "basis"
    TYPED = "typed"


@dataclass(frozen=True)
class Start:
    kind: ClassVar[str] = "start"
    origin: Origin = Origin.PROBLEM
    edited_step: int | None = None
    """The step of another problem that was edited to make this one."""
    earlier: Problem | None = None
    """The problem that was changed to make this one, and whose basis it keeps."""


class Move:
    kind: ClassVar[str]
    """What JSON and workbooks call it."""

    @property
    def chosen(self) -> bool:
        """Whether a person asked for it, so that no run would make it again."""
        return False


@dataclass(frozen=True)
class Pivot(Move):
    kind = "pivot"
    row: int
    column: int
    rule: Rule | None = None
    """The rule that made this pivot, or that would have."""
    sound: bool = False
    """Whether some rule of the method could make it."""
    anchor: Anchor | None = None
    """Kept while pivots obey the lexicographic ratio test."""
    by_hand: bool = field(default=False, compare=False)

    @classmethod
    def of(cls, choice: AnyChoice, by_hand: bool = False) -> "Pivot":
        assert choice.row is not None and choice.column is not None
        rule = choice.rule if choice.follows_rule else None
        anchor = choice.anchor if choice.rule.ties is LEXICOGRAPHIC and choice.wins_tie else None
        return cls(choice.row, choice.column, rule, choice.sound, anchor, by_hand)

    @property
    def chosen(self) -> bool:
        return self.by_hand


@dataclass(frozen=True)
class GoToBasis(Move):
    kind = "basis"
    chosen = True
    columns: tuple[int, ...]


@dataclass(frozen=True)
class BeginPhaseOne(Move):
    kind = "phase-one"


@dataclass(frozen=True)
class DropRow(Move):
    kind = "drop-row"
    row: int


@dataclass(frozen=True)
class BeginPhaseTwo(Move):
    kind = "phase-two"


@dataclass(frozen=True)
class Restart(Move):
    """After a move by hand from which the method has no way on."""

    kind = "restart"


@dataclass(frozen=True)
class Switch(Move):
    """Another method takes the tableau over."""

    kind = "switch"
    method: "Method"


Outcome = Move | Proven | Limit
