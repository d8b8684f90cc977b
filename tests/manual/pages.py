"""The manual's pages, as text."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}
BLOCK = re.compile(r"(?ms)^```(\w*)\n(.*?)^```$")


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, language):
    return [code for found, code in BLOCK.findall(text(page)) if found == language]


def section(page, heading):
    return re.search(rf"(?ms)^## {re.escape(heading)}\n(.*?)(?=^## |\Z)", text(page))[1]


def code_words(markdown):
    """The names and flags between backticks, outside the examples."""
    return set(re.findall(r"[\w-]+", " ".join(re.findall(r"`([^`]+)`", BLOCK.sub("", markdown)))))
