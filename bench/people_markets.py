"""Markets with rules about people, periods and friends."""

import math
import random

from wishes import Market, places

WISHES = 5
PEOPLE_PER_RULE = 12
SHARE_OF_WOMEN = 0.35
SPARE_SEATS = 2
DEPARTMENTS = 8
FRIENDS = 3
NEIGHBOURS = 10  # on either side, among whom most friends are
SHARE_OF_FAR_FRIENDS = 0.1


def with_groups(people: int, count: int, seed: int, rules: int | None) -> tuple[Market, random.Random]:
    """Places that rank nobody, and pairs of people who go together or stay apart."""
    rng = random.Random(seed)
    market: Market = places(people, count, WISHES, 0, seed) | {"forced": [], "forbidden": []}
    second = market["sides"][1]
    second["capacities"] = {name: seats + SPARE_SEATS for name, seats in second["capacities"].items()}
    names = rng.sample(sorted(market["sides"][0]["preferences"]), 2 * (rules or people // PEOPLE_PER_RULE))
    pairs = [names[k : k + 2] for k in range(0, len(names), 2)]
    return market | {"together": pairs[::2], "apart": pairs[1::2]}, rng


def teams(people: int, count: int, seed: int, rules: int | None = None) -> Market:
    """Each team has three or more, or closes; and no woman is alone in one."""
    market, rng = with_groups(people, count, seed, rules)
    first, second = market["sides"]
    first["traits"] = {
        "gender": {a: "f" if rng.random() < SHARE_OF_WOMEN else "m" for a in first["preferences"]}
    }
    second |= {"minimums": dict.fromkeys(second["preferences"], 3), "closable": list(second["preferences"])}
    return market | {"mixes": [{"trait": "gender", "value": "f", "at_least": 2, "or_none": True}]}


def mentors(people: int, count: int, seed: int) -> Market:
    """Nobody has a mentor of their own department."""
    market, rng = with_groups(people, count, seed, None)
    for side in market["sides"]:
        side["traits"] = {
            "department": {name: str(rng.randrange(DEPARTMENTS)) for name in side["preferences"]}
        }
    return market | {"different": ["department"]}


def loads(people: int, seed: int) -> Market:
    """Each supervisor has three projects of two places, and takes five."""
    market: Market = places(people, 3 * (people // 4), WISHES, 0, seed) | {"forced": [], "forbidden": []}
    second = market["sides"][1]
    names = list(second["preferences"])
    second["capacities"] = dict.fromkeys(names, 2)
    second["supervisors"] = {
        f"v{k}": {"places": names[k : k + 3], "capacity": 5} for k in range(0, len(names), 3)
    }
    return market


def with_runs(market: Market, runs: dict[str, list[str]], seats: int) -> Market:
    """A wish for a place ties its runs."""
    first, second = market["sides"]
    first["preferences"] = {a: [runs[b] for b in own] for a, own in first["preferences"].items()}
    names = [run for own in runs.values() for run in own]
    second |= {"preferences": {run: [] for run in names}, "capacities": dict.fromkeys(names, seats)}
    return market | {"ranks": "choices", "forced": [], "forbidden": []}


def periods(people: int, count: int, days: int, seed: int) -> Market:
    """Every place runs in every period, and some pairs stay apart in all."""
    market = places(people, count, days + 2, 0, seed)
    first, second = market["sides"]
    runs = {b: [f"{b} {day}" for day in range(days)] for b in second["preferences"]}
    market = with_runs(market, runs, math.ceil(1.15 * people / count))
    first["capacities"] = dict.fromkeys(first["preferences"], days)
    parts = {run: run.split() for run in second["preferences"]}
    second["traits"] = {
        trait: {run: own[k] for run, own in parts.items()} for k, trait in enumerate(("place", "period"))
    }
    return market | {"different": ["place", "period"], "apart": pairs_apart(list(first["preferences"]))}


def topics(people: int, count: int, seed: int) -> Market:
    """Every other topic has two teams. A team has three to five, or closes."""
    market = places(people, count, WISHES + 2, 0, seed)
    second = market["sides"][1]
    runs = {b: [f"{b} {team}" for team in "ab"[: 1 + k % 2]] for k, b in enumerate(second["preferences"])}
    market = with_runs(market, runs, 5)
    second |= {"minimums": dict.fromkeys(second["preferences"], 3), "closable": list(second["preferences"])}
    return market


def pairs_apart(names: list[str]) -> list[list[str]]:
    return [names[k : k + 2] for k in range(0, len(names) - 1, 2 * PEOPLE_PER_RULE)]


def friends_among(names: list[str], count: int, rng: random.Random) -> dict[str, list[str]]:
    """The people stand in a ring, and the nearer two are, the likelier one names the other."""
    lists: dict[str, list[str]] = {}
    for k, name in enumerate(names):
        named: dict[str, None] = {}
        while len(named) < count:
            step = math.ceil(rng.triangular(0, NEIGHBOURS, 0)) * rng.choice((-1, 1))
            other = (
                rng.choice(names) if rng.random() < SHARE_OF_FAR_FRIENDS else names[(k + step) % len(names)]
            )
            named |= {} if other == name else {other: None}
        lists[name] = list(named)
    return lists


def cabins(people: int, beds: int, seed: int) -> Market:
    """Half are girls and half boys, and a cabin has one gender."""
    rng, half = random.Random(seed), people // 2
    friends = {
        a: own
        for g in "fm"
        for a, own in friends_among([f"{g}{k}" for k in range(half)], FRIENDS, rng).items()
    }
    rooms = [f"cabin {k}" for k in range(2 * math.ceil(half / beds))]
    first = {
        "name": "students",
        "preferences": {a: [] for a in friends},
        "friends": friends,
        "traits": {"gender": {a: a[0] for a in friends}},
    }
    second = {
        "name": "places",
        "preferences": {room: [] for room in rooms},
        "capacities": dict.fromkeys(rooms, beds),
    }
    return {"sides": [first, second], "same": ["gender"], "apart": pairs_apart(list(friends))}


def clubs(people: int, count: int, seed: int) -> Market:
    """Wishes for places, and two friends each."""
    market: Market = places(people, count, FRIENDS + 1, 0, seed) | {"forced": [], "forbidden": []}
    first = market["sides"][0]
    first["friends"] = friends_among(list(first["preferences"]), 2, random.Random(seed))
    return market
