"""A short code that tells which input a report or a drawing was made from."""

import hashlib

from dimtruss.project.file.saving import to_toml
from dimtruss.project.project import Project


def fingerprint(project: Project) -> str:
    """The start of the SHA-256 of the project's file as it would be saved, such as `3F9A-07C2-51BE`."""
    return text_fingerprint(to_toml(project))


def text_fingerprint(text: str) -> str:
    digits = hashlib.sha256(text.encode(errors="replace")).hexdigest().upper()
    return "-".join(digits[start : start + 4] for start in (0, 4, 8))
