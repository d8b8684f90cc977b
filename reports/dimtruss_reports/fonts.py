"""DejaVu Sans for PDFs: reportlab's own fonts lack letters such as ő, ű, ș and ț."""

from functools import cache, lru_cache
from importlib.resources import files
from io import BytesIO

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD, ITALIC = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"


@cache
def register_fonts() -> None:
    for name in (REGULAR, BOLD, ITALIC):
        data = (files("dimtruss_resources") / "fonts" / f"{name}.ttf").read_bytes()
        pdfmetrics.registerFont(TTFont(name, BytesIO(data)))
    pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD, italic=ITALIC, boldItalic=BOLD)


@lru_cache(maxsize=4096)
def text_width(text: str, font: str = REGULAR) -> float:
    """In ems."""
    register_fonts()
    return float(pdfmetrics.stringWidth(text, font, 1))
