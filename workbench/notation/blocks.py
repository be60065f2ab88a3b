"""The pieces that an explanation or a worked solution is made of."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from workbench.geometry.scene import Scene
from workbench.model.phrase import Phrase
from workbench.notation.sheet import Reveal, Sheet


class Tone(Enum):
    PLAIN = auto()
    SUCCESS = auto()
    WARNING = auto()


@dataclass(frozen=True)
class Heading:
    text: Phrase


@dataclass(frozen=True)
class Paragraph:
    text: Phrase
    tone: Tone = Tone.PLAIN
    reveal: Reveal = Reveal.NOTHING
    """On a slide, the stage of the pivot at which it appears."""


@dataclass(frozen=True)
class Formulas:
    """Short formulas, each of which stays in one piece."""

    lines: Sequence[Phrase]
    reveal: Reveal = Reveal.NOTHING


@dataclass(frozen=True)
class Picture:
    scene: Callable[[], Scene]
    """Made on demand, as some outputs have no pictures."""


Block = Heading | Paragraph | Formulas | Sheet | Picture


def worded(blocks: Iterable[Block], change: Callable[[Phrase], Phrase]) -> Iterator[Block]:
    """With every phrase changed."""
    for block in blocks:
        match block:
            case Heading() | Paragraph():
                yield replace(block, text=change(block.text))
            case Formulas():
                yield replace(block, lines=[change(line) for line in block.lines])
            case Sheet():
                yield block.worded(change)
            case Picture():
                yield block


def first_paragraph(blocks: Iterable[Block]) -> Paragraph:
    return next(block for block in blocks if isinstance(block, Paragraph))


def revealed(blocks: Iterable[Block], reveal: Reveal) -> Iterator[Block]:
    return (replace(b, reveal=reveal) if isinstance(b, Paragraph | Formulas) else b for b in blocks)
