"""A picture as a list of shapes. Points are exact; sizes and offsets are in units of the page."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property

from workbench.model.phrase import Phrase

Point = tuple[Fraction, ...]
Spot = tuple[float, float]
"""A place on the page, measured right and down from its top left corner."""

_FAR = 10**6


class Ink(Enum):
    """A meaning, which each output gives a colour."""

    PAPER = auto()
    TEXT = auto()
    MUTED = auto()
    GRID = auto()
    REGION = auto()
    ENTERING = auto()
    LEAVING = auto()
    OBJECTIVE = auto()
    SUCCESS = auto()
    WARNING = auto()


Colour = Ink | int
"""A number is the hue of a constraint, which its slack shares."""


@dataclass(frozen=True)
class Polygon:
    points: Sequence[Point]
    colour: Colour
    opacity: float


@dataclass(frozen=True)
class Line:
    points: Sequence[Point]
    colour: Colour
    width: float = 1.0
    dashed: bool = False
    arrow: bool = False
    opacity: float = 1.0


@dataclass(frozen=True)
class Dot:
    at: Point
    colour: Colour
    radius: float = 3.5
    hollow: bool = False
    tip: Phrase = ()
    """What to show while the pointer is on it."""
    target: object = None
    """What a click on it asks for."""


@dataclass(frozen=True)
class Label:
    at: Point
    text: Phrase
    colour: Colour = Ink.TEXT
    offset: Spot = (0, 0)
    size: float = 15
    angle: float = 0
    """In degrees, clockwise."""
    anchor: float = 0.5
    """How far along the text its place is: 0 at the start, 1 at the end."""
    halo: bool = True
    """Whether a margin of paper keeps it clear of what passes behind."""


@dataclass(frozen=True)
class Box:
    """A rectangle with round corners, centred on its point."""

    at: Point
    size: Spot
    colour: Colour
    opacity: float
    """Of its tint, which is laid on opaque paper."""
    border: float = 0
    rounding: float = 8
    tip: Phrase = ()
    target: object = None


Shape = Polygon | Line | Dot | Label | Box


@dataclass(frozen=True)
class Page:
    """The part of the plane in view, and the size that it is drawn at."""

    left: Fraction
    bottom: Fraction
    right: Fraction
    top: Fraction
    width: int
    height: int

    def spot(self, point: Point) -> Spot:
        """The one place where exact numbers become floats. A huge one is clamped, or it would overflow."""
        return _share(point[0], *self._axes[0]), _share(point[1], *self._axes[1])

    def point(self, spot: Spot) -> Point:
        """To the nearest 64th of the page's unit."""
        return tuple(_place(round(value * 64), *axis) for value, axis in zip(spot, self._axes, strict=True))

    @cached_property
    def _axes(self) -> tuple[tuple[int, int, int], ...]:
        """For each, the a, b and c that put x at (ax + b) / c. Integers are far quicker than Fractions."""
        axes = []
        for start, end, length in ((self.left, self.right, self.width), (self.top, self.bottom, self.height)):
            rate = Fraction(length) / (end - start)
            shift = -start * rate
            axes.append(
                (
                    rate.numerator * shift.denominator,
                    shift.numerator * rate.denominator,
                    rate.denominator * shift.denominator,
                )
            )
        return tuple(axes)

    def points(self, spots: Iterable[Spot]) -> list[Point]:
        return [self.point(spot) for spot in spots]

    def shows(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.bottom <= point[1] <= self.top

    @property
    def corners(self) -> list[Point]:
        return [
            (self.left, self.bottom),
            (self.right, self.bottom),
            (self.right, self.top),
            (self.left, self.top),
        ]

    @classmethod
    def blank(cls, width: int, height: int) -> "Page":
        """A page with one unit of the plane to each unit of its own."""
        return cls(Fraction(0), Fraction(0), Fraction(width), Fraction(height), width, height)


def _share(x: Fraction, a: int, b: int, c: int) -> float:
    above, below = a * x.numerator + b * x.denominator, c * x.denominator
    return max(-_FAR * below, min(above, _FAR * below)) / below


def _place(sixty_fourths: int, a: int, b: int, c: int) -> Fraction:
    return Fraction(sixty_fourths * c - 64 * b, 64 * a)


@dataclass(frozen=True)
class Scene:
    page: Page
    shapes: Sequence[Shape]
    caption: Phrase = ()


def arrowhead(shaft: Sequence[Spot], width: float) -> list[Spot]:
    """Its tip, one barb, the notch where the shaft ends, and the other barb."""
    start, tip = shaft[-2:]
    length = math.dist(start, tip) or 1
    size = min(6 + 2.2 * width, length)
    dx, dy = (tip[0] - start[0]) / length * size, (tip[1] - start[1]) / length * size
    corners = ((0, 0), (1, 0.42), (0.75, 0), (1, -0.42))
    return [(tip[0] - back * dx - side * dy, tip[1] - back * dy + side * dx) for back, side in corners]
