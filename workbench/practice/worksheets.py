"""Exercises with blank tableaux to fill in, and their key."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from workbench.engine.methods.primal import start
from workbench.engine.run import Strategy, run
from workbench.engine.steps import Step
from workbench.model.errors import InputError
from workbench.model.phrase import Symbols, say
from workbench.model.problem import Problem
from workbench.model.standard_form import Slacks
from workbench.notation.blocks import Block, Heading, Paragraph
from workbench.notation.layout import tableau_sheet
from workbench.notation.problems import problem_blocks
from workbench.notation.reports import Report
from workbench.notation.sheet import Address, Cell, Part, Role, Sheet
from workbench.notation.style import Shape, Style
from workbench.practice.exercises import exercise
from workbench.practice.orders import Order

MOST_EXERCISES = 100
_TASK = (
    "Solve each problem by the simplex method. Take the column that improves the objective fastest, and"
    " state your verdict."
)


@dataclass(frozen=True)
class Worksheet:
    reports: list[tuple[Order, Report]]

    @classmethod
    def of(cls, first: Order, size: int, style: Style, slacks: Slacks = Slacks.AUTO) -> "Worksheet":
        """From the first order's seed upwards, passing over any seed that repeats a problem."""
        if not 0 < size <= MOST_EXERCISES:
            raise InputError(f"A worksheet may have from 1 to {MOST_EXERCISES} exercises.")
        made: list[tuple[Order, Problem]] = []
        for order in (replace(first, seed=seed) for seed in range(first.seed, first.seed + 4 * size + 20)):
            problem = exercise(order)
            made += [(order, problem)] * all(problem != other for _, other in made)
            if len(made) == size:
                return cls([(o, Report(run(start(p, slacks), Strategy()), style)) for o, p in made])
        raise InputError(f"Only {len(made)} different exercises of this kind were found.")

    def questions(self) -> Iterator[Block]:
        yield Paragraph(say("*Worksheet.* {}", _TASK))
        for number, (_, report) in enumerate(self.reports, 1):
            yield Heading((f"Exercise {number}",))
            yield from problem_blocks(report.steps[0].problem)
            yield from (_blank(step, report.style) for step in report.steps)
            yield Paragraph(say("*Verdict:*"))

    def key(self) -> Iterator[Block]:
        for number, (order, report) in enumerate(self.reports, 1):
            yield Heading((f"Answer {number}",))
            yield from problem_blocks(report.steps[0].problem)
            yield Paragraph((f"It is the exercise with the seed {order.seed}.",))
            yield from report.tableaux()


def _blank(step: Step, style: Style) -> Sheet:
    """Only what is the same whichever pivots are made."""
    sheet = tableau_sheet(step, None, style).without(Part.ROW_NAMES)

    def cell(address: Address, found: Cell) -> Cell:
        row, column = address
        if column is Part.RATIO:
            return (
                Cell(("ratio",), Role.HEADING)
                if row is Part.HEADINGS
                else Cell((), Role.BLANK if isinstance(row, int) else Role.NONE)
            )
        if column is Part.SIGN:
            return found if found.text == (Symbols(" = "),) else Cell()
        heading = row is Part.HEADINGS and not (
            style.nonbasic_only and isinstance(column, int) and not sheet.tight
        )
        label = not isinstance(row, int) and column is Part.BASIS
        if heading or label or (column is Part.OTHER) or not (found.text or sheet.tight):
            return Cell(found.text, found.roles & Role.HEADING)
        return Cell((), found.roles & Role.BRACKETING | Role.BLANK)

    if sheet.tight or style.shape is Shape.MATRIX:
        return sheet.mapped(cell)
    rows, columns = (
        [replace(t, ruled=t.ruled or isinstance(t.key, int)) for t in tracks]
        for tracks in (sheet.rows, sheet.columns)
    )
    return replace(sheet.mapped(cell), rows=rows, columns=columns)
