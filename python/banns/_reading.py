"""What `inspect` returns."""

from dataclasses import dataclass, field
from typing import TypedDict


class ColumnReading(TypedDict):
    file: str
    sheet: str
    column: str
    heading: str
    role: str
    evidence: str


class SheetReading(TypedDict):
    file: str
    sheet: str
    holds: str
    layout: str
    header: int | None
    rows: int


@dataclass(frozen=True)
class Reading:
    """How tables are read. While there are `problems`, `read` raises them."""

    sheets: list[SheetReading]
    columns: list[ColumnReading]
    understood: str
    problems: list[str]
    warnings: list[str]
    _words: str = field(repr=False)

    def __str__(self) -> str:
        return self._words
