"""The example projects, and a seeded stream of edits of every kind."""

import random
from functools import partial
from typing import get_args

from dimtruss import editing
from dimtruss.examples import find_example
from dimtruss.project.file.saving import from_toml
from dimtruss.truss.layout import geometry_of

EXAMPLES = ("hall-18m", "hall-24m", "test-truss", "two-span")

# Eight panels of 1500 mm with upright posts, so that places can be worked out in the head.
FLAT = """
[layout]
shape = "parallel"
spans_m = [12]
slope_percent = 0
end_depth_mm = 1200
bottom_restraints = [2, 4, 6]
[sections]
top_chord = "C200/2.5"
bottom_chord = "C200/2.0"
support_posts = "2xC120/2.5"
posts = "C120/1.5"
diagonals = ["2xC120/2.0", "C120/2.0", "C120/1.2"]
[[load_cases]]
name = "Design"
kind = "uls"
line_kn_m = 3
points = [{ chord = "bottom", x_m = 3, down_kn = 2 }]
"""


def flat():
    return from_toml(FLAT)


def pitched(span_m=12):
    """The same with a slope of 10 %, which at 12 m puts the ridge at (6000, 1800)."""
    project = flat()
    every_second = range(2, round(span_m / 1.5), 2)
    layout = project.layout.but(
        shape="duopitch", slope_percent=10, spans_m=[span_m], bottom_restraints=list(every_second)
    )
    return project.but(layout=layout)


def example(name):
    return from_toml(find_example(name).text)


def random_edit(rng: random.Random, project):
    """A function of a project. Many of these are refused, and some leave the truss unsound."""
    geometry, mirror = geometry_of(project), rng.random() < 0.4

    def some(*kinds, most=3):
        items = [item for kind in kinds for item in editing.items_of_kind(project, kind)] or ["P0"]
        return rng.sample(items, min(len(items), rng.randint(1, most)))

    def x():
        if rng.random() < 0.4:
            return rng.choice(geometry.posts).x_on(chord)
        return rng.uniform(geometry.top_chord_mm[0][0] - 200, geometry.top_chord_mm[-1][0] + 200)

    def edit(function, *arguments, **keywords):
        return lambda p: function(p, *arguments, mirror=mirror, **keywords)

    def move():
        (item,) = some(rng.choice(get_args(editing.Kind)), most=1)
        at, height = editing.position(project, item)
        reach = rng.choice([2, 50, 300, 300, 3000])
        to = at + rng.uniform(-reach, reach), height + rng.uniform(-reach, reach)
        return edit(editing.move, item, *to, clamp=rng.random() < 0.7)

    def brace():
        top = x()
        return edit(editing.add_brace, top, top + rng.choice([-1500, -700, 0, 700, 1500]))

    def layout():
        key, values = rng.choice(
            [
                ("spans_m", [[9], [14.5], [21], [8, 10], [7, 7, 7]]),
                ("shape", ["duopitch", "monopitch", "parallel"]),
                ("pattern", ["pratt", "howe", "warren"]),
                ("overhangs_m", [[0, 0], [0.8, 0.8], [0, 1]]),
                ("max_panel_m", [1.2, 1.5, 2.1]),
                ("slope_percent", [0, 5, 20]),
                ("eccentricity_mm", [None, 120]),
                ("bottom_restraints", [[], [1, 3], [2]]),
            ]
        )
        return partial(editing.change_layout, layout=project.layout.but(**{key: rng.choice(values)}))

    def sections():
        key = rng.choice(list(type(project.sections).model_fields))
        return partial(editing.change_sections, sections=project.sections.but(**{key: section}))

    chord, members = rng.choice(["top", "bottom"]), ("panel", "post", "diagonal")
    section = rng.choice(["C100/1.5", "C120/2.0", "2xC120/1.2", "C150/2.5", "C200/2.0", "2xC150/1.0"])
    makers = [
        *[move] * 8,
        brace,
        layout,
        layout,
        sections,
        lambda: edit(editing.add_corner, chord, x()),
        lambda: edit(editing.add_post, x(), chord),
        lambda: edit(editing.add_support, x()),
        lambda: edit(editing.add_purlin, x()),
        lambda: edit(editing.add_restraint, x()),
        lambda: edit(editing.add_splice, chord, x()),
        lambda: edit(editing.add_point_load, chord, x(), rng.uniform(-3, 9), rng.choice([0, 1.5])),
        *[lambda: edit(editing.delete, some(rng.choice(get_args(editing.Kind)), most=2))] * 3,
        lambda: edit(editing.flip, some("diagonal")),
        lambda: edit(editing.double, some("diagonal", "post")),
        lambda: edit(editing.set_section, some(*members, most=12), rng.choice([section, section, None])),
        lambda: edit(editing.set_bolts, some(*members), rng.choice(["M12 8.8", "M16 10.9", None])),
        lambda: edit(editing.set_bolt_count, some(*members), rng.choice([1, 3, 9, None])),
        lambda: edit(editing.set_locked, some(*members), rng.random() < 0.7),
        lambda: edit(editing.set_offset, some("joint"), rng.choice([0, 90, 150, None])),
        lambda: edit(editing.set_web_plate, some("joint"), rng.choice([2, 3, None])),
        lambda: edit(editing.set_splice, some("splice"), plate_mm=rng.choice([4, 8, None])),
        lambda: edit(editing.set_support_kind, some("support", most=1), rng.choice(["pinned", "sliding"])),
        lambda: edit(editing.set_point_load, some("load"), down_kn=3, right_kn=-1),
        lambda: edit(editing.reset, some(*members, "joint", "splice", most=10)),
    ]
    return rng.choice(makers)()
