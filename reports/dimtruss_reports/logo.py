"""The company's logo on a PDF page."""

import base64
import io

from PIL import Image, ImageOps
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from dimtruss.errors import InputError
from dimtruss.messages import phrase

_PIXELS = (600, 300)
_MOST_PIXELS = 40_000_000


def draw_logo(canvas: Canvas, encoded: str, left: float, middle: float, room: tuple[float, float]) -> float:
    """As large as fits the `room`, a width and a height in points. Gives the width that it takes."""
    try:
        with Image.open(io.BytesIO(base64.b64decode(encoded)), formats=("PNG", "JPEG")) as opened:
            if opened.width * opened.height > _MOST_PIXELS:
                raise ValueError("it has too many pixels")
            logo = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise InputError(
            "project.logo_base64",
            phrase("the logo is damaged, or has too many pixels to print"),
            phrase("Choose a PNG or JPEG about 600 pixels across, or remove the logo."),
        ) from None
    logo.thumbnail(_PIXELS)
    scale = min(room[0] / logo.width, room[1] / logo.height)
    width, height = scale * logo.width, scale * logo.height
    canvas.drawImage(ImageReader(logo), left, middle - height / 2, width, height, mask="auto")
    return width
