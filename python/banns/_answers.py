"""What the other questions return."""

from dataclasses import dataclass
from typing import Any, TypedDict

from ._names import Pair
from ._result import Result, RulePairs


class Refusal(TypedDict):
    choice: Any
    rank: int
    cause: str
    text: str


class Move(TypedDict):
    agent: Any
    lost: list[Any]
    gained: list[Any]


@dataclass(frozen=True)
class Progress:
    objective: int | None
    bound: int
    seconds: float


@dataclass(frozen=True)
class PairClasses:
    solvable: bool
    always: list[Pair]
    sometimes: list[Pair]
    never: list[Pair]


@dataclass(frozen=True)
class Partition:
    pairs: list[Pair]
    odd_cycles: list[list[Any]]
    singles: list[Any]
    internally_stable: list[Pair]
    irreversible: list[Pair]


@dataclass(frozen=True)
class Reason:
    text: str
    conflict: RulePairs
    minimal: bool
    odd_cycles: list[list[Any]]

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class AgentExplanation:
    partners: list[Any]
    text: str
    refusals: list[Refusal]

    def __str__(self) -> str:
        return "\n".join([self.text, *(refusal["text"] for refusal in self.refusals)])


@dataclass(frozen=True)
class WhatIf:
    text: str
    result: Result
    moves: list[Move]


@dataclass(frozen=True)
class PairExplanation:
    now: Result
    forced: WhatIf
    forbidden: WhatIf

    def __str__(self) -> str:
        return f"{self.forced.text}\n{self.forbidden.text}"


@dataclass(frozen=True)
class TradeoffPoint:
    violations: int
    blocking_pairs: int
    proved: bool
    matching: list[Pair]


@dataclass(frozen=True)
class Tradeoff:
    points: list[TradeoffPoint]
    complete: bool
