"""A section's properties as the member and joint formulas take them."""

from dataclasses import fields
from functools import lru_cache

from dimtruss.eurocode.inputs import SectionValues
from dimtruss.sections.properties import SectionProperties


@lru_cache(maxsize=1024)
def section_values(section: SectionProperties) -> tuple[float, ...]:
    """In the order of `Section`."""
    return tuple(
        getattr(section.channel if item.name in ("t", "b1", "b2") else section, item.name)
        for item in fields(SectionValues)
    )
