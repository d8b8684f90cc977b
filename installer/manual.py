"""The manual as the bundle's Help shows it, to a reader who has no Python."""

import re

from dimtruss_ui.cli import COMMANDS

_BY_RUN_PY = re.compile(rf"python run\.py (?=({'|'.join(COMMANDS)})(?![\w-]))")
NEEDS_PYTHON = re.compile(r"\bpip\b|python -m|run\.py")
NOTE = (
    "*You have [the Windows edition]({page}), which is complete as it is. The commands on this page that "
    "begin with `python` or `pip` are only for those who work from the source code.*"
)


def for_the_bundle(page: str, windows_page: str) -> str:
    """`windows_page` is the way from this page to that one."""
    page = _BY_RUN_PY.sub("dimtruss ", page)
    if not NEEDS_PYTHON.search(page):
        return page
    title, _, rest = page.partition("\n")
    return f"{title}\n\n{NOTE.format(page=windows_page)}\n{rest}"
