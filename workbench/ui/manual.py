"""Help: the pages of the manual."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QTextBrowser, QWidget

from workbench.bundled import RESOURCES
from workbench.ui.dialogs import Dialog

PAGES = (
    "window",
    "problem-text",
    "files",
    "workbooks",
    "notations",
    "pictures",
    "method",
    "other-methods",
    "duality",
    "beyond-simplex",
    "models",
    "practice",
    "cycling",
    "lectures",
    "export",
    "command-line",
    "python",
    "performance",
    "developing",
)
_FOLDER = RESOURCES / "manual"
_PICTURE_WIDTH = 700


class Manual(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Simplex Workbench Manual", "manual")
        self.resize(1000, 680)
        self.contents, self.page = QListWidget(), _Page()
        self.contents.setAccessibleName("Contents")
        self.contents.setFixedWidth(200)
        self.contents.setSpacing(3)
        self.contents.addItems([_source(page).partition("\n")[0].removeprefix("# ") for page in PAGES])
        self.contents.currentRowChanged.connect(self._turn_to)
        self.page.anchorClicked.connect(self._follow)
        layout = QHBoxLayout(self)
        layout.addWidget(self.contents)
        layout.addWidget(self.page)
        self.contents.setCurrentRow(0)

    def _turn_to(self, row: int) -> None:
        self.page.setMarkdown(_source(PAGES[row]))

    def _follow(self, link: QUrl) -> None:
        if (page := link.fileName().removesuffix(".md")) in PAGES:
            self.contents.setCurrentRow(PAGES.index(page))


def _source(page: str) -> str:
    return (_FOLDER / f"{page}.md").read_text(encoding="utf-8")


class _Page(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Page")
        self.setOpenLinks(False)
        self.document().setDocumentMargin(18)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return None
        image = QImage(str(_FOLDER / QUrl(name).path()))
        width = round(min(image.width(), _PICTURE_WIDTH) * self.devicePixelRatioF())
        image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(self.devicePixelRatioF())
        return image
