"""The result of a solve."""

import html
from collections.abc import Sequence
from typing import Any, Literal, NotRequired, TypedDict

from . import _core
from ._core import InputError
from ._files import Path, write
from ._names import Pair
from ._reading import Unused

SHOWN = 20


class Member(TypedDict):
    agent: Any
    side: NotRequired[str]


class Place(Member):
    filled: int
    capacity: int
    minimum: NotRequired[int]


class Load(TypedDict):
    supervisor: str
    filled: int
    capacity: int | None
    minimum: NotRequired[int]


class Loner(TypedDict):
    agent: Any
    text: str


class Choices(TypedDict):
    by_rank: list[int]
    alone: int
    unlisted: int
    side: NotRequired[str]


class RulePairs(TypedDict):
    forced: list[Pair]
    forbidden: list[Pair]
    together: NotRequired[list[list[Any]]]
    apart: NotRequired[list[list[Any]]]
    mixes: NotRequired[list[dict[str, Any]]]


class Preference(TypedDict):
    by: str
    value: Any  # a number, or for a profile a list of them
    bound: Any  # a number, or for a profile None
    proved: bool


def printable(name: object) -> str:
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(name))


class Result:
    """The fields of the JSON result, with pairs as tuples of the caller's own names."""

    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    objective: int | None
    bound: int | None
    certified: int | None = None  # with a proof: the bound that it shows, or True for infeasible
    matching: list[Pair] | None = None
    unmatched: list[Member]
    blocking_pairs: list[Pair]
    violations: RulePairs
    statistics: dict[str, int] | None = None
    choices: Sequence[Choices] = ()
    places: Sequence[Place] = ()
    supervisors: Sequence[Load] = ()
    closed: Sequence[Any] = ()
    blocking_closures: Sequence[Any] = ()
    shortfalls: Sequence[str] = ()
    without_company: Sequence[Loner] = ()
    preference: Preference | None = None
    preferences: Sequence[Preference] = ()
    lottery: dict[str, int] | None = None
    reason: str | None = None
    conflict: RulePairs | None = None
    minimal: bool | None = None
    odd_cycles: Sequence[list[Any]] = ()
    method: str
    warnings: list[str]
    unused: Sequence[Unused] = ()
    seconds: dict[str, float]
    verdict: str

    def __init__(
        self, fields: dict[str, Any], question: _core.Question | None = None, inputs: Sequence[str] = ()
    ):
        if fields["matching"] is not None:
            fields.setdefault("places", [])
        self.__dict__ = fields
        self._origin = question, inputs

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Result.__annotations__}

    def write(self, path: Path) -> None:
        """Write a .csv, .xlsx, .json, .html or .txt file, whole or not at all."""
        question, inputs = self._origin
        if question is None:
            raise InputError(
                "this result does not hold its instance; use banns.check(instance, result.matching).write"
            )
        write(path, question, True, inputs)

    def __getstate__(self) -> dict[str, Any]:
        return self.to_dict()

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _origin=(None, ()))

    def __eq__(self, other: object) -> bool:
        """Times aside."""
        return isinstance(other, Result) and self.to_dict() | {"seconds": 0} == other.to_dict() | {
            "seconds": 0
        }

    def _rows(self) -> list[tuple[str, str]]:
        pairs = self.matching or []
        rows = [(printable(a), printable(b)) for a, b in pairs[:SHOWN]]
        if len(pairs) > SHOWN:
            rows.append(("...", f"and {len(pairs) - SHOWN} more pairs"))
        for label, items in (
            ("Unmatched:", [printable(member["agent"]) for member in self.unmatched[: SHOWN + 1]]),
            ("Closed:", [printable(place) for place in self.closed[: SHOWN + 1]]),
            ("Blocking:", [f"{printable(a)} - {printable(b)}" for a, b in self.blocking_pairs[: SHOWN + 1]]),
        ):
            if items:
                rows.append((label, ", ".join(items[:SHOWN]) + (", ..." if len(items) > SHOWN else "")))
        return rows

    def __repr__(self) -> str:
        rows = self._rows()
        width = max((len(a) for a, _ in rows), default=0)
        return "\n".join([f"{self.status}: {self.verdict}", *(f"  {a:{width}}  {b}" for a, b in rows)])

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><td>{html.escape(a)}</td><td>{html.escape(b)}</td></tr>" for a, b in self._rows()
        )
        return f'<div class="tex2jax_ignore"><p><b>{self.status}</b>: {html.escape(self.verdict)}</p><table>{rows}</table></div>'
