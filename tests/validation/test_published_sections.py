import pytest

from tests.validation.section_evidence import SOURCES


@pytest.mark.parametrize("source", SOURCES)
def test_agrees_with(source):
    judged = [row for row in source() if row.tolerance is not None]
    assert judged
    assert [row for row in judged if not abs(row.product / row.reference - 1) <= row.tolerance] == []
