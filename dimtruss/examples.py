"""The example projects that come with the program."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files
from typing import TYPE_CHECKING

from dimtruss.errors import InputError
from dimtruss.files import example_words
from dimtruss.messages import joined, phrase

if TYPE_CHECKING:
    from dimtruss.project.project import Project

EXTENSION = ".dimtruss"


@dataclass(frozen=True)
class Example:
    name: str
    text: str

    @property
    def title(self) -> str:
        return example_words(tomllib.loads(self.text)["project"]["name"])

    @property
    def description(self) -> str:
        return example_words(tomllib.loads(self.text)["project"].get("notes", ""))

    def in_language(self, code: str) -> "Project":
        """With its documents, its name, its notes and the names of its load cases in that language."""
        from dimtruss.project import from_toml, in_its_language, with_language

        project = with_language(from_toml(self.text, self.name), code)

        def worded(text: str) -> str:
            return in_its_language(project, example_words(text))

        return project.but(
            project=project.project.but(name=worded(self.title), notes=worded(self.description)),
            load_cases=[case.but(name=worded(case.name)) for case in project.load_cases],
        )


def examples() -> list[Example]:
    entries = sorted((files("dimtruss_resources") / "examples").iterdir(), key=lambda entry: entry.name)
    return [
        Example(entry.name.removesuffix(EXTENSION), entry.read_text(encoding="utf-8"))
        for entry in entries
        if entry.name.endswith(EXTENSION)
    ]


def find_example(name: str) -> Example:
    known = {example.name: example for example in examples()}
    found = known.get(name.strip().lower().removesuffix(EXTENSION))
    if found is None:
        raise InputError(
            phrase("example"),
            phrase('there is no example "{name}"', name=name),
            phrase("Choose from {names}.", names=joined(", ", known)),
        )
    return found


def load_example(name: str) -> "Project":
    """One of the projects that `dimtruss example` lists."""
    from dimtruss.project.file.saving import from_toml

    example = find_example(name)
    return from_toml(example.text, example.name)
