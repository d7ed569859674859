"""Everything that can be asked of an instance."""

import os
from collections.abc import Callable, Hashable, Iterable, Iterator
from decimal import Decimal
from typing import Any, Literal, TypedDict, Unpack

from . import _answers as answers
from . import _core
from ._core import InputError
from ._files import Path, source, write
from ._instance import Instance
from ._names import Pair, RuleLike, whole
from ._result import Result


class Rules(TypedDict, total=False):
    """What every question takes. Rules are added to those of the instance."""

    forced: Iterable[RuleLike] | None
    forbidden: Iterable[RuleLike] | None
    exclude: Iterable[Pair] | None
    stability: Literal["weak", "strong", "super"]
    time_limit: float | None
    threads: int | None
    seed: int


class Options(Rules, total=False):
    """The options of `banns solve`."""

    relax: Literal["stability", "restrictions", "both", "none"]
    size: Literal["any", "maximum", "perfect"] | None
    prefer: str | None
    previous: Iterable[Pair] | Result | Path | None
    at_most: int | None
    method: Literal["auto", "subsets", "sat", "lp"]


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
    instance: Instance, options: Any, known: frozenset[str] = Options.__optional_keys__
) -> _core.Question:
    if not isinstance(instance, Instance):
        raise TypeError("the first argument must be an Instance; see Instance.pool and Instance.two_sided")
    if unknown := options.keys() - known:
        raise TypeError(
            f"unexpected keyword argument {min(unknown)!r}; the options are {', '.join(sorted(known))}"
        )
    get = options.get
    forced, forbidden, previous = get("forced"), get("forbidden"), get("previous")
    at_most, limit, seed = get("at_most"), get("time_limit", 60), get("seed", 0)
    if (previous is None) == (get("prefer") == "changes"):
        raise InputError('prefer="changes" and previous= go together; give both')
    if not 0 <= seed < 2**64:
        raise InputError("the seed is out of range; use a whole number from 0 to 2**64 - 1")
    if get("relax", "") is None:
        raise InputError('relax is a word; for no relaxation, give relax="none"')
    rules = instance._directory.rules
    return _core.Question(
        (instance if get("exclude") is None else instance.without(options["exclude"]))._native,
        instance._agents,
        instance._forced if forced is None else [*instance._forced, *rules(forced)],
        instance._forbidden if forbidden is None else [*instance._forbidden, *rules(forbidden)],
        get("relax", "stability"),
        get("stability", "weak"),
        get("size") or "any",
        get("prefer") or "",
        () if previous is None else _numbers(instance, previous, lenient=True),
        None if at_most is None else whole(at_most, "at_most"),
        get("method", "auto"),
        float("inf") if limit is None else limit,
        get("threads") or 0,
        seed,
    )


def _ask_plainly(instance: Instance, rules: Rules) -> _core.Question:
    return _ask(instance, rules, Rules.__optional_keys__)


def solve(
    instance: Instance,
    *,
    progress: Callable[[answers.Progress], object] | None = None,
    **options: Unpack[Options],
) -> Result:
    """Find the best matching, and prove how good it is. Infeasible is an answer, not an error.

    forced, forbidden: pairs of names, or `Rule`s. A forbidden pair can still block; one in `exclude` cannot.
    relax: "stability" counts blocking pairs, "restrictions" violations, and "both" their sum; or "none".
    prefer: "egalitarian", "side:NAME", "regret", "cost", "size", or "changes" from `previous`.
    size: "maximum" or "perfect".
    at_most: stop at the first matching with an objective this low.
    stability: "weak", "strong" or "super", for ties, which `seed` breaks.
    time_limit: 60 seconds unless given, and None for no limit. The best so far is returned, with its bound.
    progress: called on this thread, a few times a second.

    Ctrl-C raises KeyboardInterrupt, whose attribute `result` is the best so far.
    """
    question = _ask(instance, options)
    fields, interrupt = question.solve(progress and (lambda *now: progress(answers.Progress(*now))))
    fields["warnings"][:0] = instance._notes
    result = Result(fields, question, instance._paths)
    if interrupt is not None:
        interrupt.result = result  # type: ignore[attr-defined]
        raise interrupt
    return result


def check(instance: Instance, matching: Iterable[Pair] | Result | Path, **rules: Unpack[Rules]) -> Result:
    """The blocking pairs and violations of a given matching. The objective is their sum."""
    question = _ask_plainly(instance, rules)
    return Result(question.check(_numbers(instance, matching)), question, instance._paths)


def enumerate(instance: Instance, **rules: Unpack[Rules]) -> Iterator[list[Pair]]:
    """Each stable matching that obeys the rules, once, in flat memory."""
    question = _ask_plainly(instance, rules)

    def matchings() -> Iterator[list[Pair]]:
        while (matching := question.next()) is not None:
            yield matching

    return matchings()


def count(instance: Instance, **rules: Unpack[Rules]) -> int:
    """How many stable matchings obey the rules."""
    return int(Decimal(_ask_plainly(instance, rules).count()))  # int() alone limits the digits of a text


def pairs(instance: Instance, **rules: Unpack[Rules]) -> answers.PairClasses:
    """Which pairs are in every, some or no stable matching that obeys the rules."""
    return answers.PairClasses(**_ask_plainly(instance, rules).pairs())


def partition(instance: Instance, *, seed: int = 0, time_limit: float | None = 60) -> answers.Partition:
    """Tan's stable partition, a largest internally stable matching, and a largest irreversible one."""
    return answers.Partition(**_ask(instance, {"seed": seed, "time_limit": time_limit}).partition())


def explain(instance: Instance, **options: Unpack[Options]) -> answers.Reason | None:
    """Why no stable matching obeys the rules; None if one does."""
    found = _ask(instance, options).explain()
    return None if found is None else answers.Reason(**found)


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
    return answers.AgentExplanation(
        **_ask_plainly(instance, rules).explain_agent(_numbers(instance, matching), number)
    )


def explain_pair(instance: Instance, pair: Pair, **options: Unpack[Options]) -> answers.PairExplanation:
    """What forcing or forbidding a pair would cost, and who would move."""
    found = _ask(instance, options).explain_pair(instance._directory.pair(pair))
    forced, forbidden = (
        answers.WhatIf(then["text"], Result(then["result"]), then["moves"])
        for then in (found["forced"], found["forbidden"])
    )
    return answers.PairExplanation(Result(found["now"]), forced, forbidden)


def tradeoff(instance: Instance, **options: Unpack[Options]) -> answers.Tradeoff:
    """The frontier between violations and blocking pairs, with a matching at each point."""
    found = _ask(instance, options).tradeoff()
    return answers.Tradeoff([answers.TradeoffPoint(**point) for point in found["points"]], found["complete"])


def convert(instance: Instance, path: Path, **options: Unpack[Options]) -> None:
    """Write the instance and its rules as .json, .txt, .csv or .xlsx, or its model as .lp or .wcnf."""
    write(path, _ask(instance, options), False, instance._paths)


class ForcedPairOracle:
    """Prepared once, says for many sets of pairs whether a stable matching holds them all."""

    def __init__(self, instance: Instance, **rules: Unpack[Rules]) -> None:
        self._oracle = _ask_plainly(instance, rules).oracle()
        self._directory = instance._directory

    def can_hold(self, forced: Iterable[Pair]) -> bool:
        return self._oracle.can_hold(self._directory.pairs(forced))
