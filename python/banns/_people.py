"""Traits and the rules about people, from the forms in which they are given to agent numbers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypedDict

from . import _core
from ._core import InputError
from ._names import Directory, whole

if TYPE_CHECKING:
    from ._core import _Group, _Mix, _People

Values = Mapping[str, Mapping[Any, Any]]
GroupLike = Sequence[Any] | Mapping[str, Any]
NOBODY: "_People" = ((), (), ())
MOST_PARTNERS = 10**9


class Traits(TypedDict, total=False):
    traits: Values | tuple[Values, Values] | None
    same: Iterable[str] | None
    different: Iterable[str] | None
    friends: Mapping[Any, Iterable[Any]] | None


class AboutPeople(TypedDict, total=False):
    together: Iterable[GroupLike] | None
    apart: Iterable[GroupLike] | None
    mixes: Iterable[Mapping[str, Any]] | None


def add_traits(builder: _core.NumberedBuilder, given: Traits, directory: Directory) -> None:
    traits = given.get("traits") or {}
    by_side: Iterable[tuple[int | None, Values]] = (
        enumerate(traits) if isinstance(traits, tuple) else [(None, traits)]
    )
    for side, table in by_side:
        for trait, values in table.items():
            for name, value in values.items():
                for one in value if isinstance(value, list | tuple | set) else [value]:
                    if one is not None and one == one:  # NaN is no value
                        builder.add_trait(directory.agent(name, side), str(trait), _text(one))
    for same, names in ((True, given.get("same")), (False, given.get("different"))):
        for trait in [names] if isinstance(names, str) else names or ():
            builder.add_trait_rule(str(trait), same)
    for name, named in (given.get("friends") or {}).items():
        if isinstance(named, str):
            raise InputError(f"the friends of {name!r} must be a list of names, best first")
        ties = [each if isinstance(each, list | set) else [each] for each in named]
        builder.set_friends(directory.agent(name, 0), [[directory.agent(b, 0) for b in tie] for tie in ties])


def with_rules(people: "_People", keywords: dict[str, Any], directory: Directory) -> "_People":
    """Takes together, apart and mixes out of the keywords."""
    together, apart, mixes = (keywords.pop(kind, None) or () for kind in ("together", "apart", "mixes"))
    return (
        [*people[0], *(_group(rule, directory) for rule in together)],
        [*people[1], *(_group(rule, directory) for rule in apart)],
        [*people[2], *(_mix(rule, directory) for rule in mixes)],
    )


def _text(value: Any) -> str:
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _check_keys(rule: Any, *keys: str) -> None:
    if not isinstance(rule, Mapping) or keys[0] not in rule or not set(rule) <= set(keys):
        raise InputError(
            f"a dict with the key {keys[0]!r}, and any of {keys[1:]!r}, belongs here, not {rule!r}"
        )


def _agents(names: Any, directory: Directory, sides: Iterable[int]) -> list[int]:
    """On the first of these sides that has all the names."""
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise InputError(f"a list of names belongs here, not {names!r}; give groups as in [('Ana', 'Bo')]")
    names = list(names)
    side = next((s for s in sides if all(name in directory.numbers[s] for name in names)), None)
    return [directory.agent(name, side) for name in names]


def _group(rule: GroupLike, directory: Directory) -> "_Group":
    given = rule if isinstance(rule, Mapping) else {"group": rule}
    _check_keys(given, "group", "weight", "hard")
    group = _agents(given["group"], directory, range(len(directory.numbers)))
    return group, whole(given.get("weight", 1), "a weight"), bool(given.get("hard"))


def _mix(rule: Mapping[str, Any], directory: Directory) -> "_Mix":
    _check_keys(rule, "trait", "value", "at_least", "at_most", "or_none", "for", "weight", "hard")
    value, most, places = rule.get("value"), rule.get("at_most"), rule.get("for")

    def count(number: Any) -> int:
        return max(-1, min(whole(number, "a number of partners"), MOST_PARTNERS))

    return (
        str(rule["trait"]),
        None if value is None else _text(value),
        count(rule.get("at_least", 0)),
        None if most is None else count(most),
        bool(rule.get("or_none")),
        None if places is None else _agents(places, directory, reversed(range(len(directory.numbers)))),
        whole(rule.get("weight", 1), "a weight"),
        bool(rule.get("hard")),
    )
