"""Everything that can be asked of an instance."""

import math
import os
from collections.abc import Callable, Hashable, Iterable, Iterator
from decimal import Decimal
from typing import Any, TypeVar, Unpack

from . import _answers as answers
from . import _core
from ._core import InputError
from ._files import Path, protect_inputs, source, write
from ._instance import Instance
from ._keywords import Common, Solving
from ._names import Pair, RuleLike
from ._people import AboutPeople, with_rules
from ._result import Result

Answer = TypeVar("Answer")


class Pairs(AboutPeople, total=False):
    """Rules by the caller's own names, which are added to those of the instance, and how its lists end."""

    forced: Iterable[RuleLike] | None
    forbidden: Iterable[RuleLike] | None
    exclude: Iterable[Pair] | None
    unlisted: str | None


class Rules(Pairs, Common, total=False):
    """What every question takes."""


class Options(Pairs, Solving, total=False):
    """The options of `banns solve`."""


def _numbers(instance: Instance, matching: Any, lenient: bool = False) -> list[tuple[int, int]]:
    """With `lenient`, pairs of people who have left are passed over."""
    if isinstance(matching, str | os.PathLike):
        return _core.read_matching(source(matching), instance._native, lenient)
    if isinstance(matching, Result):
        matching = matching.matching
    if matching is None:
        raise InputError("this result holds no matching; give one that does")
    if lenient and not hasattr(matching, "items"):
        matching = list(matching)
        matching = [pair for pair in matching if instance._directory.find(pair)] or matching
    return instance._directory.pairs(matching)


def _ask(
    instance: Instance,
    options: Any,
    known: frozenset[str] = Options.__optional_keys__,
    command: str = "solve",
) -> _core.Question:
    if not isinstance(instance, Instance):
        raise TypeError("the first argument must be an Instance; see Instance.pool and Instance.two_sided")
    if unknown := options.keys() - known:
        raise TypeError(
            f"unexpected keyword argument {min(unknown)!r}; the options are {', '.join(sorted(known))}"
        )
    keywords = dict(options)
    forced, forbidden = keywords.pop("forced", None), keywords.pop("forbidden", None)
    exclude, previous = keywords.pop("exclude", None), keywords.pop("previous", None)
    if keywords.get("relax", "") is None:
        raise InputError('relax is a word; for no relaxation, give relax="none"')
    if isinstance(keywords.get("prefer"), list | tuple):
        keywords["prefer"] = ",".join(keywords["prefer"])
    if keywords.get("time_limit", 0) is None:
        keywords["time_limit"] = math.inf
    rules = instance._directory.rules
    return _core.Question(
        command,
        (instance if exclude is None else instance.without(exclude))._native,
        instance._agents,
        instance._forced if forced is None else [*instance._forced, *rules(forced)],
        instance._forbidden if forbidden is None else [*instance._forbidden, *rules(forbidden)],
        with_rules(instance._people, keywords, instance._directory),
        instance._notes,
        keywords,
        None if previous is None else _numbers(instance, previous, lenient=True),
    )


def _answer(kind: type[Answer], fields: dict[str, Any]) -> Answer:
    """JSON has some fields that the class leaves out."""
    return kind(**{name: fields[name] for name in kind.__annotations__})


def _result(fields: dict[str, Any], question: _core.Question, instance: Instance) -> Result:
    if instance.unused:
        fields["unused"] = list(instance.unused)
    return Result(fields, question, instance._paths)


def _ask_plainly(instance: Instance, rules: Rules) -> _core.Question:
    return _ask(instance, rules, Rules.__optional_keys__)


def solve(
    instance: Instance,
    *,
    progress: Callable[[answers.Progress], object] | None = None,
    proof: Path | None = None,
    **options: Unpack[Options],
) -> Result:
    """Find the best matching, and prove how good it is. Infeasible is an answer, not an error.

    forced, forbidden: pairs of names, or `Rule`s. A forbidden pair can still block; one in `exclude` cannot.
    together, apart: groups of one side, each a list of names or a dict of "group", "weight" and "hard".
    mixes: dicts of "trait", and any of "value", "at_least", "at_most", "or_none", "for", "weight" and "hard".
    relax: "stability" counts blocking pairs, "restrictions" violations, and "both" their sum; or "none".
    prefer: "egalitarian", "side:NAME", "listed", "rank-maximal", "generous", "regret", "cost", "size", "even",
        "blocking", "company", "friends", "worst-off", or "changes" from `previous`; or several, parted by commas.
        ":NAME" counts one side.
    unlisted: "last" or "last:NAME" ties those whom an agent left out at the end of its list.
    size: "maximum" or "perfect".
    at_most: stop at the first matching with an objective this low.
    stability: "weak", "strong" or "super", for ties, which `seed` breaks; with "none", nothing blocks.
    time_limit: 60 seconds unless given, and None for no limit. The best so far is returned, with its bound.
    progress: called on this thread, a few times a second.
    proof: a name, for the files NAME.opb and NAME.pbp that VeriPB can check. `certified` is the bound they show.

    Ctrl-C raises KeyboardInterrupt, whose attribute `result` is the best so far.
    """
    return solve_until(None, instance, options, progress, proof=proof)


def allocate(
    instance: Instance,
    *,
    progress: Callable[[answers.Progress], object] | None = None,
    proof: Path | None = None,
    **options: Unpack[Options],
) -> Result:
    """Place everyone: as many as can be with someone they listed, and then by the best ranks.

    This is `solve` with unlisted="last", size="maximum" and prefer="listed:A,side:A" for the applicants A, or
    "listed,egalitarian" in a pool; and with stability="none" if one side ranks nobody. Each option that is given
    replaces its default.
    """
    return solve_until(None, instance, options, progress, "allocate", proof)


def solve_until(
    brake: _core.Brake | None,
    instance: Instance,
    options: Options,
    progress: Callable[[answers.Progress], object] | None = None,
    command: str = "solve",
    proof: Path | None = None,
) -> Result:
    question = _ask(instance, options, command=command)
    if proof is not None:
        for path in question.prove_as(os.fsencode(proof)):
            protect_inputs(path, instance._paths)
    fields, interrupt = question.solve(progress and (lambda *now: progress(answers.Progress(*now))), brake)
    result = _result(fields, question, instance)
    if interrupt is not None:
        interrupt.result = result  # type: ignore[attr-defined]
        raise interrupt
    return result


def check(instance: Instance, matching: Iterable[Pair] | Result | Path, **rules: Unpack[Rules]) -> Result:
    """The blocking pairs and violations of a given matching. The objective is their sum."""
    question = _ask_plainly(instance, rules)
    return _result(question.ask("view", _numbers(instance, matching)), question, instance)


def enumerate(instance: Instance, **rules: Unpack[Rules]) -> Iterator[list[Pair]]:
    """Each stable matching that obeys the rules, once, in flat memory."""
    question = _ask_plainly(instance, rules)

    def matchings() -> Iterator[list[Pair]]:
        while (matching := question.next()) is not None:
            yield matching

    return matchings()


def count(instance: Instance, **rules: Unpack[Rules]) -> int:
    """How many stable matchings obey the rules."""
    digits = _ask_plainly(instance, rules).ask("count")["count"]
    return int(Decimal(digits))  # int() alone limits the digits of a text


def pairs(instance: Instance, **rules: Unpack[Rules]) -> answers.PairClasses:
    """Which pairs are in every, some or no stable matching that obeys the rules."""
    return _answer(answers.PairClasses, _ask_plainly(instance, rules).ask("pairs"))


def partition(instance: Instance, *, seed: int = 0, time_limit: float | None = 60) -> answers.Partition:
    """Tan's stable partition, a largest internally stable matching, and a largest irreversible one."""
    found = _ask(instance, {"seed": seed, "time_limit": time_limit}).ask("partition")
    return _answer(answers.Partition, found | {"singles": [single["agent"] for single in found["singles"]]})


def explain(instance: Instance, **options: Unpack[Options]) -> answers.Reason | None:
    """Why no stable matching obeys the rules; None if one does."""
    found = _ask(instance, options).ask("explain")
    return None if found["solvable"] else _answer(answers.Reason, found | {"text": found["reason"]})


def explain_agent(
    instance: Instance,
    matching: Iterable[Pair] | Result | Path,
    agent: Hashable,
    *,
    side: int | None = None,
    **rules: Unpack[Rules],
) -> answers.AgentExplanation:
    """Why an agent did not get each better choice. `side` is 0 or 1, where both have that name."""
    number = instance._directory.agent(agent, side)
    found = _ask_plainly(instance, rules).ask("explain", _numbers(instance, matching), number)
    return _answer(answers.AgentExplanation, found)


def explain_pair(instance: Instance, pair: Pair, **options: Unpack[Options]) -> answers.PairExplanation:
    """What forcing or forbidding a pair would cost, and who would move."""
    found = _ask(instance, options).ask("explain", pair=instance._directory.pair(pair))
    for move in (*found["forced"]["moves"], *found["forbidden"]["moves"]):
        move.pop("side", None)
    forced, forbidden = (
        answers.WhatIf(then["text"], Result(then["result"]), then["moves"])
        for then in (found["forced"], found["forbidden"])
    )
    return answers.PairExplanation(Result(found["now"]), forced, forbidden)


def rule_costs(instance: Instance, **options: Unpack[Options]) -> list[tuple[str, str]]:
    """Each rule about people in words, and what `allocate` would gain without it."""
    found = _ask(instance, options, command="allocate").ask("costs")
    return [(cost["rule"], cost["text"]) for cost in found["costs"]]


def tradeoff(instance: Instance, **options: Unpack[Options]) -> answers.Tradeoff:
    """The frontier between violations and blocking pairs, with a matching at each point."""
    found = _ask(instance, options).ask("tradeoff")
    return answers.Tradeoff([answers.TradeoffPoint(**point) for point in found["points"]], found["complete"])


def convert(instance: Instance, path: Path, **options: Unpack[Options]) -> None:
    """Write the instance and its rules as .json, .txt, .csv or .xlsx, or its model as .lp, .wcnf or .opb."""
    write(path, _ask(instance, options), False, instance._paths)


class ForcedPairOracle:
    """Prepared once, says for many sets of pairs whether a stable matching holds them all."""

    def __init__(self, instance: Instance, **rules: Unpack[Rules]) -> None:
        self._oracle = _ask_plainly(instance, rules).oracle()
        self._directory = instance._directory

    def can_hold(self, forced: Iterable[Pair]) -> bool:
        return self._oracle.can_hold(self._directory.pairs(forced))
