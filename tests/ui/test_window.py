import tomllib
from pathlib import Path

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTextBrowser

from workbench.bundled import RESOURCES
from workbench.formats.examples import examples
from workbench.ui.manual import PAGES, Manual


def test_copy_puts_the_current_tableau_on_the_clipboard(user):
    user.press("F8", "Ctrl+Shift+C")
    assert r"\frac{10}{3}" in QGuiApplication.clipboard().text()
    assert QGuiApplication.clipboard().text().count(r"\begin{array}") == 1


@pytest.mark.parametrize("appearance", ["light", "dark"])
def test_every_example_runs_and_paints(user, appearance):
    user.choose(f"view.{appearance}")
    user.choose("view.standard-form")
    for name in examples():
        user.controller.open_example(name)
        user.run()
        assert user.controller.verdict
        picture = user.window.tableau.grab().toImage()
        assert (picture.pixelColor(6, 40).lightness() < 100) == (appearance == "dark")


def test_the_window_is_complete_on_a_small_screen(user):
    assert user.window.minimumSizeHint().width() <= 1024
    assert user.window.minimumSizeHint().height() <= 640


def test_names_are_not_markup(user):
    user.controller.open_text("max x\n<b>R&D</b>: x <= 1")
    user.run()
    assert "1 for <b>R&D</b>" in user.explanation


def test_the_standard_form_is_shown_on_request(user):
    user.controller.open_example("free-variable")
    user.choose("view.standard-form")
    assert "x3 is free" in user.window.findChild(QTextBrowser, "standard-form").toPlainText()


def test_help_shows_every_page_of_the_manual(user):
    assert set(PAGES) == {path.stem for path in (RESOURCES / "manual").glob("*.md")}
    user.press("F1")
    manual = user.window.findChild(Manual)
    manual.contents.setCurrentRow(PAGES.index("problem-text"))
    assert "subject to" in manual.page.toPlainText()
    manual.close()


def test_the_sheet_of_shortcuts_has_every_key_of_the_menus(user):
    user.press("Ctrl+/")
    sheet = user.dialog("keyboard-shortcuts")
    lines = sheet.pages[0].toPlainText().splitlines()
    keys = {action.shortcut().toString() for action in user.window.menus.actions.values()} - {""}
    assert len(keys) > 20 and keys <= set(lines)
    assert lines[lines.index("F8") + 1] == "Step"
    sheet.close()


def test_about_gives_the_version(user):
    user.choose("help.about")
    about = user.dialog("about-simplex-workbench")
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))
    assert f"Workbench {project['project']['version']}<" in about.words.text()
    about.close()


def test_a_tableau_is_not_called_optimal_beside_text_that_cannot_be_read(user):
    user.run()
    user.controller.type_text("max x +")
    assert user.state == "of an earlier text"
