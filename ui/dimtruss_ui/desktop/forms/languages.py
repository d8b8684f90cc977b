"""Fields for the language of the documents, which is chosen apart from the window's."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy

from dimtruss.checking import DesignResult
from dimtruss.files import language_codes, needs_decimal_comma
from dimtruss.messages import label_of, language_spoken, shown
from dimtruss.office import open_defaults
from dimtruss.project import Project, language_at_hand, with_language
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.translation import filled, installed_languages
from dimtruss_ui.desktop.widgets.fields import ChoiceField, plain_tip


def window_language() -> str:
    """The code of the translation that the window speaks, as a project would state it."""
    spoken, known = language_spoken().code, language_codes()
    return next((code for code in (spoken, spoken.partition("_")[0]) if code in known), "en")


def always_has_commas(project: Project) -> bool:
    """Whether its CSV files have decimal commas, asked for or not."""
    return needs_decimal_comma(language_at_hand(project))


class LanguageField(ChoiceField):
    """No language stands for English."""

    def __init__(self) -> None:
        super().__init__(installed_languages().items())
        self.setAccessibleName(shown(label_of("project.language")))

    def set_value(self, value: str | None) -> None:
        super().set_value(value or "en")


class ProjectLanguageField(LanguageField):
    """For a dialog that writes documents. Choosing is an edit, after which `result` is the new project's."""

    result_changed = Signal()

    def __init__(self, result: DesignResult, document: Document | None) -> None:
        super().__init__()
        self.result, self._document, self.commit = result, document, self._choose
        self.set_value(result.project.project.language)
        self.setEnabled(document is not None)
        self.setToolTip(
            plain_tip(self.tr("Of the report, the drawings and the lists. The project keeps it."))
        )

    def _choose(self, code: str) -> None:
        if document := self._document:
            text = filled(self.tr("Change “{}”"), self.accessibleName())
            document.commit(partial(with_language, code=code), text)
            document.finish_checking()
            if document.error:
                raise document.error
            self.result = document.result or self.result
            self.result_changed.emit()


class ReportLanguageField(LanguageField):
    """For the workbench. It follows the open project, or else a new one, until the user chooses."""

    def __init__(self) -> None:
        super().__init__()
        self._is_chosen, self.commit = False, self._choose
        self.setToolTip(plain_tip(self.tr("The language of the PDF")))
        self.setSizeAdjustPolicy(ChoiceField.SizeAdjustPolicy.AdjustToContents)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.follow(None)

    def follow(self, project: Project | None) -> None:
        if self._is_chosen:
            return
        if project:
            self.set_value(project.project.language)
        else:
            self.set_value(open_defaults().defaults.template.project.language or window_language())

    def _choose(self, _code: str) -> None:
        self._is_chosen = True
