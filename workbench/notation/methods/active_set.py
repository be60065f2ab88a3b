"""The account of the active-set method."""

from collections.abc import Iterator
from functools import cached_property

from workbench.engine.methods.active_set import (
    ActiveSet,
    Advance,
    Release,
    Subproblem,
    obstacles_along,
    subproblem,
)
from workbench.engine.verdicts import Verdict
from workbench.model.phrase import Name, Phrase, equals, phrase, say, vector
from workbench.model.restrictions import restrictions
from workbench.notation import symbols
from workbench.notation.blocks import Block, Paragraph
from workbench.notation.cells import ratio_cell
from workbench.notation.methods.untabled import UntabledAccount
from workbench.notation.optimality import explain_quadratic_verdict
from workbench.notation.problems import statement
from workbench.notation.sheet import Cell, Role, Sheet, figure_sheet

_P, _ALPHA = Name("p"), Name("α")


class ActiveSetAccount(UntabledAccount):
    stage = "Active set"

    @property
    def method(self) -> ActiveSet:
        assert isinstance(self.step.method, ActiveSet)
        return self.step.method

    @cached_property
    def _found(self) -> Subproblem:
        return subproblem(self.step.problem, self.step.point, self.method.working)

    @property
    def _settled(self) -> bool:
        return not any(self._found.direction.values())

    def _named(self, index: int) -> Phrase:
        return statement(self.step.problem, restrictions(self.step.problem)[index].row)

    def figures(self) -> Sheet:
        step, point = self.step, self.step.point
        limits = obstacles_along(step.problem, point, self._found.direction) if step.located else {}
        least = [
            i
            for i in limits
            if limits[i] == min(limits.values()) and (limits[i] < 1 or self._found.multipliers is None)
        ]
        known = (self._found.multipliers or {}) if self._settled and step.located else {}
        lines = [
            [
                Cell(self._named(i), Role.NONE if i in self.method.working else Role.QUIET),
                Cell(phrase(each.room(point)) if step.located else ()),
                Cell(("held",) if i in self.method.working else ()),
                Cell(phrase(known[i]), Role.FAULTY if known[i] < 0 and each.row.relation.sign else Role.NONE)
                if i in known
                else Cell(),
                ratio_cell(phrase(limits[i]), i, least) if i in limits else Cell(),
            ]
            for i, each in enumerate(restrictions(step.problem))
        ]
        return figure_sheet(
            [("constraint",), ("slack",), ("working set",), ("multiplier",), ("step limit",)],
            lines,
            ratios=True,
        )

    @property
    def solution(self) -> list[Phrase]:
        return [symbols.assignment(self.step.point), self.outcome] if self.step.located else []

    def explain_state(self, verdict: Verdict | None) -> Iterator[Block]:
        found = self._found
        if verdict:
            yield from self.explain_verdict(verdict)
        elif self._settled:
            yield Paragraph(
                say(
                    "This is the best point on the working set, so ${} = 0$."
                    " A *negative multiplier* marks a constraint that holds the objective back.",
                    _P,
                )
            )
        elif found.multipliers is None:
            yield Paragraph(
                say(
                    "On the working set the objective improves without end along ${}$, where it has no"
                    " curvature.",
                    equals(_P, vector(found.direction.values())),
                )
            )
        else:
            yield Paragraph(
                say(
                    "The best point on the working set lies in the *direction* ${}$.",
                    equals(_P, vector(found.direction.values())),
                )
            )

    def explain_verdict(self, verdict: Verdict) -> Iterator[Block]:
        return explain_quadratic_verdict(self.step, verdict)

    @property
    def move_title(self) -> Phrase:
        move = self.step.move
        if isinstance(move, Advance):
            return say("Step ${}$", equals(_ALPHA, move.length))
        return (
            say("Release ${}$", self._named(move.restriction))
            if isinstance(move, Release)
            else super().move_title
        )

    def explain_move(self) -> Iterator[Block]:
        move = self.step.move
        if isinstance(move, Release):
            value = (self.earlier._found.multipliers or {})[move.restriction]
            which = (
                "the first negative one, since the last step had the length 0"
                if self.earlier.method.stuck(self.earlier.step)
                else "the most negative"
            )
            yield Paragraph(
                say(
                    "${}$ *leaves* the working set. Its multiplier, ${}$, is {}.",
                    self._named(move.restriction),
                    value,
                    which,
                )
            )
        elif isinstance(move, Advance):
            direction = equals(_P, vector(move.direction.values()))
            if move.blocking is None:
                yield Paragraph(
                    say(
                        "Nothing blocks the *full step* along ${}$, to the best point on the working set.",
                        direction,
                    )
                )
            else:
                yield Paragraph(
                    say(
                        "Along ${}$, the constraint ${}$ *blocks* at ${}$, and joins the working set.",
                        direction,
                        self._named(move.blocking),
                        equals(_ALPHA, move.length),
                    )
                )
        elif self.step.located:
            yield Paragraph(
                say(
                    "Phase I of the simplex method gives a feasible start."
                    " The *working set* holds independent constraints that are tight there."
                )
            )
