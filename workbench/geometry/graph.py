"""The basis graph: a picture for a problem of any size."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, islice, pairwise
from weakref import WeakKeyDictionary

from workbench.engine.cycles import loop
from workbench.engine.steps import Step
from workbench.engine.verdicts import Optimal
from workbench.geometry.graph_packing import PADDING, largest_layout
from workbench.geometry.labels import Placer, text_width
from workbench.geometry.moment import Moment
from workbench.geometry.network import MOST_BASES, Basis, Network, basis_of
from workbench.geometry.routes import badge
from workbench.geometry.scene import Box, Colour, Ink, Label, Line, Page, Scene, Shape, Spot
from workbench.model.phrase import Phrase, Strong, counted, equals, joined, listed, name, phrase, say, vector

_TYPE, _NODE_HEIGHT, _CLEARANCE = 17, 30, 7
_WIDEST_TEXT = 170
_TOO_MANY_COORDINATES = 12
"""So many are wider than the widest text, so the rest of a point need not be written out."""


def _remembered(text_of: Callable[[Step], Phrase]) -> Callable[[Step], Phrase]:
    """For as long as the step lives. Each picture shows mostly the steps of the one before."""
    texts: WeakKeyDictionary[Step, Phrase] = WeakKeyDictionary()
    return lambda step: texts[step] if step in texts else texts.setdefault(step, text_of(step))


@_remembered
def _basis_text(step: Step) -> Phrase:
    columns, owners = step.tableau.columns, step.form.owners
    return joined(
        " ",
        [
            name(columns[j].name + "⁻" * (j not in step.tableau.basic), owners.get(j))
            for j in sorted(step.tableau.basic | step.form.flipped)
        ],
    )


@_remembered
def _group_text(step: Step) -> Phrase:
    if not step.located:
        return ("no basis" if step.tableau.rows_without_basic else "far out",)
    value = equals(name(step.problem.objective.name), step.value)
    worth = value if step.feasible else ("not feasible",)
    point = vector(islice(step.point.values(), _TOO_MANY_COORDINATES))
    return joined(",  ", [point, worth]) if text_width(point, 14) < _WIDEST_TEXT else worth


@_remembered
def _tip(step: Step) -> Phrase:
    return say("Step {}: {}", step.number, listed([atom for atom in _basis_text(step) if atom != " "]))


def _step_numbers(steps: Sequence[Step]) -> Phrase:
    return joined(", ", [step.number for step in steps[-3:]])


class BasisGraph:
    def __init__(self, moment: Moment, page: Page) -> None:
        self._moment, self._page, self._network = moment, page, Network.of(moment)
        self._path = moment.step.path()[-4 * MOST_BASES :]
        texts = {basis: _basis_text(steps[0]) for basis, steps in self._network.visits.items()}
        self._named = all(text_width(text, _TYPE) < _WIDEST_TEXT for text in texts.values())
        width = max(text_width(text, _TYPE) * 0.92 for text in texts.values()) if self._named else 50
        self._node = (max(width, 20) + 22, _NODE_HEIGHT)
        headings = [
            min(text_width(_group_text(group.first), 14), 2 * _WIDEST_TEXT) for group in self._network.groups
        ]
        self._layout = largest_layout(self._network, self._node, headings, page)
        self._scale = scale = self._layout.scale(page)
        self._spots = {
            key: (page.width / 2 + x * scale, page.height / 2 + y * scale)
            for key, (x, y) in self._layout.whole.places.items()
        }

    def scene(self) -> Scene:
        groups = range(len(self._network.groups))
        titles = [shape for index in groups for shape in self._titles(index)]
        nodes = [shape for basis in self._network.visits for shape in self._node_shapes(basis)]
        arrows = list(self._arrows())
        lines, badges = ([s for s in arrows if isinstance(s, Line) == wanted] for wanted in (True, False))
        shapes = [*lines, *titles, *badges, *nodes]
        numbers = self._numbers(Placer(self._page, shapes)) if self._named else ()
        return Scene(self._page, [*map(self._frame, groups), *shapes, *numbers], self._caption())

    def _frame(self, index: int) -> Box:
        (width, height), feasible = self._layout.frames[index], self._network.groups[index].first.feasible
        size = width * self._scale, height * self._scale
        return Box(self._page.point(self._spots[index]), size, Ink.REGION if feasible else Ink.MUTED, 0.13)

    def _titles(self, index: int) -> Iterator[Shape]:
        """Each lies on a patch of its frame, which hides any arrow that passes behind it."""
        group, frame, scale = self._network.groups[index], self._frame(index), self._scale
        (x, y), text = self._spots[index], _group_text(group.first)
        width = text_width(text, 14) * scale * 0.9
        left = x - frame.size[0] / 2 + PADDING * scale
        middle = self._page.point((left + width / 2, y - frame.size[1] / 2 + 13 * scale))
        yield replace(frame, at=middle, size=(width, 16 * scale), rounding=0)
        yield Label(middle, text, Ink.TEXT, (-width / 2, 0), 14 * scale, anchor=0, halo=False)
        if group.closed:
            spots = [self._spots[basis] for basis in group.ring]
            x, y = (sum(axis) / len(spots) for axis in zip(*spots, strict=True))
            ink = Ink.WARNING if any(step.cycles for step in self._path) else Ink.MUTED
            yield replace(frame, at=self._page.point((x, y)), size=(48 * scale, 22 * scale))
            yield Label(self._page.point((x, y)), (Strong("cycle"),), ink, size=19 * scale, halo=False)

    def _node_shapes(self, basis: Basis) -> Iterator[Shape]:
        moment, scale, steps = self._moment, self._scale, self._network.visits[basis]
        own = [step for step in steps if step in self._path]
        step, current = (own or steps)[-1], basis == basis_of(moment.step)
        ink = (
            Ink.SUCCESS
            if isinstance(moment.verdict, Optimal)
            else Ink.WARNING
            if step.cycles
            else Ink.ENTERING
        )
        at, size = self._page.point(self._spots[basis]), (self._node[0] * scale, self._node[1] * scale)
        style = (ink, 0.2, 2.6) if current else (Ink.ENTERING if own else Ink.MUTED, 0.0, 1.2)
        yield Box(at, size, *style, size[1] / 2, _tip(step), step)
        yield Label(
            at,
            _basis_text(step) if self._named else _step_numbers(own or steps[:1]),
            size=_TYPE * scale,
            halo=False,
        )

    def _numbers(self, placer: Placer) -> Iterator[Label]:
        """The steps of the path, each at a clear corner of its node."""
        across, down = (self._node[0] / 2 - 2) * self._scale, (self._node[1] / 2 + 6) * self._scale
        for basis, steps in self._network.visits.items():
            if own := [step for step in steps if step in self._path]:
                label = Label(
                    self._page.point(self._spots[basis]),
                    _step_numbers(own),
                    Ink.MUTED,
                    size=13 * self._scale,
                    halo=False,
                )
                yield placer.best(
                    [replace(label, offset=(x * across, y * down)) for y in (-1, 1) for x in (1, -1)]
                )

    def _arrows(self) -> Iterator[Shape]:
        moment = self._moment
        taken = set(pairwise(map(basis_of, self._path)))
        looped = {leg for step in self._path for leg in pairwise(map(basis_of, loop(step)))}
        routes = [set(pairwise(map(basis_of, route.steps))) for route in moment.routes]
        badges: list[Shape] = []
        for leg in self._network.moves:
            users = [index for index, legs in enumerate(routes) if leg in legs]
            ink = Ink.WARNING if leg in looped else Ink.ENTERING if leg in taken and not routes else Ink.MUTED
            colours: Sequence[Colour] = users or [ink]
            for lane, colour in enumerate(colours):
                curve = self._curve(*leg, aside=(lane - (len(colours) - 1) / 2) * 4.5)
                width = 1.2 if colour is Ink.MUTED else 1.8 if users else 2.4
                yield Line(self._page.points(curve), colour, width * min(self._scale, 1.1), arrow=True)
                if isinstance(colour, int) and len(users) == 1 and math.dist(curve[0], curve[-1]) > 44:
                    badges += badge(self._page.point(curve[len(curve) // 3]), colour)
        yield from badges

    def _curve(self, start: Basis, end: Basis, aside: float) -> list[Spot]:
        """The gentlest arc that misses the other nodes. Arrows there and back bend apart."""
        others = [self._spots[basis] for basis in self._network.visits if basis not in (start, end)]
        ringed = any(start in group.ring and end in group.ring for group in self._network.groups)
        bends = (
            (0.14, 0.3, 0.5)
            if ringed or (end, start) in self._network.moves
            else (0, 0.2, -0.2, 0.4, -0.4, 0.7, -0.7, 1, -1, 1.4)
        )
        ends = self._spots[start], self._spots[end]
        arc, fewest = [], math.inf
        for bend in bends:
            spots = _arc(*ends, bend, aside)
            if (crossings := self._crossings(spots[::2], others)) < fewest:
                arc, fewest = spots, crossings
            if not crossings:
                break
        free = list(dropwhile(lambda spot: self._covers(ends[0], spot, 2), arc))
        while free and self._covers(ends[1], free[-1], 2):
            free.pop()
        free = free if len(free) > 1 else arc
        # The last stretch has to be long enough to carry the arrowhead.
        return [free[0], *(spot for spot in free[3::3] if math.dist(spot, free[-1]) > 12), free[-1]]

    def _crossings(self, spots: Sequence[Spot], centres: Sequence[Spot]) -> int:
        xs, ys = zip(*spots, strict=True)
        across, down = (side / 2 * self._scale + _CLEARANCE for side in self._node)
        left, right, top, bottom = min(xs) - across, max(xs) + across, min(ys) - down, max(ys) + down
        near = [(x, y) for x, y in centres if left < x < right and top < y < bottom]
        return sum(self._covers(centre, spot, _CLEARANCE) for centre in near for spot in spots)

    def _covers(self, centre: Spot, spot: Spot, margin: float) -> bool:
        radius = self._node[1] / 2 * self._scale
        across = max(abs(spot[0] - centre[0]) - (self._node[0] / 2 * self._scale - radius), 0)
        return math.hypot(across, spot[1] - centre[1]) < radius + margin

    def _caption(self) -> Phrase:
        step = self._moment.step
        if step.repeat and step.cycles:
            return (
                f"{counted(step.repeat.length, 'pivot')} lead back to the same basis, all at one vertex.",
            )
        if self._network.hidden:
            return phrase(f"The nearest {MOST_BASES} bases. Those in one shaded box share a vertex.")
        return ("Each node is a basis, and those in one shaded box share a vertex.",)


def _arc(start: Spot, end: Spot, bend: float, aside: float) -> list[Spot]:
    """Bowed to the left of the way by a share of its length, and moved aside by a distance."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    shares = ((k / 64, 2 * bend * k / 64 * (1 - k / 64) + aside / math.hypot(dx, dy)) for k in range(65))
    return [(start[0] + t * dx + bow * dy, start[1] + t * dy - bow * dx) for t, bow in shares]
