"""New from Table: a table, beside the problem that it makes."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QDialogButtonBox, QFileDialog, QHBoxLayout, QLineEdit

from workbench.controller import modelling
from workbench.formats.files import read_bytes
from workbench.formats.models import MODELS, Brief, Model
from workbench.formats.sources import Source
from workbench.model.errors import InputError
from workbench.model.problem import Sense
from workbench.notation.blocks import Paragraph, Tone
from workbench.ui.work_dialog import WorkDialog

if TYPE_CHECKING:
    from workbench.ui.window import Window


class ModelDialog(WorkDialog):
    def __init__(self, window: "Window") -> None:
        super().__init__(window, window.theme, "New from Table", "Table", "")
        self._window, self._models = window, list(MODELS.values())
        self.kind, self.sense = QComboBox(), QComboBox()
        self.source, self.sink = QLineEdit(placeholderText="from s"), QLineEdit(placeholderText="to t")
        self.kind.addItems([model.title for model in self._models])
        self.sense.addItems(["least cost", "greatest value"])
        top = QHBoxLayout()
        for name, widget in {
            "Model": self.kind,
            "Aim": self.sense,
            "From": self.source,
            "To": self.sink,
        }.items():
            widget.setAccessibleName(name)
            top.addWidget(widget)
        self.text_panel.column.insertLayout(1, top)
        self.view.hide()
        self.buttons.addButton("&Load File…", QDialogButtonBox.ButtonRole.ActionRole).clicked.connect(
            self._load
        )
        self.buttons.addButton(QDialogButtonBox.StandardButton.Open).setDefault(True)
        self.buttons.accepted.connect(self.accept)
        self.kind.currentIndexChanged.connect(self._turn)
        for signal in (self.sense.currentIndexChanged, self.source.textChanged, self.sink.textChanged):
            signal.connect(self.reread)
        self._turn()

    @property
    def _model(self) -> Model:
        return self._models[self.kind.currentIndex()]

    def _turn(self) -> None:
        """A sample gives way to the next model's, but never anything that was typed."""
        model = self._model
        if self.text.toPlainText() in ("", *(each.sample for each in self._models)):
            self.text.setPlainText(model.sample)
        self.advice.say((model.advice,), self._window.theme)
        for widget, wanted in (
            (self.sense, model.has_sense),
            (self.source, model.has_ends),
            (self.sink, model.has_ends),
        ):
            widget.setVisible(wanted)
        self.reread()

    def _brief(self) -> Brief:
        sense = Sense.MAXIMIZE if self.sense.currentIndex() else Sense.MINIMIZE
        return Brief(self.text.toPlainText(), self.source.text().strip(), self.sink.text().strip(), sense)

    def read(self, text: str) -> None:
        self.present(None, modelling.preview(self._model, self._brief()))

    def _load(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self,
            "Load Table",
            str(self._window.transfers.folder),
            "Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)",
        )
        try:
            if name:
                self.text.setPlainText(Source.of(read_bytes(Path(name))).text)
        except InputError as error:
            self.present(None, [Paragraph((str(error),), Tone.WARNING)])

    def accept(self) -> None:
        try:
            modelling.open_model(self._window.controller, self._model, self._brief())
        except InputError:
            self.reread()
        else:
            super().accept()
