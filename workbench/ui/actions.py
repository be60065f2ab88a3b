"""The records that a command and a menu are described by."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from workbench.controller.controller import Controller
from workbench.controller.obstacles import to_leave_practice

if TYPE_CHECKING:
    from workbench.ui.window import Window

Keys = QKeySequence.StandardKey


@dataclass(frozen=True)
class Action:
    name: str
    text: str
    run: Callable[["Window"], object]
    shortcut: str | Keys = ""
    obstacle: Callable[[Controller], str | None] = lambda _: None
    checked: Callable[["Window"], bool] | None = None
    icon: str = ""
    button: str = ""
    """Its words on the toolbar."""
    tip: str = ""
    spoils_practice: bool = False
    """Whether it would do a student's work, or change the problem under it."""
    discards: bool = False
    """Whether it leads to another document in place of this one."""
    hides: bool = False
    """Whether it is left out, and not only greyed, where it does not apply."""

    def hindrance(self, controller: Controller) -> str | None:
        return (self.spoils_practice and to_leave_practice(controller)) or self.obstacle(controller)


@dataclass(frozen=True)
class Menu:
    text: str
    items: Sequence["Action | Menu | None"]
    """None is a separator."""
    exclusive: bool = False
