"""The file of notices and licence texts, gathered from the packages themselves and from `licences`."""

import json
import re
import zipfile
from dataclasses import dataclass
from email.parser import BytesParser
from pathlib import Path
from typing import Any

from installer.tools import HERE, ROOT, BuildError, files_in

LICENCES = HERE / "licences"
_LICENCE_FILE = re.compile(r"(?i)(.*/)?[^/]*(licen[cs]e|copying|notice|authors|legal code)[^/]*")
_GPL = re.compile(rb"GNU (Affero |AFFERO )?(General Public Licen|GENERAL PUBLIC LICEN)")
_QT = ("pyside6_essentials", "pyside6_pdf", "shiboken6")
# What a package holds of others' code without saying so, and the series for which that file was made.
_SUPPLEMENTS = {
    "pyside6_essentials": ("qt.txt", "6.12"),
    "python": ("python.txt", "3.12"),
    "scipy": ("scipy.txt", "1.18"),
}
_RULE = "=" * 100


@dataclass(frozen=True)
class Component:
    name: str
    version: str
    licence: str
    """As it states it, or empty."""
    texts: dict[str, str]


def _text(data: bytes) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _own(name: str) -> str:
    return (LICENCES / name).read_text("utf-8")


def is_gpl_only(licence: str) -> bool:
    """Whether every choice that it offers has the GPL in it."""
    return all(re.search(r"(?<![A-Z])A?GPL|GNU General", choice) for choice in licence.split(" OR "))


def _supplement(name: str, version: str) -> dict[str, str]:
    if name not in _SUPPLEMENTS:
        return {}
    file, series = _SUPPLEMENTS[name]
    if not version.startswith(f"{series}."):
        raise BuildError(f"licences/{file} is for {name} {series}. Renew it for {version}, then notices.py.")
    return {"Others' code in it": _own(file)}


def _rust_crates(bill: bytes) -> str:
    lines = ["These Rust crates built it, or are built into it. Each licence is under the standard texts."]
    for crate in json.loads(bill)["components"]:
        licence = crate["licenses"][0]["expression"]
        if is_gpl_only(licence):
            raise BuildError(f"The crate {crate['name']} is under {licence}, so it cannot be bundled.")
        lines.append(f"{crate['name']} {crate['version']}: {licence}. {crate.get('author', '')}".strip())
    return "\n".join(lines)


def of_wheel(wheel: Path, bundled: set[str]) -> Component:
    """`bundled` are the files that went into the bundle, of this wheel and of others."""
    name, version = wheel.name.split("-")[:2]
    with zipfile.ZipFile(wheel) as opened:
        stated = BytesParser().parsebytes(opened.read(f"{name}-{version}.dist-info/METADATA"))
        kept = [own for own in opened.namelist() if own in bundled and not own.endswith((".py", ".pyc"))]
        texts = {own: _text(opened.read(own)) for own in kept if _LICENCE_FILE.fullmatch(own)}
        if name == "pydantic_core":
            bill = next(own for own in opened.namelist() if own.endswith(".cyclonedx.json"))
            texts["Others' code in it"] = _rust_crates(opened.read(bill))
    classifiers = [own for own in stated.get_all("Classifier", []) if own.startswith("License ::")]
    named = " OR ".join(own.rpartition(" :: ")[2] for own in classifiers)
    licence = stated["License-Expression"] or named or str(stated["License"] or "").partition("\n")[0][:40]
    if name in _QT:
        texts["Terms"] = _own("qt-terms.txt").format(version=".".join(version.split(".")[:3]))
        licence = "LGPL-3.0-only" if "LGPL-3.0-only" in licence.split(" OR ") else licence
    return _sound(Component(name, version, licence, texts))


def of_conda_package(record: dict[str, Any]) -> Component:
    folder = Path(record["extracted_package_dir"]) / "info" / "licenses"
    names = [name for name in files_in(folder) if not name.lower().endswith((".rtf", ".docx"))]
    texts = {name: _text((folder / name).read_bytes()) for name in names}
    return _sound(Component(record["name"], record["version"], record["license"], texts))


def _sound(component: Component) -> Component:
    name, licence = component.name, component.licence
    if not any(text.strip() for text in component.texts.values()):
        raise BuildError(f"{name} comes with no licence text, so it cannot be bundled.")
    if is_gpl_only(licence):
        raise BuildError(f"{name} is under {licence}, so it cannot be bundled.")
    return Component(name, component.version, licence, component.texts | _supplement(name, component.version))


def of_pdfium(wheel: Path) -> Component:
    with zipfile.ZipFile(wheel) as opened:
        of_library = r".*/BUILD_LICENSES/(?!pdfium-binaries)(all_except_musl/|pbin_and_sbuild/)?[^/]+"
        names = [name for name in opened.namelist() if re.fullmatch(of_library, name)]
        texts = {Path(name).name: _text(opened.read(name)) for name in names}
    return _sound(Component("PDFium", "in Qt PDF", "BSD-3-Clause and others", texts))


def of_the_fonts() -> Component:
    text = (ROOT / "resources/dimtruss_resources/fonts/LICENSE.txt").read_text("utf-8")
    return _sound(Component("DejaVu Sans", "", "Bitstream Vera", {"LICENSE.txt": text}))


def refuse_gpl_files(folder: Path) -> None:
    """A package under another licence may still hold one. Metadata and Qt's About box only speak of it."""
    names = (name for name in files_in(folder) if ".dist-info/" not in name and not name.endswith(".qm"))
    if found := [name for name in names if _GPL.search((folder / name).read_bytes())]:
        raise BuildError("\n".join(["These name the GPL; leave them out in contents.py:", *found]))


def notices(components: list[Component]) -> str:
    standard = {path.stem: path.read_text("utf-8") for path in sorted((LICENCES / "texts").iterdir())}
    ordered = sorted(components, key=lambda own: own.name.lower())
    parts = [_own("preface.txt"), *(f"  {own.name:22}{own.version:14}{own.licence}" for own in ordered)]
    for own in (*ordered, Component("Standard licence texts", "", "", standard)):
        parts += ["", "", _RULE, f"{own.name} {own.version}", _RULE]
        parts += [f"\n--- {title} ---\n\n{text.strip(chr(10))}" for title, text in own.texts.items()]
    return "\n".join(line.rstrip() for line in "\n".join(parts).splitlines()) + "\n"
