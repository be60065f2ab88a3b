"""What-if: another problem, begun from the basis of the current step."""

from dataclasses import replace

from workbench.controller.controller import Controller
from workbench.controller.snapshots import Snapshot
from workbench.engine.moves import Origin, Start
from workbench.engine.rebasing import carried
from workbench.formats.recognition import read_problem
from workbench.formats.text import write
from workbench.formats.text.writer import rewrite
from workbench.geometry.chart import Chart
from workbench.geometry.handles import Handle, dragged
from workbench.geometry.scene import Page, Point
from workbench.model.duality import dual_of
from workbench.model.errors import InputError
from workbench.model.standard_form import standard_form
from workbench.notation.accounts import account
from workbench.notation.blocks import Block, Paragraph, worded
from workbench.notation.sheet import Part, Sheet
from workbench.notation.style import Style


def supposed(snapshot: Snapshot, text: str) -> Snapshot:
    reading = read_problem(text)
    if reading.problem.objective.quadratic:
        raise InputError("A basis carries over only to a problem with a linear objective.")
    if reading.problem == snapshot.reading.problem:
        return snapshot
    root = carried(snapshot.step, standard_form(reading.problem, snapshot.slacks))
    return snapshot.restarted(
        text, replace(root, move=Start(Origin.BASIS, earlier=snapshot.reading.problem)), reading
    )


def preview(snapshot: Snapshot, text: str, style: Style) -> tuple[Sheet, list[Block]]:
    """The tableau that a change leads to, and what it means."""
    step = supposed(snapshot, text).step
    told = account(step, style)
    words = [Paragraph(("Nothing is changed yet.",))] if step is snapshot.step else told.explain_move()
    return told.sheet().without(Part.ROW_NAMES), list(worded(words, style.numerals.applied_to))


class Drag:
    """One pull on a handle, which is one change to undo. Each position starts again from where it began."""

    def __init__(self, controller: Controller, handle: Handle, page: Page) -> None:
        self._controller, self._handle, self._first, self.page = controller, handle, controller.snapshot, page

    def move_to(self, point: Point) -> None:
        first, chart = self._first, self._first.history.pictures.chart
        assert isinstance(chart, Chart)
        problem = dragged(chart, self.page, self._handle, point)
        if problem != self._controller.step.problem:
            self._controller.commit(
                "Drag", supposed(first, rewrite(first.text, first.reading, problem)), series=self
            )


def open_dual(controller: Controller) -> None:
    snapshot = controller.snapshot
    with controller.reporting():
        dual = replace(snapshot, name=f"Dual of {snapshot.name}", method=None).restarted(
            write(dual_of(snapshot.reading.problem))
        )
        controller.begin_document(
            "Open Dual", dual, message=Paragraph(("This is the dual. Undo brings back the primal.",))
        )
