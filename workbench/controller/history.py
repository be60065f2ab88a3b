"""Every step that has been taken from one start."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from workbench.engine.catalogue import METHODS
from workbench.engine.moves import Move, Pivot
from workbench.engine.steps import Step
from workbench.geometry.pictures import Pictures

Branch = list[Step]
"""Consecutive steps, beginning where they leave an earlier branch."""


class History:
    """A tree that only grows. Undo moves about in it, so an undone pivot stays there as a branch."""

    def __init__(self, root: Step, pictures: Pictures | None = None) -> None:
        self.root = root
        self.pictures = pictures or Pictures(root)
        self.branches: list[Branch] = [[root]]
        self._homes: dict[Step, Branch] = {root: self.branches[0]}
        self._children: dict[Step, list[Step]] = {}
        self.by_hand = 0
        """How many of its moves a person chose."""

    def __len__(self) -> int:
        return len(self._homes)

    def __contains__(self, step: Step) -> bool:
        return step in self._homes

    @property
    def steps(self) -> Sequence[Step]:
        return [step for branch in self.branches for step in branch]

    @cached_property
    def objections(self) -> Mapping[str, str | None]:
        """Each method's to the problem."""
        return {name: method.objection(self.root.problem) for name, method in METHODS.items()}

    def branch_of(self, step: Step) -> Branch:
        return self._homes[step]

    def after(self, step: Step, move: Move, fork: bool = False) -> Step:
        """The step that a move leads to, which is made only once. To fork is never to extend a branch."""
        child = next((child for child in self._children.get(step, ()) if _same(child.move, move)), None)
        if child:
            self.prefer(child)
        return child or self.add(step.after(move), fork)

    def add(self, step: Step, fork: bool = False) -> Step:
        assert step.previous
        branch = self._homes[step.previous]
        if fork or branch[-1] is not step.previous:
            self.branches.append(branch := [])
        branch.append(step)
        self._homes[step] = branch
        self.by_hand += isinstance(step.move, Move) and step.move.chosen
        self._children.setdefault(step.previous, []).append(step)
        return step

    def prefer(self, step: Step) -> None:
        """Make it the step that follows its predecessor."""
        if step.previous:
            self._children[step.previous].remove(step)
            self._children[step.previous].append(step)

    def follow(self, step: Step) -> None:
        """Make the way to a step the one that is followed from each fork."""
        for each in step.lineage() if len(self.branches) > 1 else ():
            self.prefer(each)

    def following(self, step: Step) -> Step | None:
        """The step that was last taken from this one."""
        return next(reversed(self._children.get(step, [])), None)

    def last(self, step: Step) -> Step:
        while following := self.following(step):
            step = following
        return step

    def replayed(self, root: Step) -> tuple["History", dict[Step, Step]]:
        """The same moves from a start that differs only in its names, and each step's twin there."""
        history = History(root)
        twins = {self.root: history.root}
        for branch in self.branches:
            for step in branch:
                if step.previous and isinstance(step.move, Move):
                    twins[step] = history.add(twins[step.previous].after(step.move), fork=step is branch[0])
        history.follow(twins[self.last(self.root)])
        return history, twins

    def without(self, gone: Branch) -> "History":
        """A new tree. Steps of the branch that another one goes through pass to that one."""
        kept = History(self.root, self.pictures)
        for branch in self.branches:
            if branch is not gone:
                missing = [step for step in branch[-1].path() if step not in kept]
                for step in missing:
                    kept.add(step, fork=step is missing[0] and len(kept) > 1)
        return kept


def _same(taken: object, move: Move) -> bool:
    """A rule's pivot counts as new if another rule made it before, since cycles are judged by rule."""
    if isinstance(taken, Pivot) and isinstance(move, Pivot) and move.by_hand:
        return (taken.row, taken.column) == (move.row, move.column)
    return taken == move
