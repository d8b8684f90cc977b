"""A small plot in the plain SVG that browsers and Qt both draw. It has its own white ground."""

import math
from dataclasses import dataclass
from html import escape

from tests.validation.rounding import plain

INK, GRID, BLUE, RED, GREEN, GREY = "#1f2933", "#e1e5ea", "#1f66b3", "#c4302b", "#1d8355", "#66717e"
WIDTH = 640


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: dict[float, str]
    title: str = ""
    logarithmic: bool = False

    def share(self, value):
        scale = math.log if self.logarithmic else float
        share = (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))
        if not -1e-9 <= share <= 1 + 1e-9:
            raise ValueError(f'{value} lies off the axis "{self.title}": widen it')
        return share


def numbered(*values):
    return {value: f"{value:g}" for value in values}


def _tag(name, content="", **attributes):
    written = "".join(
        f' {key.replace("_", "-")}="{value if isinstance(value, str | int) else plain(value, 1)}"'
        for key, value in attributes.items()
    )
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


class Plot:
    def __init__(self, title, x, y, height, left=64):
        self.x, self.y, self.height = x, y, height
        self.left, self.right, self.top, self.bottom = left, WIDTH - 24, 60, height - 48
        self._legend_x = 16
        self._tags = [_tag("title", escape(title)), _tag("rect", width=WIDTH, height=height, fill="white")]
        self._text(title, 16, 22, font_size=14, font_weight="bold")
        for value, label in x.ticks.items():
            self.line([(value, y.low), (value, y.high)], GRID, 1)
            self._text(label, self._at(value, y.low)[0], self.bottom + 17, text_anchor="middle")
        for value, label in y.ticks.items():
            self.line([(x.low, value), (x.high, value)], GRID, 1)
            self._text(label, left - 8, self._at(x.low, value)[1] + 4, text_anchor="end")
        self.line([(x.low, y.high), (x.low, y.low), (x.high, y.low)], GREY, 1)
        self._text(x.title, (left + self.right) / 2, height - 10, text_anchor="middle")
        if y.title:
            turn = f"translate(20 {(self.top + self.bottom) // 2}) rotate(-90)"
            self._text(y.title, 0, 0, text_anchor="middle", transform=turn)

    def _at(self, x, y):
        across, up = self.x.share(x), self.y.share(y)
        return self.left + across * (self.right - self.left), self.bottom - up * (self.bottom - self.top)

    def _text(self, text, x, y, fill=INK, **style):
        self._tags.append(_tag("text", escape(text), x=x, y=y, fill=fill, **style))

    def _symbol(self, x, y, colour, shape):
        if shape == "dot":
            self._tags.append(_tag("circle", cx=x, cy=y, r=4, fill=colour, fill_opacity="0.75"))
        elif shape == "ring":
            self._tags.append(_tag("circle", cx=x, cy=y, r=4, fill="none", stroke=colour, stroke_width="1.5"))
        else:
            width, height = {"bar": (2, 20), "dash": (14, 2)}[shape]
            corner = {"x": x - width / 2, "y": y - height / 2}
            self._tags.append(_tag("rect", **corner, width=width, height=height, fill=colour))

    def line(self, points, colour, width=2):
        written = " ".join(f"{plain(x, 1)},{plain(y, 1)}" for x, y in (self._at(*point) for point in points))
        self._tags.append(_tag("polyline", points=written, fill="none", stroke=colour, stroke_width=width))

    def point(self, x, y, colour, shape="dot"):
        self._symbol(*self._at(x, y), colour, shape)

    def label(self, text, x, y, colour, dx=0, dy=0, anchor="middle"):
        at = self._at(x, y)
        self._text(text, at[0] + dx, at[1] + dy, colour, font_size=11, text_anchor=anchor)

    def legend(self, text, colour, shape="dot"):
        self._symbol(self._legend_x + 7, 42, colour, shape)
        self._text(text, self._legend_x + 19, 46)
        self._legend_x += 36 + 7 * len(text)

    def __str__(self):
        size = {"width": WIDTH, "height": self.height, "viewBox": f"0 0 {WIDTH} {self.height}"}
        font = {"font_family": "DejaVu Sans, Verdana, sans-serif", "font_size": 12}
        group = _tag("g", "\n".join(["", *self._tags[1:], ""]), **font)
        return _tag("svg", f"\n{self._tags[0]}\n{group}\n", xmlns="http://www.w3.org/2000/svg", **size) + "\n"
