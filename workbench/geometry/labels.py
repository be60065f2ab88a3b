"""Finds a clear place on the page for each label."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from workbench.geometry.scene import Box, Colour, Dot, Ink, Label, Line, Page, Point, Shape, Spot
from workbench.model.phrase import Phrase, plain

Cloud = NDArray[np.float64]


def text_width(text: Phrase, size: float) -> float:
    """A guess that serves for any font."""
    return 0.43 * size * len(plain(text).replace("<=", "<").replace(">=", ">"))


def sides(page: Page, ends: Sequence[Point], text: Phrase, size: float = 14) -> list[Spot]:
    """The two offsets at which upright text stands just clear of a line."""
    (x0, y0), (x1, y1) = sorted(map(page.spot, ends))
    length = math.hypot(x1 - x0, y1 - y0) or 1
    across, down = (y1 - y0) / length, (x0 - x1) / length
    distance = abs(across) * text_width(text, size) / 2 + abs(down) * size / 2 + 4
    return [(way * distance * across, way * distance * down) for way in (1, -1)]


class Placer:
    """Holds points scattered over all that is drawn, and puts labels where they cover fewest."""

    def __init__(self, page: Page, shapes: Iterable[Shape] = ()) -> None:
        self._page = page
        self._taken: Cloud = np.empty((0, 2))
        self._dots: list[Point] = []
        self.avoid(shapes)

    def copy(self) -> "Placer":
        twin = Placer(self._page)
        twin._taken, twin._dots = self._taken, self._dots
        return twin

    def avoid(self, shapes: Iterable[Shape]) -> None:
        listed = list(shapes)
        self._taken = np.concatenate([self._taken, *map(self._cloud, listed)])
        self._dots = self._dots + [shape.at for shape in listed if isinstance(shape, Dot)]

    def beside(self, at: Point, text: Phrase, colour: Colour, size: float = 15, gap: float = 11) -> Label:
        label = Label(at, text, colour, size=size)
        rise = gap + size * 0.45
        places = [
            (gap * 0.6, -rise, 0),
            (gap, 0, 0),
            (0, -rise, 0.5),
            (gap * 0.6, rise, 0),
            (-gap * 0.6, -rise, 1),
        ]
        places += [(-gap, 0, 1), (-gap * 0.6, rise, 1), (0, rise, 0.5)]
        candidates = [replace(label, offset=(k * x, k * y), anchor=a) for k in (1, 1.8) for x, y, a in places]
        return self.best([each for each in candidates if self._is_its_own(each)] or candidates)

    def _is_its_own(self, label: Label) -> bool:
        """Whether it is nearer to its own point than to any other dot, which it would seem to name."""
        spots = np.array([self._page.spot(point) for point in (label.at, *self._dots)])
        distances = np.linalg.norm(spots[:, None] - self._cloud(label)[None], axis=2).min(1)
        return bool(distances[0] <= distances.min() + 1)

    def around(self, at: Point, text: Phrase, colour: Colour, size: float = 15) -> Label:
        """On the point itself if that is clear, and else as near as can be."""
        shifts = [
            (0, 0),
            *((k * x, k * y) for k in (9, 18) for x, y in ((0, -1), (0, 1), (1.5, 0), (-1.5, 0))),
        ]
        return self.best([Label(at, text, colour, shift, size) for shift in shifts])

    def along(
        self, ends: Sequence[Point], text: Phrase, colour: Colour, outside: Point, size: float = 14
    ) -> Label:
        """Parallel to a line, and by preference on the side where `outside` lies."""
        (x0, y0), (x1, y1) = sorted(self._page.spot(end) for end in ends)
        angle = -math.pi / 2 if abs(x1 - x0) < 1e-6 else math.atan2(y1 - y0, x1 - x0)
        normal = (-math.sin(angle), math.cos(angle))
        away = self._page.spot(outside)
        side = math.copysign(size * 0.8, (away[0] - x0) * normal[0] + (away[1] - y0) * normal[1])
        spots = [
            (x0 + t * (x1 - x0), y0 + t * (y1 - y0))
            for t in sorted(np.linspace(0.08, 0.92, 22), key=_endwards)
        ]
        return self.best(
            [
                Label(
                    self._page.point(spot),
                    text,
                    colour,
                    (k * normal[0], k * normal[1]),
                    size,
                    math.degrees(angle),
                )
                for k in (side, -side)
                for spot in spots
            ]
        )

    def best(self, candidates: Sequence[Label]) -> Label:
        """Of equally clear places, the earliest."""
        best, least = candidates[0], math.inf
        for rank, label in enumerate(candidates):
            cost = self._cost(label) + rank * 0.02
            if cost < least:
                best, least = label, cost
            if least <= rank * 0.02:
                break
        best = self._on_page(best)
        self.avoid([best])
        return best

    def _on_page(self, label: Label) -> Label:
        spine, size = self._cloud(label), np.array([self._page.width, self._page.height])
        shift = np.maximum(6 - spine.min(0), np.minimum(size - 6 - spine.max(0), 0))
        return replace(label, offset=(label.offset[0] + float(shift[0]), label.offset[1] + float(shift[1])))

    def _cost(self, label: Label) -> float:
        spine = self._cloud(label)
        reach = label.size * 0.68
        inside = (spine >= reach) & (spine <= np.array([self._page.width, self._page.height]) - reach)
        near = self._taken[
            ((self._taken > spine.min(0) - reach) & (self._taken < spine.max(0) + reach)).all(1)
        ]
        covered = (np.linalg.norm(near[:, None] - spine[None], axis=2) < reach).any(1)
        return float(covered.sum() + 10 * (~inside.all(1)).sum())

    def _cloud(self, shape: Shape) -> Cloud:
        if isinstance(shape, Line) and shape.colour is not Ink.GRID:
            spots = [self._page.spot(point) for point in shape.points]
            return np.concatenate([_strewn(a, b, 7) for a, b in pairwise(spots)])
        if isinstance(shape, Dot):
            around = [(0, 0), (1, 0), (0, 1), (-1, 0), (0, -1)]
            return np.array(self._page.spot(shape.at) + shape.radius * np.array(around), dtype=np.float64)
        if isinstance(shape, Box):
            (x, y), (across, down) = self._page.spot(shape.at), (length / 2 for length in shape.size)
            return np.concatenate(
                [_strewn((x - across, y + k), (x + across, y + k), 7) for k in (-down, 0, down)]
            )
        if isinstance(shape, Label):
            (x, y), width = self._page.spot(shape.at), text_width(shape.text, shape.size)
            dx, dy = width * math.cos(math.radians(shape.angle)), width * math.sin(math.radians(shape.angle))
            start = (x + shape.offset[0] - shape.anchor * dx, y + shape.offset[1] - shape.anchor * dy)
            line = _strewn(start, (start[0] + dx, start[1] + dy), 5)
            across = np.array([-dy, dx]) / (width or 1) * shape.size * 0.12
            return np.concatenate([line - across, line + across])
        return np.empty((0, 2))


def _endwards(t: float) -> float:
    return -abs(t - 0.5)


def _strewn(start: Spot, end: Spot, gap: float) -> Cloud:
    gaps = min(int(math.dist(start, end) / gap) + 1, 399)
    stride = [(b - a) / gaps for a, b in zip(start, end, strict=True)]
    return np.asarray(np.outer(np.arange(gaps + 1), stride) + start, dtype=np.float64)
