"""One colour for each meaning, in every output.

The meanings take Okabe and Ito's colour-blind-safe hues, and the constraints Paul Tol's, each darkened or
lightened until it can be read as text.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from workbench.geometry.scene import Colour, Ink
from workbench.notation.blocks import Tone

TONES = {Tone.PLAIN: Ink.TEXT, Tone.SUCCESS: Ink.SUCCESS, Tone.WARNING: Ink.WARNING}


@dataclass(frozen=True)
class Palette:
    inks: Mapping[Ink, str]
    hues: Sequence[str]

    def __getitem__(self, colour: Colour) -> str:
        return self.inks[colour] if isinstance(colour, Ink) else self.hues[colour % len(self.hues)]

    def tint(self, colour: Colour, strength: float) -> str:
        """The colour, washed over the paper."""
        return _mixed(self[Ink.PAPER], self[colour], strength)


@lru_cache(maxsize=256)
def _mixed(paper: str, ink: str, strength: float) -> str:
    channels = zip(bytes.fromhex(paper[1:]), bytes.fromhex(ink[1:]), strict=True)
    return "#" + bytes(round(a + strength * (b - a)) for a, b in channels).hex()


LIGHT = Palette(
    {
        Ink.PAPER: "#ffffff",
        Ink.TEXT: "#1b2028",
        Ink.MUTED: "#6d7582",
        Ink.GRID: "#eceff3",
        Ink.REGION: "#56a4dc",
        Ink.ENTERING: "#0068b0",
        Ink.LEAVING: "#a86800",
        Ink.OBJECTIVE: "#414957",
        Ink.SUCCESS: "#007f5c",
        Ink.WARNING: "#c4400a",
    },
    ("#a23b91", "#1d8078", "#5546b8", "#77761a", "#b4485c", "#2f7a2f", "#7d5238"),
)
DARK = Palette(
    {
        Ink.PAPER: "#1c2027",
        Ink.TEXT: "#e8ebf0",
        Ink.MUTED: "#8f98a6",
        Ink.GRID: "#282d36",
        Ink.REGION: "#56a4dc",
        Ink.ENTERING: "#5cb8f5",
        Ink.LEAVING: "#f0b23c",
        Ink.OBJECTIVE: "#c5ccd8",
        Ink.SUCCESS: "#3fcfa0",
        Ink.WARNING: "#ff8a5c",
    },
    ("#e28ad3", "#5cc9bb", "#a99ef7", "#c9c75e", "#f094a3", "#86cc7a", "#d2a685"),
)
