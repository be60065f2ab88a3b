"""Three ways of holding the inverse of a basis matrix B, whose columns stand in the order of the rows."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce

from workbench.model.numbers import ONE, ZERO

Vector = Sequence[Fraction]
Matrix = Sequence[Vector]


def identity(size: int) -> list[Vector]:
    return [[Fraction(i == j) for j in range(size)] for i in range(size)]


def transposed(matrix: Matrix) -> list[Vector]:
    return list(zip(*matrix, strict=True))


def _inner(left: Vector, right: Vector) -> Fraction:
    return sum((a * b for a, b in zip(left, right, strict=True) if a and b), ZERO)


def _plus(vector: Vector, factor: Fraction, other: Vector) -> Vector:
    return [a + factor * b if b else a for a, b in zip(vector, other, strict=True)] if factor else vector


class Inverse(ABC):
    updates: int
    """Since it was last worked out afresh."""

    @classmethod
    @abstractmethod
    def of(cls, columns: Matrix) -> "Inverse": ...

    @abstractmethod
    def times(self, column: Vector) -> Vector:
        """B⁻¹a."""

    @abstractmethod
    def weighted(self, costs: Vector) -> Vector:
        """cᵀB⁻¹."""

    @abstractmethod
    def replaced(self, position: int, column: Vector) -> "Inverse":
        """With another column in B."""


@dataclass(frozen=True)
class Eta:
    """The identity matrix, but for one column."""

    row: int
    column: Vector

    @classmethod
    def clearing(cls, row: int, entries: Vector) -> "Eta":
        """The one that turns these entries into a unit column."""
        return cls(row, [(ONE if i == row else -entry) / entries[row] for i, entry in enumerate(entries)])

    def times(self, vector: Vector) -> Vector:
        return _plus(
            [ZERO if i == self.row else v for i, v in enumerate(vector)], vector[self.row], self.column
        )

    def weighted(self, vector: Vector) -> Vector:
        return [_inner(vector, self.column) if i == self.row else v for i, v in enumerate(vector)]


@dataclass(frozen=True)
class Product(Inverse):
    """B⁻¹ = Eₖ ⋯ E₁, but for the order of its rows."""

    etas: Sequence[Eta]
    order: Sequence[int]
    """The row of the product that is each row of B⁻¹."""
    updates: int = 0

    @classmethod
    def of(cls, columns: Matrix) -> "Product":
        """A unit column needs no eta matrix, so those take their rows first."""
        units = {
            k: column.index(ONE) for k, column in enumerate(columns) if [v for v in column if v] == [ONE]
        }
        etas, order = list[Eta](), dict(units)
        for k in (k for k in range(len(columns)) if k not in units):
            entries = reduce(lambda vector, eta: eta.times(vector), etas, columns[k])
            order[k] = min(
                (i for i, v in enumerate(entries) if v and i not in order.values()), key=lambda i: i != k
            )
            etas.append(Eta.clearing(order[k], entries))
        return cls(etas, [order[k] for k in range(len(columns))])

    def _forward(self, column: Vector) -> Vector:
        return reduce(lambda vector, eta: eta.times(vector), self.etas, column)

    def times(self, column: Vector) -> Vector:
        found = self._forward(column)
        return [found[row] for row in self.order]

    def weighted(self, costs: Vector) -> Vector:
        placed: Vector = [cost for _, cost in sorted(zip(self.order, costs, strict=True))]
        return reduce(lambda vector, eta: eta.weighted(vector), reversed(self.etas), placed)

    def replaced(self, position: int, column: Vector) -> "Product":
        return Product(
            [*self.etas, Eta.clearing(self.order[position], self._forward(column))],
            self.order,
            self.updates + 1,
        )


@dataclass(frozen=True)
class Explicit(Inverse):
    rows: Matrix
    updates: int = 0

    @classmethod
    def of(cls, columns: Matrix) -> "Explicit":
        return cls(transposed(list(map(Product.of(columns).times, identity(len(columns))))))

    def times(self, column: Vector) -> Vector:
        return [_inner(row, column) for row in self.rows]

    def weighted(self, costs: Vector) -> Vector:
        return [_inner(costs, column) for column in transposed(self.rows)]

    def replaced(self, position: int, column: Vector) -> "Explicit":
        eta = Eta.clearing(position, self.times(column))
        return Explicit(transposed(list(map(eta.times, transposed(self.rows)))), self.updates + 1)


@dataclass(frozen=True)
class RowChange:
    """A multiple of the source is added to the target. With no multiple, the two are swapped."""

    target: int
    source: int
    multiple: Fraction | None = None


@dataclass(frozen=True)
class Triangular(Inverse):
    """L⁻¹B = U, but for the order of the columns. L⁻¹ holds every elimination and swap so far."""

    lower: Matrix
    upper: Matrix
    order: Sequence[int]
    """The column of B that each column of U comes from."""
    source: Matrix
    """What U was last made from: B, or after an update the Hessenberg matrix."""
    changes: Sequence[RowChange]
    updates: int = 0

    @classmethod
    def of(cls, columns: Matrix) -> "Triangular":
        return cls._eliminated(identity(len(columns)), transposed(columns), range(len(columns)), 0)

    @classmethod
    def _eliminated(cls, first: Matrix, source: Matrix, order: Sequence[int], updates: int) -> "Triangular":
        """The largest entry is the pivot. Exact numbers do not need that, but floats would."""
        lower, upper, changes = list(first), list(source), []
        for k in range(len(upper)):
            if (largest := max(range(k, len(upper)), key=lambda i: abs(upper[i][k]))) != k:
                changes.append(RowChange(k, largest))
                for rows in (lower, upper):
                    rows[k], rows[largest] = rows[largest], rows[k]
            for i in (i for i in range(k + 1, len(upper)) if upper[i][k]):
                multiple = -upper[i][k] / upper[k][k]
                changes.append(RowChange(i, k, multiple))
                for rows in (lower, upper):
                    rows[i] = _plus(rows[i], multiple, rows[k])
        return cls(lower, upper, order, source, changes, updates)

    def times(self, column: Vector) -> Vector:
        found = [ZERO] * len(column)
        for k in reversed(range(len(column))):
            found[k] = (_inner(self.lower[k], column) - _inner(self.upper[k], found)) / self.upper[k][k]
        return [value for _, value in sorted(zip(self.order, found, strict=True))]

    def weighted(self, costs: Vector) -> Vector:
        found = [ZERO] * len(costs)
        for k, column in enumerate(transposed(self.upper)):
            found[k] = (costs[self.order[k]] - _inner(found, column)) / column[k]
        return [_inner(found, column) for column in transposed(self.lower)]

    def replaced(self, position: int, column: Vector) -> "Triangular":
        """As Bartels and Golub do: the old column goes, later ones close up, and the new one is last."""
        gone = self.order.index(position)
        hessenberg = [
            [*row[:gone], *row[gone + 1 :], _inner(weights, column)]
            for row, weights in zip(self.upper, self.lower, strict=True)
        ]
        order = [*self.order[:gone], *self.order[gone + 1 :], position]
        return self._eliminated(self.lower, hessenberg, order, self.updates + 1)
