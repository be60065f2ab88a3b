"""Random use of the real window. WORKBENCH_WALKS sets the number of seeds."""

import os
import random
from fractions import Fraction

import pytest
from PySide6.QtWidgets import QApplication, QDialog
from support.documents import reopened, seen

from workbench.controller import filing, showing
from workbench.formats.examples import examples
from workbench.geometry.pictures import View
from workbench.geometry.scene import Dot
from workbench.notation.numerals import Numerals
from workbench.notation.sheet import Part

LEAVE_THE_WINDOW = {"file.open", "file.save", "file.save-as", "file.print", "file.quit", "file.window"}
KEYS = ("Left", "Right", "Up", "Down", "Return", "Esc", "Tab", "Del")


def trigger(user, dice):
    """A menu first, so that the long ones do not crowd out the rest."""
    possible = [name for name, action in user.window.menus.actions.items() if action.isEnabled()]
    possible = [name for name in possible if name not in LEAVE_THE_WINDOW]
    group = dice.choice(sorted({name.partition(".")[0] for name in possible}))
    user.choose(name := dice.choice([name for name in possible if name.startswith(f"{group}.")]))
    if name == "view.lecture":
        lecture = user.dialog("lecture")
        user.press(*dice.choices(["PgDown"] * 6 + ["PgUp", "T", "O", "1", "2", "E", "V", "Home"], k=8))
        lecture.close()
    for dialog in user.window.findChildren(QDialog):
        accepts = name in ("history.note", "history.name", "pivot.basis", "file.new")
        if accepts and dialog.isVisible():
            dialog.accept()
        dialog.close()
    user.come_back()


def act(user, dice):
    grid, controller = user.window.grid, user.controller
    sheet = grid.cells.sheet
    address = sheet.address(dice.randrange(len(sheet.rows)), dice.randrange(len(sheet.columns)))
    dots = [shape for shape in user.scene().shapes if getattr(shape, "target", None)]
    grid.setFocus()
    dice.choice(
        [
            *[lambda: trigger(user, dice)] * 7,
            *[lambda: user.press("F8")] * 3,
            lambda: user.click(*address),
            lambda: user.double_click(*address),
            lambda: (user.click(*address), grid.hasFocus() and user.type(dice.choice(["3/2\n", "-1\n"]))),
            lambda: user.press(*dice.choices(KEYS, k=2)),
            lambda: dots and user.click_dot(dice.choice(dots)),
            lambda: user.click_step(dice.randrange(len(user.history))),
            lambda: controller.type_text(controller.snapshot.text + dice.choice(["\nx1 <= 2", "\nx1 <="])),
        ]
    )()
    user.wait()
    QApplication.processEvents()


def check(user):
    controller, window = user.controller, user.window
    step, style = controller.step, showing.style(controller)
    assert window.grid.cells.sheet.cells() == showing.sheet(controller).cells()
    if controller.session:
        return
    if step.ordinary and style.numerals is Numerals.FRACTIONS and not style.perturbed:
        for i, row in enumerate(step.tableau.rows):
            if text := user.cell(i, Part.RHS):
                assert abs(Fraction(text.replace(" ", ""))) == abs(row.rhs)
    if showing.view(controller) is View.REGION and step.located and not controller.history.pictures.solid:
        place = controller.history.pictures.chart.place(step.point)
        assert place in [shape.at for shape in user.scene().shapes if isinstance(shape, Dot)]


@pytest.mark.parametrize("seed", range(int(os.environ.get("WORKBENCH_WALKS", "6"))))
def test_random_use_is_shown_truly_saved_whole_and_undone(user, seed):
    dice, controller = random.Random(seed), user.controller
    controller.open_example(dice.choice(sorted(examples())))
    controller.forget_past()
    start = controller.snapshot.text, controller.step.tableau, controller.step.method
    for _ in range(40):
        act(user, dice)
        check(user)
    assert seen(reopened(filing.contents(controller))) == seen(controller)
    while controller.undo_label:
        controller.undo()
    assert (controller.snapshot.text, controller.step.tableau, controller.step.method) == start
