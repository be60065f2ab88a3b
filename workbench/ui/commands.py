"""Every command of the window, as a record. The menus and the toolbar are made from these."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from workbench.controller import branches, editing, obstacles, showing
from workbench.engine.catalogue import METHODS
from workbench.engine.methods.dual import DUAL
from workbench.engine.methods.primal import PRIMAL
from workbench.engine.methods.revised import Reinvert
from workbench.engine.moves import Switch
from workbench.engine.rules import (
    ENTERING_RULES,
    LEXICOGRAPHIC,
    TIE_BREAKS,
    EnteringRule,
    TieBreak,
)
from workbench.engine.steps import Method
from workbench.export.forms import form_for
from workbench.geometry.pictures import View
from workbench.ui import dialogs
from workbench.ui.actions import Action, Keys, Menu
from workbench.ui.analysis_commands import ANALYSE
from workbench.ui.export_dialog import ExportDialog
from workbench.ui.gallery import Gallery
from workbench.ui.help_dialogs import About, Shortcuts
from workbench.ui.manual import Manual
from workbench.ui.model_dialog import ModelDialog
from workbench.ui.notation_commands import LAYOUTS, SETTINGS
from workbench.ui.practice_commands import PRACTICE
from workbench.ui.theme import APPEARANCES

if TYPE_CHECKING:
    from workbench.ui.window import Window


def _entering(entering: EnteringRule) -> Action:
    return Action(
        f"rule.{entering.key}",
        entering.title,
        lambda w: w.controller.set_rule(w.controller.strategy.rule.with_entering(entering)),
        obstacle=obstacles.to_choose_rule,
        checked=lambda w: w.controller.strategy.rule.entering is entering,
    )


def _ties(ties: TieBreak) -> Action:
    return Action(
        f"ties.{ties.key}",
        ties.title,
        lambda w: w.controller.set_rule(w.controller.strategy.rule.with_ties(ties)),
        obstacle=obstacles.to_use_lexicographic if ties is LEXICOGRAPHIC else obstacles.to_choose_rule,
        checked=lambda w: w.controller.strategy.rule.ties is ties,
        button=f"Ties: {ties.title.lower()}",
    )


def _offer(index: int, name: str, text: str) -> Action:
    return Action(
        f"cycle.{name}",
        text,
        lambda w: w.controller.accept(w.controller.offers[index]),
        obstacle=lambda controller: (
            obstacles.to_escape_cycle(controller)
            or (obstacles.to_use_lexicographic(controller) if index else None)
        ),
    )


def _method(method: Method) -> Action:
    return Action(
        f"method.{method.name}",
        method.title,
        lambda w: w.controller.set_method(method),
        obstacle=lambda controller: obstacles.to_use_method(controller, method),
        checked=lambda w: w.controller.history.root.method.name == method.name,
        hides=True,
        spoils_practice=True,
    )


def _switch(method: Method, text: str) -> Action:
    return Action(
        f"switch.{method.key}",
        text,
        lambda w: w.controller.make("Switch Method", Switch(method)),
        obstacle=lambda controller: obstacles.to_switch(controller, method),
    )


def _view(view: View, text: str, button: str = "", shortcut: str = "") -> Action:
    return Action(
        f"view.{view.value}",
        text,
        lambda w: w.controller.show(view=view),
        shortcut,
        lambda controller: controller.history.pictures.lack(view),
        checked=lambda w: showing.view(w.controller) is view,
        button=button,
        spoils_practice=not shortcut,
        hides=view in (View.TREE, View.BLOCKS, View.NETWORK),
    )


def _copy(name: str, text: str, ending: str, key: str) -> Action:
    return Action(
        f"edit.copy-{name}", text, lambda w: w.transfers.copy(form_for(ending, key), w.transfers.current())
    )


def _appearance(key: str) -> Action:
    return Action(
        f"view.{key}",
        APPEARANCES[key],
        lambda w: w.set_appearance(key),
        checked=lambda w: w.appearance == key,
    )


def _new_tableau(window: "Window") -> None:
    dialog = dialogs.NewTableau(window, window.controller)
    dialog.accepted.connect(window.grid.setFocus)
    dialog.open()


RECENT = Menu("Open &Recent", [])
METHOD = Menu("Met&hod", [_method(method) for method in METHODS.values()], exclusive=True)
RULES = Menu("Entering &Rule", [_entering(rule) for rule in ENTERING_RULES.values()], exclusive=True)
TIES = Menu("&Ties in the Ratio Test", [_ties(ties) for ties in TIE_BREAKS.values()], exclusive=True)

# fmt: off
MENUS = (
    Menu("&File", [
        Action("file.new", "&New Tableau…", _new_tableau, Keys.New, discards=True),
        Action("file.model", "New from &Table…", lambda w: ModelDialog(w).open(), discards=True,
               tip="Assignment, matching, flow, game, path or complementarity"),
        Action("file.window", "New &Window", lambda w: w.another()),
        Action("file.open", "&Open…", lambda w: w.documents.open(), Keys.Open, icon="open"),
        RECENT,
        Action("file.examples", "&Examples…", lambda w: Gallery(w, w.controller, w.theme).open(), "Ctrl+G",
               icon="examples", button="Examples", discards=True),
        None,
        Action("file.save", "&Save", lambda w: w.documents.save(), Keys.Save, icon="save"),
        Action("file.save-as", "Save &As…", lambda w: w.documents.save_as(), "Ctrl+Shift+S"),
        None,
        Action("file.export", "E&xport…",
               lambda w: ExportDialog(w, w.controller, w.transfers, w.settings).open(), "Ctrl+E",
               icon="export"),
        Action("file.print", "&Print Solution…", lambda w: w.transfers.print(w.transfers.report(None)),
               Keys.Print),
        None,
        Action("file.quit", "&Quit", lambda _: QApplication.closeAllWindows(), "Ctrl+Q"),
    ]),
    Menu("&Edit", [
        Action("edit.undo", "&Undo", lambda w: w.controller.undo(), Keys.Undo, obstacles.to_undo,
               icon="undo"),
        Action("edit.redo", "&Redo", lambda w: w.controller.redo(), Keys.Redo, obstacles.to_redo,
               icon="redo"),
        None,
        replace(_copy("latex", "Copy Tableau as &LaTeX", ".tex", "fragment"),
                shortcut="Ctrl+Shift+C", icon="copy", button="Copy LaTeX"),
        Menu("Copy &As", [
            _copy("mathjax", "Tableau for &MathJax or KaTeX", ".tex", "mathjax"),
            Action("edit.copy-table", "Tableau as a &Table, for Word or PowerPoint",
                   lambda w: w.transfers.copy_for_office()),
            _copy("image", "Tableau as an &Image", ".png", "tableau"),
            _copy("picture", "&Picture as an Image", ".png", "picture"),
            Action("edit.copy-run", "&Whole Solution as LaTeX",
                   lambda w: w.transfers.copy(form_for(".tex", "fragment"), w.transfers.report(None))),
        ]),
        Action("edit.paste", "&Paste as New Problem", lambda w: w.documents.paste(), Keys.Paste,
               spoils_practice=True),
        None,
        Action("edit.cell", "&Edit or Rename Cell", lambda w: w.grid.edit(w.grid.currentIndex()), "F2",
               obstacles.to_edit),
        Action("edit.add-row", "Add R&ow", lambda w: w.controller.edit("Add Row", editing.with_new_row)),
        Action("edit.add-column", "Add &Column",
               lambda w: w.controller.edit("Add Column", editing.with_new_column)),
        Action("edit.remove-row", "Re&move Row", lambda w: w.controller.remove_row(),
               obstacle=obstacles.to_remove_row, spoils_practice=True),
        Action("edit.remove-column", "Remove Colum&n", lambda w: w.controller.remove_column(),
               obstacle=obstacles.to_remove_column, spoils_practice=True),
        Action("edit.sense", "&Swap Maximize and Minimize",
               lambda w: w.controller.edit("Swap Sense", editing.with_other_sense)),
    ]),
    Menu("&Pivot", [
        Action("pivot.here", "&Pivot on Selection", lambda w: w.controller.pivot(),
               obstacle=obstacles.to_pivot),
        Action("pivot.split", "Branch or Cut on Selected Ro&w", lambda w: w.controller.pivot(),
               obstacle=obstacles.to_split, hides=True),
        Action("pivot.step", "&Step", lambda w: w.controller.advance(), "F8", obstacles.to_step,
               icon="step", button="Step", tip="Let the rule take one step"),
        Action("pivot.run", "R&un", lambda w: w.controller.start_run(), "F9", obstacles.to_step,
               icon="run", button="Run", tip="Let the rule go on to the end"),
        Action("pivot.stop", "St&op", lambda w: w.controller.stop(), "Esc", obstacles.to_stop, icon="stop"),
        None,
        Action("pivot.back", "Pre&vious Step", lambda w: w.controller.go_back(), "Alt+Left",
               obstacles.to_go_back),
        Action("pivot.forward", "&Next Step", lambda w: w.controller.go_forward(), "Alt+Right",
               obstacles.to_go_forward, spoils_practice=True),
        Action("pivot.basis", "Go to &Basis…", lambda w: dialogs.GoToBasis(w, w.controller).open(), "Ctrl+B",
               obstacles.to_use_tableau, spoils_practice=True),
        None,
        METHOD,
        Menu("&Go On from Here", [_switch(PRIMAL, "By &Primal Pivots"), _switch(DUAL, "By &Dual Pivots")]),
        Action("pivot.reinvert", "Re&invert", lambda w: w.controller.make("Reinvert", Reinvert()),
               obstacle=obstacles.to_reinvert),
        Action("pivot.linking", "&Linking Rows…", lambda w: dialogs.LinkingRows(w, w.controller).open(),
               obstacle=obstacles.to_mark_linking, tip=(
"Mark the rows that Dantzig–Wolfe keeps in its master"
)),
        RULES,
        TIES,
        Menu("After a &Cycle", [
            _offer(0, "bland", "Continue with &Bland’s Rule"),
            _offer(1, "lexicographic", "Continue with the &Lexicographic Rule"),
            _offer(2, "tie", "Go Back to the Deciding &Tie"),
        ]),
        None,
        Action("history.note", "Not&e on This Step…", lambda w: dialogs.Note(w, w.controller).open(),
               "Ctrl+T"),
        Action("history.name", "Na&me Branch…", lambda w: dialogs.NameBranch(w, w.controller).open()),
        Action("history.delete", "&Delete Branch",
               lambda w: w.controller.edit("Delete Branch", branches.without_branch),
               obstacle=obstacles.to_delete_branch),
    ]),
    PRACTICE,
    ANALYSE,
    Menu("&View", [
        Action("view.lecture", "&Lecture Mode", lambda w: w.present(), "F5", icon="present", button="Present",
               tip="Show the tableau and the picture on the whole screen", spoils_practice=True),
        None,
        LAYOUTS,
        SETTINGS,
        None,
        Action("view.earlier", "&Earlier Tableaux",
               lambda w: w.controller.show(earlier=not w.controller.display.earlier), "Ctrl+4",
               checked=lambda w: w.controller.display.earlier),
        Action("view.perturbation", "&Perturbation by ε",
               lambda w: w.controller.set_perturbed(not showing.style(w.controller).perturbed),
               obstacle=obstacles.to_perturb, checked=lambda w: showing.style(w.controller).perturbed,
               tip="Use the lexicographic rule, and show it as a perturbation of the right-hand sides"),
        Action("view.standard-form", "&Standard Form", lambda w: w.toggle(w.standard_form),
               checked=lambda w: not w.standard_form.isHidden()),
        None,
        _view(View.REGION, "&Region", "Region", "Ctrl+1"),
        _view(View.GRAPH, "Basis &Graph", "Bases", "Ctrl+2"),
        _view(View.OBJECTIVE, "&Objective by Step", "Objective", "Ctrl+3"),
        _view(View.CONE, "&Cone of Tight Constraints"),
        _view(View.DUAL, "&Dual Plane"),
        _view(View.REQUIREMENTS, "Re&quirement Space"),
        _view(View.VALUE, "Optimal &Value Against One Number"),
        _view(View.TREE, "Searc&h Tree"),
        _view(View.BLOCKS, "&Blocks"),
        _view(View.NETWORK, "Net&work"),
        Action("view.left", "&Turn Picture Left", lambda w: w.canvas.turn(-15), "Ctrl+[", obstacles.to_turn),
        Action("view.right", "T&urn Picture Right", lambda w: w.canvas.turn(15), "Ctrl+]", obstacles.to_turn),
        Action("view.fit", "&Fit Picture", lambda w: w.canvas.fit(), "Ctrl+0"),
        None,
        Menu("&Appearance", [_appearance(key) for key in APPEARANCES], exclusive=True),
    ]),
    Menu("&Help", [
        Action("help.manual", "&Manual", lambda w: Manual(w).show(), "F1"),
        Action("help.shortcuts", "&Keyboard Shortcuts", lambda w: Shortcuts(w, w.menus.bar).show(), "Ctrl+/"),
        Action("help.about", "&About Simplex Workbench", lambda w: About(w).open()),
    ]),
)
TOOLBAR: Sequence[str | Menu | None] = (
    "file.examples", "file.open", "file.save", None, "edit.undo", "edit.redo", None,
    "pivot.step", "pivot.run", "pivot.stop", METHOD, RULES, TIES, None, LAYOUTS, None,
    "edit.copy-latex", "file.export", "view.lecture",
)
HISTORY_MENU = ("history.note", "history.name", "history.delete")
PICTURE_BUTTONS = ("view.region", "view.graph", "view.objective")
MORE_PICTURES = (
    "view.cone", "view.dual", "view.requirements", "view.value", "view.tree", "view.blocks", "view.network",
    "suppose.drag",
)
TABLE_BUTTONS = ("dual.open", "reduce.once", "table.copy", "table.close")
GRID_MENU = (
    "pivot.here", "pivot.split", "edit.cell", "edit.add-row", "edit.add-column", "edit.remove-row",
    "edit.remove-column", "edit.copy-latex",
)
# fmt: on
