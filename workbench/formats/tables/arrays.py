"""A matrix or a list of edges, as people keep them in spreadsheets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, dropwhile, permutations

from workbench.formats.limits import check_rows, check_variables
from workbench.formats.tables.cells import Row, filled_lines, is_number, key, number_at, split
from workbench.model.errors import InputError, Notice, Place
from workbench.model.networks import Edge
from workbench.model.numbers import ZERO

_ABSENT = ("", "-", "–", "—", "x", "×", "m", "inf", "∞", "n/a", "na")
_TOTALS = ("total", "totals", "sum", "supply", "demand")
_ROLES = (
    ("from", "source", "tail", "start", "origin", "u", "nodea", "node1"),
    ("to", "target", "head", "end", "destination", "v", "nodeb", "node2"),
)
_WEIGHTS = {True: ("capacity", "cap"), False: ("cost", "length", "distance", "weight")}
"""The headings of the number that a directed edge, or an undirected one, is read for."""


def _rows(text: str) -> list[Row]:
    """Without any title. One line in square brackets may hold all the rows, with semicolons between."""
    if match := re.fullmatch(r"\s*\[([^\n\[\]]*)\]\s*", text):
        text = match[1].replace(";", "\n")
    lines = filled_lines(text)
    rows = split(lines, least=1) if lines else []
    rows = list(
        dropwhile(lambda row: sum(map(bool, row.cells)) < 2 and not any(map(is_number, row.cells)), rows)
    )
    while len(rows) > 1 and rows[0].loose and not any(map(is_number, [*rows[0].cells, *rows[1].cells[2:]])):
        del rows[0]
    if not rows:
        raise InputError("The table is empty.")
    cells = [(row, j, cell) for row in rows for j, cell in enumerate(row.cells)]
    if any(re.fullmatch(r"-?\d+,\d\d?", cell) for *_, cell in cells):
        for row, j, cell in (each for each in cells if re.fullmatch(r"-?\d{1,3}(\.\d{3})+", each[2])):
            raise InputError(
                f"Among decimal commas, “{cell}” may have a point between its thousands. Take it out.",
                row.place(j),
            )
    return rows


def _tidied(rows: list[Row]) -> tuple[list[Row], list[Notice]]:
    """With the labels first, and without totals or further columns of words."""
    width, body = max(len(row.cells) for row in rows), rows[1:]
    if not body or any(len(row.cells) != width for row in rows):
        return rows, []
    wordy = [j for j in range(width) if all(_is_word(row.cell(j)) for row in body)]
    gone = [*wordy[1:], *(j for j in range(1, width) if key(rows[0].cell(j)) in _TOTALS)]
    kept = [*wordy[:1], *(j for j in range(width) if j not in (*gone, *wordy))]
    totals = [row for row in body if key(row.cell(kept[0])) in _TOTALS]
    notices = [Notice(f"Column {j + 1} is left out.") for j in gone] + [
        Notice("This row of totals is left out.", row.place()) for row in totals
    ]
    return [
        replace(row, cells=[row.cells[j] for j in kept], starts=[row.starts[j] for j in kept])
        for row in rows
        if row not in totals
    ], notices


def _is_word(cell: str) -> bool:
    return not is_number(cell) and key(cell) not in _ABSENT and not cell[0].isdigit()


@dataclass(frozen=True)
class Matrix:
    rows: Sequence[str] | None
    columns: Sequence[str] | None
    """Their labels, where the table has any."""
    entries: Sequence[Sequence[Fraction | None]]
    places: Sequence[Sequence[Place]]
    notices: Sequence[Notice] = ()

    def full(self) -> list[list[Fraction]]:
        for line, places in zip(self.entries, self.places, strict=True):
            if None in line:
                raise InputError(
                    "This cell has no number. Write 0 where there is a zero.", places[line.index(None)]
                )
        return [[entry or ZERO for entry in line] for line in self.entries]


def _heading(rows: Sequence[Row]) -> tuple[bool, bool, list[Notice]]:
    """Whether the first row holds labels, and whether those are numbers. A doubt gets a notice."""
    first, width = rows[0], max(len(row.cells) for row in rows)
    if len(rows) == 1 or (
        is_number(first.cells[0]) and len(first.cells) == width and not any(map(_is_word, first.cells))
    ):
        return False, False, []
    if any(map(_is_word, first.cells[1:])) or all(map(_is_word, first.cells)):
        return True, False, []
    counting = list(first.cells[1 - width :]) in (
        [str(k + base) for k in range(width - 1)] for base in (0, 1)
    )
    square = len(rows) == width
    if len(first.cells) < width:
        headed = counting
    else:
        headed = not first.cells[0] or (
            _is_word(first.cells[0]) and (is_number(rows[1].cell(0)) or (counting and square))
        )
    if headed:
        return True, True, [Notice(f"Line {first.number} is read as the columns’ labels.")]
    doubt = Notice(
        f"Line {first.number} is read as numbers."
        " If it holds the columns’ labels, leave its first cell empty."
    )
    return False, False, [doubt] * (_is_word(first.cells[0]) and (square or counting))


def read_matrix(text: str, bare: bool = False) -> Matrix:
    """A bare one is known to have no labels."""
    rows, notices = _tidied(_rows(text))
    first, width = rows[0], max(len(row.cells) for row in rows)
    headed, numbered, doubts = (False, False, []) if bare else _heading(rows)
    body, notices = rows[headed:], notices + doubts
    cornered = headed and (
        numbered or len(first.cells) < width or not first.cells[0] or _names_a_corner(first, body)
    )
    labelled = cornered or any(_is_word(row.cell(0)) for row in body)
    for row in body:
        if len(row.cells) != max(len(each.cells) for each in body) and (
            row.loose or any(len(each.cells) == len(row.cells) for each in body if each is not row)
        ):
            raise InputError("The rows differ in length. Write - for a cell that has no number.", row.place())
    columns = range(labelled, width)
    check_rows(len(body) + len(columns), first.place())
    check_variables(len(body) * len(columns), first.place())
    if not columns:
        raise InputError("The table has labels, but no numbers.", first.place())
    return Matrix(
        _distinct([(row.cell(0), row.place(0)) for row in body]) if labelled else None,
        _distinct([(first.cell(j - width + len(first.cells)), first.place()) for j in columns])
        if headed
        else None,
        [[None if key(row.cell(j)) in _ABSENT else number_at(row, j).value for j in columns] for row in body],
        [[row.place(j) for j in columns] for row in body],
        notices,
    )


def _names_a_corner(first: Row, body: Sequence[Row]) -> bool:
    """Whether the first column only numbers the rows of a square table."""
    return [row.cell(0) for row in body] == [str(k + 1) for k in range(len(first.cells) - 1)]


def _distinct(labels: Sequence[tuple[str, Place]]) -> list[str]:
    seen = set[str]()
    for label, place in labels:
        if not label or label in seen:
            raise InputError(f"The label “{label}” is used twice." if label else "A label is missing.", place)
        seen.add(label)
    return [label for label, _ in labels]


@dataclass(frozen=True)
class Edges:
    edges: Sequence[tuple[Edge, Place]]
    vertices: Sequence[str]
    notices: Sequence[Notice]


def read_edges(text: str, directed: bool) -> Edges:
    """One on each line, as two vertices and a number, or else a square matrix."""
    rows = _rows(text)
    width = max(len(row.cells) for row in rows)
    diagonal = all(key(row.cell(k)) in (*_ABSENT, "0") for k, row in enumerate(rows))
    same_labels = [row.cell(0) for row in rows[1:]] == list(rows[0].cells[1 - width :]) and all(
        key(row.cell(k)) in (*_ABSENT, "0") for k, row in enumerate(rows) if k
    )
    if same_labels or (diagonal and len(rows) == width):
        return _from_matrix(read_matrix(text, bare=not same_labels), directed)
    header = rows.pop(0) if not any(map(is_number, rows[0].cells)) else None
    order = _column_order(header, rows, directed)
    check_variables(2 * len(rows), rows[-1].place() if rows else None)
    spare = [j for j in range(width) if j not in order]
    if any(is_number(row.cell(j)) for row in rows for j in spare) and not (
        header and key(header.cell(order[2])) in _WEIGHTS[directed]
    ):
        raise InputError(
            "Each line needs two vertices and one number, as in s, a, 4. This has more numbers.",
            rows[0].place(),
        )
    found, notices = [], [Notice(f"Column {j + 1} is left out.") for j in spare]
    for row in rows:
        tail, head = (row.cell(j) for j in order[:2])
        if not (tail and head and row.cell(order[2])):
            raise InputError(
                "Each line needs two vertices and one number, as in s, a, 4."
                " Leave out a line that is no edge.",
                row.place(),
            )
        if tail == head:
            notices.append(Notice(f"The edge from {tail} to itself is left out.", row.place()))
        else:
            found.append((Edge(tail, head, number_at(row, order[2]).value), row.place(order[2])))
    if not found:
        raise InputError("The table has no edges.")
    vertices, spellings = (
        list(dict.fromkeys(row.cell(j) for row in rows for j in order[:2])),
        dict[str, str](),
    )
    for vertex in vertices:
        if (first := spellings.setdefault(key(vertex).rstrip("."), vertex)) != vertex:
            notices.append(Notice(f"“{first}” and “{vertex}” are read as two vertices."))
    return Edges(found, vertices, notices)


def _column_order(header: Row | None, rows: Sequence[Row], directed: bool) -> list[int]:
    """Of the tail, the head and the number."""
    keys = [key(cell) for cell in header.cells] if header else []
    tail, head, weight = (
        next((j for j, each in enumerate(keys) if each in words), None)
        for words in (*_ROLES, _WEIGHTS[directed])
    )
    if tail is not None and head is not None:
        return [tail, head, min({0, 1, 2} - {tail, head}) if weight is None else weight]
    numeric = [j for j in range(3) if all(is_number(row.cell(j)) for row in rows)]
    number = numeric[0] if len(numeric) == 1 and not any(is_number(row.cell(2)) for row in rows) else 2
    return [*(j for j in range(3) if j != number), number]


def _from_matrix(matrix: Matrix, directed: bool) -> Edges:
    """A 0 is no edge where the diagonal has them and no cell is blank, as in an adjacency matrix."""
    names = matrix.rows or [str(k + 1) for k in range(len(matrix.entries))]
    others = [entry for i, line in enumerate(matrix.entries) for j, entry in enumerate(line) if i != j]
    zero_is_none, found = None not in others and 0 in others, []
    for i, j in (permutations if directed else combinations)(range(len(names)), 2):
        entry, mirrored = (
            None if zero_is_none and each == 0 else each
            for each in (matrix.entries[i][j], matrix.entries[j][i])
        )
        if not directed and None not in (entry, mirrored) and entry != mirrored:
            raise InputError(
                f"The edge between {names[i]} and {names[j]} has two different numbers.", matrix.places[j][i]
            )
        if (weight := mirrored if entry is None and not directed else entry) is not None:
            found.append((Edge(names[i], names[j], weight), matrix.places[i][j]))
    if not found:
        raise InputError("The table has no edges.")
    notice = Notice(
        "This is read as a matrix, with a row and a column for each"
        f" vertex{', in which 0 is no edge' * zero_is_none}."
    )
    return Edges(found, names, [notice])
