import hashlib

from dimtruss.project.file.fingerprint import fingerprint
from dimtruss.project.file.saving import load, save
from tests.reports.shop.trusses import designed


def test_it_is_the_start_of_the_saved_files_hash_and_survives_reopening(tmp_path):
    project, path = designed("two spans").project, tmp_path / "truss.dimtruss"
    save(project, path)
    assert fingerprint(load(path)) == fingerprint(project)
    assert fingerprint(project).replace("-", "").lower() == hashlib.sha256(path.read_bytes()).hexdigest()[:12]


def test_a_tenth_of_a_millimetre_changes_it():
    project = designed("passing").project
    deeper = project.but(layout=project.layout.but(end_depth_mm=1200.1))
    assert fingerprint(deeper) != fingerprint(project)
