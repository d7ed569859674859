"""Writes python/banns/_keywords.py, the types of the keywords, from the library's table of options."""

import json
from pathlib import Path

from banns import _core

TARGET = Path(__file__).resolve().parent.parent / "python" / "banns" / "_keywords.py"
HEAD = '''"""The keywords and their types. `make format` writes this file from the library's table of options."""

# fmt: off
from collections.abc import Sequence
from typing import Any, Literal, TypedDict
'''
PLAIN = {
    "nothing": "bool",
    "whole number": "int",
    "number": "float",
    "file": "Any",
    "files": "Any",
    "mapping": "dict[Any, Any]",
    "settings": "Sequence[str] | dict[str, Any]",
}


def annotation(takes: str, words: list[str]) -> str:
    if takes in PLAIN:
        return PLAIN[takes]
    is_closed = words and not any(":" in word for word in words)
    word = f"Literal{json.dumps(words)}" if is_closed else "str"
    return f"Sequence[{word}]" if takes == "words" else word


def fields(command: str, *sections: str) -> list[str]:
    return [
        f"    {keyword}: {annotation(takes, words)} | None\n"
        for keyword, section, takes, words in _core.keywords(command)
        if section in sections
    ]


def text() -> str:
    common = fields("pairs", "Solving")
    classes = {
        "ReadOptions(TypedDict": fields("solve", "Input", "Tables"),
        "Recipe(TypedDict": fields("generate", "Markets", "Constructions"),
        "Common(TypedDict": common,
        "Solving(Common": [field for field in fields("solve", "Solving") if field not in common],
    }
    return HEAD + "".join(f"\n\nclass {name}, total=False):\n{''.join(own)}" for name, own in classes.items())


if __name__ == "__main__":
    TARGET.write_text(text())
