import io
import json

import pytest
from pypdf import PdfReader

from dimtruss.members import ARRANGEMENTS, Member, member_resistance
from dimtruss.sections import GENERIC_NOTE, find_channel, find_steel
from dimtruss_reports.member.report import member_report
from dimtruss_reports.member.sketch import member_sketch, thumbnail
from dimtruss_ui.cli import main

COMMAND = ["member", "C200/2.0", "--arrangement", "simple-c", "--length", "2000"]


def result_of(arrangement, length=2000, section="C200/2.0", **more):
    return member_resistance(Member(find_channel(section), find_steel("S350GD"), arrangement, length, **more))


def first_page(data):
    return " ".join(PdfReader(io.BytesIO(data)).pages[0].extract_text().split())


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
def test_the_first_page_has_the_result_every_warning_and_room_to_sign(arrangement):
    result = result_of(arrangement, 5000, "C100/1.0")
    pdf = member_report(result)
    text = first_page(pdf.data)
    assert pdf.pages <= 4 and f"{result.resistance / 1000:.2f} kN" in text
    assert result.notices and all(str(notice) in text for notice in result.notices)
    assert GENERIC_NOTE in text and "Date and signature" in text


def test_no_two_arrangements_look_alike():
    pictures = {(tuple(scene.shapes), tuple(scene.symbols)) for scene in map(thumbnail, ARRANGEMENTS)}
    assert len(pictures) == len(ARRANGEMENTS)


@pytest.mark.parametrize(("arrangement", "from_web"), [("simple-c", 0), ("brace", 35)])
def test_the_sketch_puts_the_load_in_the_web_or_at_mid_flange(arrangement, from_web):
    dot = next(symbol for symbol in member_sketch(result_of(arrangement)).symbols if symbol.kind == "dot")
    assert dot.point[1] == pytest.approx(from_web)


def test_the_fingerprint_follows_the_input():
    def fingerprint(**more):
        return first_page(member_report(result_of("brace", **more)).data).split("fingerprint ")[1][:14]

    assert fingerprint() == fingerprint() != fingerprint(bolts=2)


def test_the_command_writes_the_pdf_and_keeps_its_json_clean(tmp_path, capsys):
    assert main([*COMMAND, "--json", "-o", str(tmp_path / "post.pdf")]) == 0
    resistance = json.loads(capsys.readouterr().out)["resistance_kn"]
    text = first_page((tmp_path / "post.pdf").read_bytes())
    assert f"{resistance:.2f} kN" in text and "71.11" in text


def test_the_command_writes_over_no_other_kind_of_file(tmp_path, capsys):
    (path := tmp_path / "hall.dimtruss").write_text("mine")
    assert main([*COMMAND, "-o", str(path)]) == 2
    assert path.read_text() == "mine" and ".pdf" in capsys.readouterr().err
