"""Edits of a truss: each takes a project and gives a new one, or raises a `DimTrussError` that says why not.

Places are in mm on plan. An edit may leave the truss unsound, and further edits still work on it.
"""

from dimtruss.editing.adding import (
    add_brace,
    add_corner,
    add_point_load,
    add_post,
    add_purlin,
    add_restraint,
    add_splice,
    add_support,
)
from dimtruss.editing.choices import available_channels, change_sections, member_sections, with_sections
from dimtruss.editing.items import (
    Item,
    Kind,
    added,
    exists,
    items_of_kind,
    kind_of,
    mirror_image,
    mirror_x,
    parse,
    position,
    positions,
    renamed,
)
from dimtruss.editing.layouts import change_layout, discards_geometry
from dimtruss.editing.moving import move, shift
from dimtruss.editing.removing import delete, flip, why_not_deletable
from dimtruss.editing.settings import (
    double,
    reset,
    set_bolt_count,
    set_bolts,
    set_locked,
    set_offset,
    set_point_load,
    set_section,
    set_splice,
    set_support_kind,
    set_web_plate,
)

__all__ = [
    "Item",
    "Kind",
    "add_brace",
    "add_corner",
    "add_point_load",
    "add_post",
    "add_purlin",
    "add_restraint",
    "add_splice",
    "add_support",
    "added",
    "available_channels",
    "change_layout",
    "change_sections",
    "delete",
    "discards_geometry",
    "double",
    "exists",
    "flip",
    "items_of_kind",
    "kind_of",
    "member_sections",
    "mirror_image",
    "mirror_x",
    "move",
    "parse",
    "position",
    "positions",
    "renamed",
    "reset",
    "set_bolt_count",
    "set_bolts",
    "set_locked",
    "set_offset",
    "set_point_load",
    "set_section",
    "set_splice",
    "set_support_kind",
    "set_web_plate",
    "shift",
    "why_not_deletable",
    "with_sections",
]
