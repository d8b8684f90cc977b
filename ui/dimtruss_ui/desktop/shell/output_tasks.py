"""The report and the exports."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication

from dimtruss_ui.desktop.shell.tasks import Tasks
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.prompts import accepted

translate = QCoreApplication.translate


class OutputTasks(Tasks):
    trusses = 1
    """How many of one truss were last exported. Another project starts again from 1."""

    def forget_order(self) -> None:
        self.trusses = 1

    def report(self) -> None:
        from dimtruss_ui.desktop.dialogs.report_dialog import show_report

        if result := self.whole_result():
            show_report(result, self.window, self.files.path, self.document)

    def export_job(self) -> None:
        """A roof needs only the folder. For one truss, the dialog first asks how many."""
        from dimtruss_ui.desktop.dialogs.job_export import export_whole_job
        from dimtruss_ui.desktop.dialogs.stock import usual_stock

        if self.document.project.roof is None:
            self.export(whole_job=True)
        elif (result := self.whole_result()) and (
            folder := export_whole_job(self.window, result, 1, usual_stock(), self.files.suggestion(""))
        ):
            self.say(filled(translate("MainWindow", "Exported {}"), folder))

    def export(self, whole_job: bool = False) -> None:
        from dimtruss_ui.desktop.dialogs.export_dialog import WHOLE_JOB, ExportDialog

        if result := self.whole_result():
            dialog = ExportDialog(result, self.files.suggestion, self.window, self.trusses, self.document)
            if whole_job:
                dialog.choose(WHOLE_JOB)
            if accepted(dialog):
                self.say(filled(translate("MainWindow", "Exported {}"), dialog.path))
            if result.project.roof is None:
                self.trusses = dialog.trusses.value()
