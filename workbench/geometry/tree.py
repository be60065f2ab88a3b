"""The tree of a branch-and-bound search."""

from collections.abc import Iterator, Mapping
from itertools import count

from workbench.engine.methods.integer import BranchAndBound, Close, Conclude, Node, Reason
from workbench.engine.steps import Step
from workbench.geometry.moment import Moment
from workbench.geometry.scene import Box, Ink, Label, Line, Page, Point, Scene, Shape
from workbench.model.phrase import Symbols, equals, name, plain, say

_MOST_NODES = 63
_ENDS = {
    Reason.INFEASIBLE: "infeasible",
    Reason.BOUND: "pruned",
    Reason.WHOLE: "whole",
    Reason.DIVISIBILITY: "no whole point",
}


def search_tree(moment: Moment, width: int, height: int) -> Scene:
    page, latest, nodes = Page.blank(width, height), dict[int, Step](), dict[int, Node]()
    for step in moment.step.path():
        if isinstance(step.method, BranchAndBound) and not isinstance(step.move, Conclude):
            latest[step.method.node.number] = step
            nodes |= {each.number: each for each in (step.method.node, *step.method.waiting[-2:])}
    shown = {number: nodes[number] for number in sorted(nodes)[:_MOST_NODES]}
    columns = _columns(shown)
    across, down = (
        width / (max(columns.values()) + 1),
        min((height - 60) / max(max(each.depth for each in shown.values()), 1), 110),
    )
    scale = min(1, across / 96, down / 78)
    spots = {
        number: ((columns[number] + 0.5) * across, 32 + node.depth * down) for number, node in shown.items()
    }
    shapes: list[Shape] = []
    for number, node in shown.items():
        if node.parent and node.condition:
            ends, row = [spots[node.parent.number], spots[number]], node.condition
            shapes.insert(0, Line(page.points(ends), Ink.MUTED, 1.3, dashed=number not in latest))
            left = ends[1][0] < ends[0][0]
            middle = page.point(((ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2))
            text = say("${} {} {}$", name(min(row.terms)), Symbols(row.relation.symbol), row.rhs)
            shapes += [
                Label(middle, text, Ink.LEAVING, (-9 if left else 9, -2), 15 * max(scale, 0.7), anchor=left)
            ] * (scale > 0.4)
        shapes += _node(page.point(spots[number]), number, latest.get(number), moment.step, scale)
    more = f" These are the first {_MOST_NODES} of {len(nodes):,}." * (len(nodes) > _MOST_NODES)
    return Scene(page, shapes, (f"Each node is a relaxation, with the bound that it gives.{more}",))


def _columns(nodes: Mapping[int, Node]) -> dict[int, float]:
    """Leaves stand side by side, and a parent above the middle of its children."""
    found, leaves = dict[int, float](), count()

    def place(number: int) -> float:
        below = [
            place(each.number) for each in nodes.values() if each.parent and each.parent.number == number
        ]
        found[number] = sum(below) / len(below) if below else next(leaves)
        return found[number]

    place(0)
    return found


def _node(at: Point, number: int, step: Step | None, current: Step, scale: float) -> Iterator[Shape]:
    reason = step.move.reason if step and isinstance(step.move, Close) else None
    active = isinstance(current.method, BranchAndBound) and current.method.node.number == number
    ink = Ink.SUCCESS if reason is Reason.WHOLE else Ink.ENTERING if active else Ink.MUTED
    ending = _ENDS[reason] if reason else "" if step else "waiting"
    value = (
        equals(name(step.problem.objective.name), step.value)
        if step and reason is not Reason.INFEASIBLE
        else ()
    )
    size = (max(88 * scale, 10), max(42 * scale, 10))
    yield Box(
        at,
        size,
        ink,
        0.16 if active or reason is Reason.WHOLE else 0,
        2.6 if active else 1.2,
        7 * scale,
        say("Node {}: {} {}", number, value, ending),
        step,
    )
    if scale > 0.4:
        yield Label(
            at, (f"{number}{': ' * bool(ending)}{ending}",), ink, (0, -9 * scale), 13 * scale, halo=False
        )
        yield Label(
            at, value, offset=(0, 9 * scale), size=min(15, 190 / (len(plain(value)) or 1)) * scale, halo=False
        )
