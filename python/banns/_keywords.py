"""The keywords and their types. `make format` writes this file from the library's table of options."""

# fmt: off
from collections.abc import Sequence
from typing import Any, Literal, TypedDict


class ReadOptions(TypedDict, total=False):
    restrictions: Any | None
    capacities: Any | None
    capacity: int | None
    minimum: int | None
    closable: bool | None
    unlisted: str | None
    rename: dict[Any, Any] | None
    absent: Literal["drop", "add"] | None
    repeated: Literal["first", "last", "both"] | None
    format: Literal["json", "text", "txt", "csv", "tsv", "xlsx", "ods", "preflib", "roommates-erdem", "roommates-ties-fidan", "marriage-cooper", "glasgow", "graphmatching", "algmatch", "algmatch-sm", "algmatch-hr"] | None
    encoding: str | None
    same: Sequence[str] | dict[str, Any] | None
    different: Sequence[str] | dict[str, Any] | None
    mix: dict[Any, Any] | None
    spread: Sequence[str] | None
    roster: Any | None
    ranks: Literal["names", "choices"] | None
    rooms: Any | None
    groups_of: int | None
    read_as: Sequence[str] | dict[str, Any] | None
    header: Sequence[str] | None
    rows: Sequence[str] | None
    values: Literal["ranks", "scores"] | None
    layout: Literal["choices", "matrix", "long"] | None
    kind: Literal["pool", "two-sided"] | None
    name_column: str | None
    role_column: str | None
    question: str | None
    columns: Sequence[str] | None
    raters: Sequence[Literal["rows", "columns"]] | None
    sheets: Sequence[str] | None
    where: Sequence[str] | dict[str, Any] | None


class Recipe(TypedDict, total=False):
    agents: int | None
    seed: int | None
    others: int | None
    length: int | None
    preferences: Literal["uniform", "mallows", "euclidean"] | None
    popularity: float | None
    dispersion: float | None
    ties: float | None
    capacity: int | None
    partners: int | None
    minimum: int | None
    closable: bool | None
    supervisors: int | None
    load: int | None
    forced: int | None
    forbidden: int | None
    source: Any | None
    rules: Literal["forced", "forbidden"] | None
    target: int | None
    padding: int | None
    complete: bool | None


class Common(TypedDict, total=False):
    stability: Literal["weak", "strong", "super", "none"] | None
    time_limit: float | None
    threads: int | None
    seed: int | None


class Solving(Common, total=False):
    relax: Literal["stability", "restrictions", "both", "none"] | None
    size: Literal["any", "maximum", "perfect"] | None
    prefer: str | None
    previous: Any | None
    at_most: int | None
    method: Literal["auto", "subsets", "sat", "lp"] | None
