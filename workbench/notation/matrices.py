"""Lines of matrix algebra, as sheets."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from workbench.model.phrase import Phrase, Sayable, Symbols, phrase
from workbench.notation.sheet import Cell, Role, Sheet, Track

MOST_ROWS = 12
"""Of a matrix that is written out."""

Entries = Sequence[Sequence[Fraction | Phrase]]


def fence(row: int, rows: int, column: int = 0, columns: int = 1) -> Role:
    """For a cell of a matrix of this size."""
    edges = (
        (Role.OPENS, column == 0),
        (Role.CLOSES, column == columns - 1),
        (Role.FIRST_LINE, row == 0),
        (Role.LAST_LINE, row == rows - 1),
    )
    return reduce(Role.__or__, (role for role, present in edges if present), Role.MATRIX)


def as_column(entries: Sequence[Fraction]) -> Entries:
    return [[entry] for entry in entries]


def matrices(*named: tuple[Sayable, Entries]) -> list[Sheet]:
    """Each after its name and an equals sign. They have one height, and are left out if that is too great."""
    height = len(named[0][1])
    if not 0 < height <= MOST_ROWS:
        return []
    lines: list[list[Cell]] = [[] for _ in range(height)]
    for position, (label, entries) in enumerate(named):
        for i, row in enumerate(entries):
            lines[i].append(
                Cell(
                    phrase("  " if position else (), label, Symbols(" = ")) if i == (height - 1) // 2 else ()
                )
            )
            lines[i] += [Cell(phrase(entry), fence(i, height, j, len(row))) for j, entry in enumerate(row)]
    return [Sheet([Track()] * height, [Track()] * len(lines[0]), lambda i, j: lines[i][j])]
