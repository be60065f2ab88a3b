"""The account of the revised simplex method."""

from collections.abc import Iterator
from dataclasses import replace

from workbench.engine.factors import (
    Explicit,
    Inverse,
    Matrix,
    Product,
    RowChange,
    Triangular,
    Vector,
    transposed,
)
from workbench.engine.methods.revised import Reinvert, Revised
from workbench.engine.moves import AnyChoice
from workbench.engine.rules import Choice
from workbench.engine.steps import Step
from workbench.model.numbers import ZERO
from workbench.model.phrase import Name, Phrase, Symbols, bracketed, equals, listed, phrase, say, term, vector
from workbench.notation import choices, symbols
from workbench.notation.blocks import Block, Formulas, Paragraph, revealed
from workbench.notation.cells import Cells
from workbench.notation.entries import cost, goal_row
from workbench.notation.matrices import matrices
from workbench.notation.methods.primal import Account, in_plain_rows
from workbench.notation.operations import MOST_OPERATIONS, row_operations
from workbench.notation.sheet import Align, Cell, Part, Reveal, Role, Sheet, Track, ruled_off
from workbench.notation.style import Style

_INVERSE, _Y, _VALUES = Name("B", superscript="−1"), Name("y"), Name("x", "B")
_LOWER = Name("L", superscript="−1")
_MOST_SHOWN = 8
"""Eta matrices, or priced columns."""


class RevisedAccount(Account):
    """Of the tableau it shows only what the method works out."""

    @staticmethod
    def suits(step: Step) -> bool:
        return not step.tableau.rows_without_basic

    def adapted(self, style: Style) -> Style:
        return in_plain_rows(style)

    @property
    def method(self) -> Revised:
        assert isinstance(self.step.method, Revised)
        return self.step.method

    @property
    def stage(self) -> str:
        return f"Revised{', Phase I' * (self.tableau.phase == 1)}"

    @property
    def solution(self) -> list[Phrase]:
        shown = isinstance(self.method.inverse, Explicit) or not 0 < len(self.tableau.rows) <= _MOST_SHOWN
        return super().solution + ([] if shown else [equals(_Y, vector(self.method.multipliers(self.step)))])

    def _held(self) -> tuple[Matrix, list[Phrase]]:
        """The columns that stand for the inverse, with their headings."""
        inverse = self.method.inverse
        if isinstance(inverse, Product):
            numbered = list(enumerate(inverse.etas, 1))[-_MOST_SHOWN:]
            return [eta.column for _, eta in numbered], [phrase(Name("η", str(k))) for k, _ in numbered]
        assert isinstance(inverse, Explicit | Triangular)
        rows, label = (
            (inverse.rows, _INVERSE) if isinstance(inverse, Explicit) else (inverse.upper, Name("U"))
        )
        return transposed(rows), [
            phrase(label if k == (len(rows) - 1) // 2 else ()) for k in range(len(rows))
        ]

    def sheet(self, choice: AnyChoice | None = None, reveal: Reveal = Reveal.PIVOT) -> Sheet:
        entering = [] if choice is None or choice.column is None else [choice.column]
        cells = Cells(
            replace(self.step, tableau=self.method.worked(self.step, entering)), choice, self.style, reveal
        )
        (held, headings), prices = self._held(), self.method.multipliers(self.step)
        priced = [j for j in self.tableau.nonbasic if j < self.tableau.width or j in entering]
        footing = [Part.MULTIPLIERS] * isinstance(self.method.inverse, Explicit) + [cells.goal]
        rows = [Track(Part.HEADINGS), *ruled_off(range(len(self.tableau.rows))), *ruled_off(footing)]
        # The rows of B⁻¹ belong to the basic variables. Those of its factors do not, so they stand apart.
        labelled, inverse = isinstance(self.method.inverse, Explicit), [Part.INVERSE] * len(held)
        leading = (
            [Track(Part.BASIS), *ruled_off(inverse)]
            if labelled
            else [*map(Track, inverse), Track(Part.BASIS, ruled=bool(held))]
        )
        columns = [
            Track(Part.ROW_NAMES, align=Align.RIGHT),
            *leading,
            *ruled_off([Part.RHS]),
            *ruled_off(priced),
            Track(Part.RATIO),
        ]

        def cell(i: int, j: int) -> Cell:
            row, column, k = rows[i].key, columns[j].key, j - 1 - labelled
            if row is Part.MULTIPLIERS:
                found = {
                    Part.BASIS: Cell((_Y,), Role.HEADING),
                    Part.INVERSE: Cell(phrase(*prices[k : k + 1])),
                }
                return (
                    found.get(column, Cell())
                    if isinstance(column, Part)
                    else Cell((), cells.bands(row, column))
                )
            if column is Part.INVERSE and isinstance(row, int):
                return Cell(phrase(held[k][row]), Role.NONE if held[k][row] else Role.QUIET)
            if column is Part.INVERSE:
                return Cell(headings[k], Role.HEADING) if row is Part.HEADINGS else Cell()
            if isinstance(row, int) and isinstance(column, int) and column not in entering:
                return Cell((Symbols("·"),), Role.QUIET)
            return (
                Cell((_VALUES,), Role.HEADING)
                if (row, column) == (Part.HEADINGS, Part.RHS)
                else cells.at(row, column)
            )

        return Sheet(rows, columns, cell).worded(self.style.numerals.applied_to)

    def workings(self) -> Iterator[Block]:
        step, method, inverse = self.step, self.method, self.method.inverse
        if not (inverse and 0 < len(method.equations) <= _MOST_SHOWN):
            return
        prices, right = method.multipliers(step), [row.rhs for row in method.equations]
        costs = [cost(step, self.tableau.basic_in(i)) for i in range(len(prices))]
        yield Formulas(
            [
                say(
                    "${} = {}{} = {}{} = {}$",
                    _VALUES,
                    _INVERSE,
                    Name("b"),
                    _INVERSE,
                    vector(right),
                    vector(inverse.times(right)),
                ),
                say(
                    "${} = {}{} = {}{} = {}$",
                    _Y,
                    Name("c", "B"),
                    _INVERSE,
                    vector(costs),
                    _INVERSE,
                    vector(prices),
                ),
            ]
        )
        if negated := [each.source.name for each in step.form.equations if each.sign < 0]:
            yield Paragraph(
                say(
                    "This ${}$ is for the standard form, which negates {}."
                    " There the dual value has the other sign.",
                    _Y,
                    listed(negated),
                )
            )
        if columns := [j for j in self.tableau.nonbasic if j < self.tableau.width][:_MOST_SHOWN]:
            yield Paragraph(say("*Pricing* takes each column of the problem itself:"))
            yield Formulas([self._price(j, prices) for j in columns])
        if isinstance(inverse, Product):
            yield Paragraph(self._product(inverse))
        if isinstance(inverse, Triangular):
            yield Paragraph(
                say(
                    "${}{} = {}$, with the columns of ${}$ in the order {}.",
                    _LOWER,
                    Name("B"),
                    Name("U"),
                    Name("B"),
                    symbols.basics(step, inverse.order),
                )
            )
            yield from matrices((_LOWER, inverse.lower), (Name("U"), inverse.upper))

    def _price(self, column: int, prices: Vector) -> Phrase:
        """With the two terms in the order that gives the notation's sign."""
        own, worth = (
            cost(self.step, column),
            sum((y * a for y, a in zip(prices, self.method.column(column), strict=True)), ZERO),
        )
        terms = [(phrase(own), own), (phrase(_Y, Symbols(" · "), vector(self.method.column(column))), worth)]
        sign = self.style.factor(self.tableau, goal_row(self.tableau), column) * self.tableau.goal_sense.sign
        (left, first), (right, second) = terms[::-sign]
        return say(
            "${}: {} − {} = {}$",
            symbols.variable(self.step, column),
            left,
            bracketed(own) if sign > 0 else right,
            first - second,
        )

    def _product(self, inverse: Product) -> Phrase:
        if not inverse.etas:
            return say("${}$ needs no eta matrix yet: its columns are unit columns.", _INVERSE)
        numbered = list(enumerate(inverse.etas, 1))[-_MOST_SHOWN:]
        factors = phrase(
            *(Name("E", str(k)) for k, _ in reversed(numbered)), "…" if numbered[0][0] > 1 else ()
        )
        places = listed([say("${}$ in column {}", Name("η", str(k)), eta.row + 1) for k, eta in numbered])
        order = (
            ""
            if list(inverse.order) == sorted(inverse.order)
            else f", with its rows in the order {', '.join(str(row + 1) for row in inverse.order)}"
        )
        return say(
            "${} = {}${}. Each factor is the identity but for one column: {}.",
            _INVERSE,
            factors,
            order,
            places,
        )

    def explain_choice(self, choice: AnyChoice) -> Iterator[Block]:
        assert isinstance(choice, Choice) and self.method.inverse
        step, inverse, column = self.step, self.method.inverse, self.method.column(choice.column)
        yield (
            choices.explain_column(step, choice, self.style)
            if self.tableau.feasible
            else choices.explain_unguided(step, choice)
        )
        if len(column) <= _MOST_SHOWN:
            yield Paragraph(
                say(
                    "Only its column is worked out: ${}{} = {}$.",
                    _INVERSE,
                    vector(column),
                    vector(inverse.times(column)),
                ),
                reveal=Reveal.COLUMN,
            )
        if self.tableau.feasible:
            yield from revealed(choices.explain_row(step, choice, self.style), Reveal.RATIOS)
        if choice.row is not None and self.tableau.rows[choice.row][choice.column]:
            yield from revealed(
                self._update(choice.row, choice.column, inverse.replaced(choice.row, column)), Reveal.PIVOT
            )

    def _update(self, row: int, column: int, new: Inverse) -> Iterator[Block]:
        if isinstance(new, Product):
            number, eta = str(len(new.etas)), new.etas[-1]
            text = (
                "The inverse gains the factor ${}$, which turns that column into a unit column."
                " Its own column {} is ${}$."
            )
            yield Paragraph(
                say(
                    text,
                    Name("E", number),
                    eta.row + 1,
                    equals(Name("η", number), vector(eta.column))
                    if len(eta.column) <= _MOST_SHOWN
                    else Name("η", number),
                )
            )
        elif isinstance(new, Triangular):
            text = (
                "The column of ${}$ leaves ${}$, the later ones close up, and ${}$ times the column of"
                " ${}$ comes last. That makes the *Hessenberg* matrix ${}$."
            )
            yield Paragraph(
                say(
                    text,
                    symbols.basic(self.step, row),
                    Name("U"),
                    _LOWER,
                    symbols.variable(self.step, column),
                    Name("H"),
                )
            )
            yield from _elimination(Name("H"), new)
        else:
            yield Paragraph(say("The row operations that clear that column are made on ${}$:", _INVERSE))
            yield row_operations(self.step, row, column, self.style, goals=[])

    @property
    def move_title(self) -> Phrase:
        return ("Reinvert",) if isinstance(self.step.move, Reinvert) else super().move_title

    def explain_move(self) -> Iterator[Block]:
        step, inverse = self.step, self.method.inverse
        if isinstance(step.move, Reinvert):
            yield Paragraph(
                say(
                    "The inverse is worked out *afresh* from the basic columns, and its updates are"
                    " forgotten."
                )
            )
            basis = transposed(
                [self.method.column(self.tableau.basic_in(i)) for i in range(len(self.tableau.rows))]
            )
            yield from (
                _elimination(Name("B"), inverse)
                if isinstance(inverse, Triangular)
                else matrices((Name("B"), basis))
            )
        elif step.previous and step.before.rows_without_basic:
            yield from Account(step, self.style).explain_move()
        else:
            yield from super().explain_move()


def _elimination(source: Name, factors: Triangular) -> Iterator[Block]:
    def told(change: RowChange) -> Phrase:
        target, other = symbols.row_symbol(change.target), symbols.row_symbol(change.source)
        return (
            say("${} ↔ {}$", target, other)
            if change.multiple is None
            else say("${} ← {}{}$", target, target, term(change.multiple, other))
        )

    yield from matrices((source, factors.source), (Name("U"), factors.upper))
    if not factors.changes:
        yield Paragraph(say("${}$ is upper triangular already.", source))
    elif len(factors.changes) <= MOST_OPERATIONS:
        yield Paragraph(
            say(
                "With the larger entry as each pivot, these turn ${}$ into ${}$, and are made on ${}$ too:",
                source,
                Name("U"),
                _LOWER,
            )
        )
        yield Formulas([told(change) for change in factors.changes])
