"""Numbers as they stand in a field, where they follow the system even without a translation."""

from __future__ import annotations

import math

from PySide6.QtCore import QCoreApplication, QLocale

from dimtruss.errors import InputError
from dimtruss.messages import language_spoken
from dimtruss.project import Refusal, typed_number


def system_uses_comma() -> bool:
    """As the user's spreadsheet then does."""
    return QLocale().decimalPoint() == ","


def _fields_use_comma() -> bool:
    return system_uses_comma() or language_spoken().decimal_mark == ","


def number_text(value: float, decimals: int = 6) -> str:
    """With no grouping and no trailing zeros."""
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return text.replace(".", ",") if _fields_use_comma() else text


def typed_value(text: str, whole: bool = False) -> float:
    """A finite number with a decimal comma or point."""
    if not text.strip():
        cause = QCoreApplication.translate("Fields", "it is empty")
        raise InputError("", cause, QCoreApplication.translate("Fields", "Type a number."))
    if _fields_use_comma() and text.count(",") == 1:
        # Here "1,250" is not ambiguous.
        text = text.replace(",", ".")
    try:
        number = typed_number(text, whole)
    except Refusal as refusal:
        raise InputError("", refusal.cause, refusal.remedy) from None
    if not math.isfinite(number):
        raise InputError("", QCoreApplication.translate("Fields", "the number is too large"), "")
    return number
