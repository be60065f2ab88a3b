"""Opening a problem that is made from a table, and reducing the one that is open."""

from collections.abc import Sequence
from dataclasses import replace

from workbench.analysis.reductions import reduced, reductions
from workbench.controller.controller import Controller
from workbench.controller.snapshots import Snapshot
from workbench.engine.catalogue import METHODS
from workbench.engine.methods.decomposition import with_linking
from workbench.formats.models import Brief, Model
from workbench.formats.text import write
from workbench.formats.text.writer import rewrite
from workbench.model.errors import InputError
from workbench.model.phrase import counted
from workbench.model.standard_form import standard_form
from workbench.notation.blocks import Block, Paragraph, Tone
from workbench.notation.problems import problem_blocks
from workbench.notation.reductions import reduction_text


def preview(model: Model, brief: Brief) -> list[Block]:
    problem, notices = model.make(brief)
    small = len(problem.variables) <= 12 and len(problem.constraints) <= 12
    size = Paragraph(
        (f"{counted(len(problem.variables), 'variable')} and {counted(len(problem.constraints), 'row')}.",)
    )
    return [
        *(Paragraph((str(notice),), Tone.WARNING) for notice in notices),
        *(problem_blocks(problem) if small else [size]),
    ]


def open_model(controller: Controller, model: Model, brief: Brief) -> None:
    problem, notices = model.make(brief)
    snapshot = replace(
        controller.snapshot, name=model.title, method=METHODS.get(model.method or "")
    ).restarted(write(problem))
    controller.display = replace(controller.display, view=None, table=None)
    controller.begin_document(
        "New from Table", snapshot, message=Paragraph((" ".join(map(str, notices)),)) if notices else None
    )


def reduce_once(controller: Controller) -> None:
    snapshot = controller.snapshot
    form = standard_form(snapshot.reading.problem, snapshot.slacks)
    with controller.reporting():
        if not (first := next(reductions(form), None)):
            raise InputError("There is nothing to reduce.")
        changed = snapshot.with_text(rewrite(snapshot.text, snapshot.reading, reduced(form, first)))
        controller.commit("Reduce", changed, message=Paragraph(reduction_text(form, first)))


def mark_linking(snapshot: Snapshot, rows: Sequence[str]) -> Snapshot:
    return snapshot.with_method(with_linking(snapshot.reading.problem, rows))
