"""Subscripts that are whole words are translated. The standards' own, such as Ed, eff and net, are not."""

from __future__ import annotations

import re

from dimtruss.messages import in_sense, shown

_WORDS = {
    str(word): word
    for word in (
        in_sense("as a subscript", "base"),
        in_sense("as a subscript", "brace"),
        in_sense("as a subscript", "ceiling"),
        in_sense("as a subscript", "chord"),
        in_sense("as a subscript", "cut"),
        in_sense("as a subscript", "drift"),
        in_sense("as a subscript", "eaves"),
        in_sense("as a subscript", "ends"),
        in_sense("as a subscript", "full"),
        in_sense("as a subscript", "gable"),
        in_sense("as a subscript", "half"),
        in_sense("as a subscript", "head"),
        in_sense("as a subscript", "imposed"),
        in_sense("as a subscript", "in"),
        in_sense("as a subscript", "lap"),
        in_sense("as a subscript", "lean"),
        in_sense("as a subscript", "leeward"),
        in_sense("as a subscript", "left"),
        in_sense("as a subscript", "low"),
        in_sense("as a subscript", "out"),
        in_sense("as a subscript", "pack"),
        in_sense("as a subscript", "plate"),
        in_sense("as a subscript", "purlins"),
        in_sense("as a subscript", "right"),
        in_sense("as a subscript", "roof"),
        in_sense("as a subscript", "slip"),
        in_sense("as a subscript", "snow"),
        in_sense("as a subscript", "span"),
        in_sense("as a subscript", "start"),
        in_sense("as a subscript", "wall"),
        in_sense("as a subscript", "web"),
        in_sense("as a subscript", "wind"),
        in_sense("as a subscript", "windward"),
    )
}
_WORD = re.compile(r"[^\W\d_]{2,}")


def subscript_shown(subscript: str) -> str:
    return _WORD.sub(lambda word: shown(_WORDS.get(word[0], word[0])), subscript.replace("_", ","))
