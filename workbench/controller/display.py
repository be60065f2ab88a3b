"""What the window has been asked to show. It is no part of the document, so undo leaves it alone."""

from dataclasses import dataclass

from workbench.analysis.sensitivity import Parameter
from workbench.geometry.pictures import View
from workbench.notation.style import PLAIN, Style


@dataclass(frozen=True)
class Display:
    style: Style = PLAIN
    view: View | None = None
    """None is whichever view fits the step."""
    earlier: bool = False
    """Whether earlier tableaux stay above the current one."""
    table: str | None = None
    """The key of the table that is open beside the explanation."""
    parameter: Parameter | None = None
    """What the optimal value is plotted against."""
    handles: bool = False
    """Whether the picture's constraints and objective can be dragged."""
