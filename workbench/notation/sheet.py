"""A table of cells with roles. The grid and every exporter draw this, and know nothing of the method."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from enum import Enum, Flag, IntEnum, auto
from functools import cached_property

from workbench.model.phrase import Phrase


class Role(Flag):
    NONE = 0
    HEADING = auto()
    ASIDE = auto()
    """Small print beside the mathematics, such as a row's number."""
    QUIET = auto()
    """A zero, or an entry of a unit column."""
    IMPROVING = auto()
    ENTERING = auto()
    LEAVING = auto()
    PIVOT_COLUMN = auto()
    PIVOT_ROW = auto()
    PIVOT = auto()
    LEAST_RATIO = auto()
    TIED = auto()
    DEGENERATE = auto()
    FAULTY = auto()
    """A negative right-hand side, or the place of a missing basic variable."""
    BLANK = auto()
    """Still to be filled in."""
    WRONG = auto()
    CARRIED = auto()
    """Wrong only because of another cell."""
    ROUNDED = auto()
    SOURCE = auto()
    """One of the cells that a calculation uses."""
    MATRIX = auto()
    """In a matrix, whose brackets and whose first and last lines the next four mark."""
    OPENS = auto()
    CLOSES = auto()
    FIRST_LINE = auto()
    LAST_LINE = auto()
    BRACKETING = MATRIX | OPENS | CLOSES | FIRST_LINE | LAST_LINE


class Reveal(IntEnum):
    """The stages in which a pivot is shown."""

    NOTHING = 0
    COLUMN = 1
    RATIOS = 2
    PIVOT = 3


class Part(Enum):
    """A row or column of a sheet that is not one of the tableau's numbered ones."""

    HEADINGS = auto()
    OBJECTIVE = auto()
    INFEASIBILITY = auto()
    ROW_NAMES = auto()
    BASIS = auto()
    RHS = auto()
    RATIO = auto()
    COSTS = auto()
    """The row of cⱼ, or the column of the basic variables' costs."""
    WORTH = auto()
    """The row of zⱼ."""
    MARKERS = auto()
    CEILINGS = auto()
    """The rows of the columns' + or − and of their upper bounds."""
    FIGURES = auto()
    """A column of a step that has no tableau."""
    INVERSE = auto()
    MULTIPLIERS = auto()
    SIGN = auto()
    """What joins two terms of an equation."""
    EARLIER = auto()
    """A row of an earlier tableau, which can be read but not selected."""
    GAP = auto()
    OTHER = auto()


Key = int | Part
Address = tuple[Key, Key]
"""A row and a column of the tableau, wherever a notation has put them."""


class Align(Enum):
    LEFT = "l"
    CENTRE = "c"
    RIGHT = "r"


@dataclass(frozen=True)
class Track:
    """One row or one column."""

    key: Key = Part.OTHER
    ruled: bool = False
    """Whether a rule stands above or to the left of it."""
    align: Align = Align.CENTRE

    @property
    def printed_align(self) -> Align:
        """In print, labels and ratios lean on the table, so that their marks hang outside it."""
        return Align.RIGHT if self.key is Part.BASIS else Align.LEFT if self.key is Part.RATIO else self.align


def ruled_off(keys: Sequence[Key]) -> list[Track]:
    """With a rule before the first."""
    return [Track(key, ruled=i == 0) for i, key in enumerate(keys)]


@dataclass(frozen=True)
class Cell:
    text: Phrase = ()
    roles: Role = Role.NONE


@dataclass(frozen=True)
class Sheet:
    rows: Sequence[Track]
    columns: Sequence[Track]
    cell: Callable[[int, int], Cell]
    """Cells are made on demand, so that a large tableau costs only what is in view."""
    tight: bool = False
    """Whether the cells of a row read on as one formula."""

    @classmethod
    def of(cls, lines: Sequence[Sequence[Phrase]], alignment: str) -> "Sheet":
        """Formulas with their terms in columns, each aligned by one of the letters l, c and r."""
        columns = [Track(align=Align(letter)) for letter in alignment]
        return cls([Track()] * len(lines), columns, lambda row, column: Cell(lines[row][column]), tight=True)

    @classmethod
    def keyed(
        cls, rows: Sequence[Track], columns: Sequence[Track], cell: Callable[[Key, Key], Cell]
    ) -> "Sheet":
        return cls(rows, columns, lambda i, j: cell(rows[i].key, columns[j].key))

    def mapped(self, change: Callable[[Address, Cell], Cell]) -> "Sheet":
        return replace(self, cell=lambda i, j: change(self.address(i, j), self.cell(i, j)))

    def worded(self, change: Callable[[Phrase], Phrase]) -> "Sheet":
        """With the text of every cell changed."""
        return self.mapped(lambda _, cell: Cell(change(cell.text), cell.roles))

    def cells(self) -> list[list[Cell]]:
        return [
            [self.cell(row, column) for column in range(len(self.columns))] for row in range(len(self.rows))
        ]

    def address(self, row: int, column: int) -> Address:
        return self.rows[row].key, self.columns[column].key

    def position(self, address: Address) -> tuple[int, int] | None:
        rows, columns = self._places
        found = address[0] in rows and address[1] in columns
        return (rows[address[0]], columns[address[1]]) if found else None

    @cached_property
    def _places(self) -> list[dict[Key, int]]:
        """The first row with each key, and the first column."""
        return [
            {track.key: i for i, track in reversed([*enumerate(tracks)])}
            for tracks in (self.rows, self.columns)
        ]

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> "Sheet":
        tracks = [self.rows[i] for i in rows], [self.columns[j] for j in columns]
        return Sheet(*tracks, lambda i, j: self.cell(rows[i], columns[j]), self.tight)

    def without(self, *parts: Part) -> "Sheet":
        kept = [j for j, track in enumerate(self.columns) if track.key not in parts]
        return self.part(range(len(self.rows)), kept)


def figure_sheet(headings: Sequence[Phrase], lines: Sequence[Sequence[Cell]], ratios: bool = False) -> Sheet:
    """For a step that has no tableau. Its first column labels the lines, and its last may hold ratios."""
    rows = [Track(Part.HEADINGS), *ruled_off([Part.OTHER] * len(lines))]
    return Sheet(
        rows,
        [
            Track(Part.FIGURES),
            *ruled_off([Part.FIGURES] * (len(headings) - 1 - ratios) + [Part.RATIO] * ratios),
        ],
        lambda i, j: lines[i - 1][j] if i else Cell(headings[j], Role.HEADING),
    )


def table(
    headings: Sequence[Phrase], lines: Sequence[Sequence[Phrase]], rules: Collection[int] = ()
) -> Sheet:
    """A plain one, with a rule under its headings and above any other lines that are named."""
    rows = [Track(Part.HEADINGS), *(Track(ruled=i == 0 or i in rules) for i in range(len(lines)))]
    return Sheet(
        rows,
        [Track(align=Align.LEFT)] * len(headings),
        lambda i, j: Cell(lines[i - 1][j]) if i else Cell(headings[j], Role.HEADING),
    )
