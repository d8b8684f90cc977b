import random

import pytest

from dimtruss import design, editing, summary
from dimtruss.errors import DimTrussError
from dimtruss.project.file.saving import from_toml, to_toml
from tests.editing.trusses import EXAMPLES, example, random_edit


def outcome(project):
    try:
        return summary(design(project))
    except DimTrussError as error:
        return str(error)


def run(name, seed, steps):
    """Gives how many edits were made, and how many of those left a sound truss."""
    rng, made, sound = random.Random(seed), 0, 0
    project = last_sound = example(name)
    for _ in range(steps):
        try:
            project = random_edit(rng, project)(project)
        except DimTrussError:
            continue
        made += 1
        assert from_toml(to_toml(project)) == project
        assert all(editing.exists(project, own.id) for own in (*project.members, *project.joints))
        try:
            design(project)
        except DimTrussError as error:
            assert "one depth" not in str(error)
            if rng.random() < 0.4:
                project = last_sound
        else:
            last_sound, sound = project, sound + 1
    assert outcome(from_toml(to_toml(last_sound))) == outcome(last_sound)
    return made, sound


@pytest.mark.parametrize("name", EXAMPLES)
def test_random_edits_leave_a_project_that_reopens_the_same(name):
    made, sound = run(name, seed=name, steps=60)
    assert made >= 35
    assert sound >= 15
