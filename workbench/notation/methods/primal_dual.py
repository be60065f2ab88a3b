"""The account of the primal-dual method."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from workbench.engine import proofs
from workbench.engine.methods.primal_dual import DualStep, PrimalDual
from workbench.engine.moves import AnyChoice, Restart, Start
from workbench.engine.rows import Row, multipliers
from workbench.engine.rules import Choice, Rule
from workbench.engine.starts import cost_row, equation_rows
from workbench.engine.steps import Step
from workbench.engine.verdicts import Infeasible, Optimal, Verdict
from workbench.model.numbers import Amount
from workbench.model.phrase import Name, Phrase, Symbols, bracketed, equals, phrase, say, vector
from workbench.notation import choices, states, symbols
from workbench.notation.blocks import Block, Paragraph, Tone, revealed
from workbench.notation.cells import Cells, ratio_cell
from workbench.notation.entries import goal_row
from workbench.notation.methods.primal import Account
from workbench.notation.operations import row_operations
from workbench.notation.sheet import Cell, Key, Part, Reveal, Role
from workbench.notation.style import STANDARD, Style
from workbench.notation.wording import Wording

_Y, _U, _THETA = Name("y"), Name("u"), Name("θ")


def _method(step: Step) -> PrimalDual:
    assert isinstance(step.method, PrimalDual)
    return step.method


def _lengths(step: Step) -> dict[int, Fraction]:
    """Once the restricted primal can do no better, and y has to move."""
    method = _method(step)
    return (
        method.lengths(step)
        if method.slacks and not (method.spoilt(step) or step.feasible or method.choice(step, Rule()))
        else {}
    )


class _Cells(Cells):
    """The row of z holds the slacks of the dual's constraints."""

    @property
    def goals(self) -> list[Part]:
        return [Part.INFEASIBILITY, Part.OBJECTIVE] if self.tableau.phase == 1 else [Part.OBJECTIVE]

    @property
    def margins(self) -> list[Part]:
        return [Part.RATIO]

    @cached_property
    def improving(self) -> Collection[int]:
        return set(super().improving) & set(_method(self.step).tight(self.step))

    @cached_property
    def _lengths(self) -> dict[int, Fraction]:
        return _lengths(self.step)

    def amount(self, row: Key, column: Key) -> Amount:
        if row is not Part.OBJECTIVE:
            return super().amount(row, column)
        prices = self.step.method.prices(self.step)
        return Amount.of(prices[column] if isinstance(column, int) else self.tableau.sense.sign * prices.rhs)

    def at(self, row: Key, column: Key) -> Cell:
        cell = super().at(row, column)
        if not isinstance(column, int):
            return cell
        if column >= self.tableau.width:
            return Cell((), self.bands(row, column)) if row is Part.OBJECTIVE else cell
        loose = bool(self.step.method.prices(self.step)[column])
        if row is Part.OBJECTIVE:
            return Cell(cell.text, cell.roles & ~Role.QUIET | (Role.NONE if loose else Role.SOURCE))
        return Cell(cell.text, cell.roles | Role.QUIET) if loose else cell

    def label(self, row: Key) -> Cell:
        return Cell(("dual",), Role.HEADING) if row is Part.OBJECTIVE else super().label(row)

    def margin(self, row: Part, column: Key) -> Cell:
        found = self._lengths
        if not (found and isinstance(column, int) and column < self.tableau.width):
            return Cell(("ratio",), Role.HEADING) if found and column is Part.BASIS else Cell()
        return ratio_cell(
            phrase(found[column]) if column in found else (),
            column,
            [j for j in found if found[j] == min(found.values())],
        )


class PrimalDualAccount(Account):
    cells = _Cells
    stage = "Primal-dual"

    def adapted(self, style: Style) -> Style:
        return replace(style, notation=STANDARD, perturbed=False)

    @property
    def words(self) -> Wording:
        return replace(super().words, place=say("the row of ${}$", symbols.infeasibility(self.step)))

    def _by_equation(self, row: Row) -> Phrase:
        """The multipliers that make up a row, for the rows as they were written and then any upper bounds."""
        form = self.step.form
        found = multipliers(equation_rows(form), row.truncated(len(form.columns)), len(form.columns))
        shown = [each.sign * value for each, value in zip(form.equations, found, strict=True)]
        return vector([*shown[:12], *["…"] * (len(shown) > 12)])

    @property
    def y(self) -> Phrase:
        return self._by_equation(
            (self.step.method.prices(self.step) - cost_row(self.step.form))
            * Fraction(self.tableau.sense.sign)
        )

    @property
    def solution(self) -> list[Phrase]:
        if not _method(self.step).slacks:
            return super().solution
        return [symbols.assignment(self.step.point), equals(_Y, self.y), self.outcome]

    def explain_state(self, verdict: Verdict | None) -> Iterator[Block]:
        step, method = self.step, _method(self.step)
        if verdict:
            yield from super().explain_state(verdict)
        elif not method.slacks:
            yield Paragraph(
                say(
                    "*No multipliers are dual feasible*, so the problem is unbounded or infeasible."
                    " The primal method tells which."
                ),
                Tone.WARNING,
            )
        elif method.spoilt(step):
            yield Paragraph(
                say(
                    "This is *no feasible tableau of the restricted primal*, which may use only tight"
                    " columns."
                ),
                Tone.WARNING,
            )
        elif choice := method.choice(step, Rule()):
            yield Paragraph(
                say(
                    "Of the tight columns, {} can lower ${}$.",
                    symbols.variables(step, choice.improving),
                    symbols.infeasibility(step),
                )
            )
        else:
            yield Paragraph(
                say(
                    "The restricted primal can do no better than ${}$, so ${}$ has to move.", self.outcome, _Y
                )
            )

    def workings(self) -> Iterator[Block]:
        step, method = self.step, _method(self.step)
        if method.slacks:
            tight = method.tight(step)
            text = (
                "The dual row holds the slack of each dual constraint at ${}$, and the dual objective, ${}$. "
            )
            told = say(text, equals(_Y, self.y), self.tableau.sense.sign * method.slacks.rhs)
            allowed = (
                say("The *tight set* is {}. ", symbols.variables(step, tight))
                if tight
                else say("The *tight set* is empty. ")
            )
            yield Paragraph(
                phrase(
                    told,
                    allowed,
                    say(
                        "The *restricted primal* minimizes ${}$ with every other column held at 0.",
                        symbols.infeasibility(step),
                    ),
                )
            )

    def explain_verdict(self, verdict: Verdict) -> Iterator[Block]:
        step = self.step
        if isinstance(verdict, Optimal):
            text = (
                "*Optimal:* ${}$ at {}. Since ${}$ the point is feasible, and it uses only columns that"
                " are tight at ${}$, so complementary slackness holds."
            )
            yield Paragraph(
                say(
                    text,
                    equals(symbols.objective(step), verdict.objective),
                    symbols.assignment(verdict.values),
                    self.outcome,
                    equals(_Y, self.y),
                ),
                Tone.SUCCESS,
            )
        elif isinstance(verdict, Infeasible):
            yield Paragraph(
                say(
                    "*Infeasible:* ${}$, and no column at all can lower it."
                    " So ${}$ can move for ever, and the dual is unbounded.",
                    self.outcome,
                    _Y,
                ),
                Tone.WARNING,
            )
            yield states.explain_farkas(step, verdict)
        else:
            yield from super().explain_verdict(verdict)

    def explain_choice(self, choice: AnyChoice) -> Iterator[Block]:
        assert isinstance(choice, Choice)
        step, entering = self.step, symbols.variable(self.step, choice.column)
        if slack := step.method.prices(step)[choice.column]:
            text = (
                "${}$ is *not tight*: its dual constraint has the slack ${}$."
                " The restricted primal keeps it at 0."
            )
            yield Paragraph(say(text, entering, slack), Tone.WARNING, Reveal.COLUMN)
        elif not self.tableau.feasible:
            yield choices.explain_unguided(step, choice)
        else:
            yield choices.explain_column(step, choice, self.style, self.words)
            yield from revealed(choices.explain_row(step, choice, self.style), Reveal.RATIOS)
            if choice.row is not None and self.tableau.rows[choice.row][choice.column]:
                yield replace(
                    row_operations(
                        step, choice.row, choice.column, self.style, goals=[goal_row(self.tableau)]
                    ),
                    reveal=Reveal.PIVOT,
                )

    @property
    def move_title(self) -> Phrase:
        move = self.step.move
        if isinstance(move, DualStep):
            return say("Move ${}$ by ${}$", _Y, move.length)
        return super().move_title

    def explain_move(self) -> Iterator[Block]:
        step, move = self.step, self.step.move
        if isinstance(move, DualStep):
            yield from self._dual_step(move)
        elif isinstance(move, Restart):
            yield Paragraph(
                say(
                    "The restricted primal begins again from its artificial variables, with the same ${}$.",
                    _Y,
                )
            )
        elif isinstance(move, Start):
            yield Paragraph(
                say(
                    "Every row gets an *artificial* variable, and ${}$ is their sum. {}",
                    symbols.infeasibility(step),
                    self._first_y(),
                )
            )
        else:
            yield from super().explain_move()

    def _first_y(self) -> Phrase:
        if not (slacks := _method(self.step).slacks):
            return ()
        if not any(proofs.duals(self.step.form, slacks).values()) and slacks == cost_row(self.step.form):
            return say("No cost improves the objective, so ${} = 0$ is dual feasible.", _Y)
        return say(
            "${} = 0$ is not dual feasible. A search among the dual’s constraints gives ${}$, which is.",
            _Y,
            equals(_Y, self.y),
        )

    def _dual_step(self, move: DualStep) -> Iterator[Block]:
        earlier = self.earlier
        found, sign = _lengths(earlier.step), Symbols(" − " if self.tableau.sense.sign > 0 else " + ")
        text = (
            "The *dual of the restricted primal* has the solution ${}$."
            " Moving ${}$ to ${}{}{}{}$ improves the dual objective by ${}$ for each unit of ${}$."
        )
        yield Paragraph(
            say(
                text,
                equals(_U, self._by_equation(-self.tableau.goal)),
                _Y,
                _Y,
                sign,
                _THETA,
                _U,
                self.tableau.goal_value,
                _THETA,
            )
        )
        first = [j for j in found if found[j] == move.length]
        slack, rate = earlier.step.method.prices(earlier.step)[first[0]], -self.tableau.goal[first[0]]
        text = "The *step length* is the smallest ratio, ${} = {} ÷ {} = {}$. It makes {} tight, at ${}$."
        yield Paragraph(
            say(
                text,
                _THETA,
                bracketed(slack),
                bracketed(rate),
                move.length,
                symbols.variables(self.step, first),
                equals(_Y, self.y),
            )
        )
