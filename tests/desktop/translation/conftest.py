import pytest
from PySide6.QtCore import QTranslator

from dimtruss.messages import ENGLISH, speak


@pytest.fixture(autouse=True)
def _english_afterwards(qapp):
    yield
    for translator in qapp.findChildren(QTranslator):
        qapp.removeTranslator(translator)
        translator.deleteLater()
    speak(ENGLISH)
