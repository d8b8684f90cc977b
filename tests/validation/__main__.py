"""Write docs/validation.md and its plots."""

import os
import tempfile

from tests.validation.page import DOCS, PLOTS, generated_files
from tests.validation.rounding import final, matches


def main():
    # A company's own catalogue and national parameters must not reach the page.
    with tempfile.TemporaryDirectory() as home:
        os.environ["DIMTRUSS_HOME"] = home
        files = {DOCS / name: text for name, text in generated_files().items()}
    (DOCS / PLOTS).mkdir(exist_ok=True)
    for path in set((DOCS / PLOTS).glob("*.svg")) - set(files):
        path.unlink()
    for path, text in files.items():
        current = path.exists() and matches(text, path.read_text("utf-8"))
        if not current:
            path.write_text(final(text), "utf-8", newline="\n")
        print(f"{'Up to date' if current else 'Written'}: {path.relative_to(DOCS.parent)}")


if __name__ == "__main__":
    main()
