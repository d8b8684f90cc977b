"""The writer against ifcopenshell's schema and reader."""

import math
import random
import uuid

import ifcopenshell
import ifcopenshell.guid
import pytest

from dimtruss_reports.ifc.schema import ENTITIES
from dimtruss_reports.ifc.step_file import StepFile, global_id


def read(file, name=""):
    return ifcopenshell.file.from_string(file.text(name, "", "", "").encode("ascii").decode())


def test_each_entity_has_the_attributes_of_the_schema():
    schema = ifcopenshell.schema_by_name("IFC4")
    for kind, names in ENTITIES.items():
        entity = schema.declaration_by_name(kind)
        expected = [
            "*" if derived else "." * ("<enumeration" in str(own.type_of_attribute())) + own.name()
            for own, derived in zip(entity.all_attributes(), entity.derived(), strict=True)
        ]
        assert names.split() == expected, kind


def test_any_text_and_number_is_read_back_whole():
    draw, file = random.Random(1), StepFile()
    texts = ["".join(draw.choices("aX20 '\\\"#;()/*$\n\tő×中😀", k=draw.randrange(12))) for _ in range(300)]
    numbers = [0.0, 1e-5, 1e16, 100.0, -2.5e-7, *(draw.gauss(0, 10.0**power) for power in range(-20, 20))]
    for text in texts:
        file.new("IfcMaterial", text)
    for number in numbers:
        file.new("IfcQuantityLength", "Length", LengthValue=number)
    model = read(file, "Győr's")
    assert [own.Name for own in model.by_type("IfcMaterial")] == texts
    assert [own.LengthValue for own in model.by_type("IfcQuantityLength")] == numbers
    assert model.header.file_name.name == "Győr's"


def test_ids_are_ifcs():
    draw = random.Random(2)
    for bits in (0, 2**128 - 1, *(draw.getrandbits(128) for _ in range(50))):
        assert global_id(uuid.UUID(int=bits)) == ifcopenshell.guid.compress(f"{bits:032x}")


def test_what_the_file_cannot_hold_is_refused():
    with pytest.raises(ValueError, match="nan"):
        StepFile().new("IfcDirection", (0.0, math.nan))
    with pytest.raises(TypeError, match="Colour"):
        StepFile().new("IfcMaterial", Colour="red")
