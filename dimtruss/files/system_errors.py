"""The operating system's reasons for refusing a file, which Python gives in English."""

from dimtruss.messages import phrase

_USUAL = (
    phrase("Permission denied"),
    phrase("Operation not permitted"),
    phrase("No such file or directory"),
    phrase("Is a directory"),
    phrase("Not a directory"),
    phrase("File exists"),
    phrase("File name too long"),
    phrase("No space left on device"),
    phrase("Disk quota exceeded"),
    phrase("Read-only file system"),
    phrase("Input/output error"),
    phrase("Invalid argument"),
)


def system_reason(error: OSError | ValueError) -> str:
    """A usual one can be translated. Any other stays in the system's words."""
    said = getattr(error, "strerror", None) or str(error)
    return next((own for own in _USUAL if own == said), said)
