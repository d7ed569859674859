"""Markets as forms give them: a few wishes each, and everyone to be placed."""

import itertools
import math
import random
from typing import Any

Market = dict[str, Any]
NEIGHBOURS = 20  # among whom roommates choose
SPARE_ROOM = 1.15


def favourites(rng: random.Random, names: list[str], fame: list[float], count: int) -> list[str]:
    """`fame` holds running sums of weights."""
    chosen: list[str] = []
    while len(chosen) < count:
        if (name := rng.choices(names, cum_weights=fame)[0]) not in chosen:
            chosen.append(name)
    return chosen


def with_rules(market: Market, lists: dict[str, list[str]], rng: random.Random) -> Market:
    """One in a hundred is kept from a first choice, and half as many are forced to a last."""
    taken: set[str] = set()
    market |= {"forced": [], "forbidden": []}
    for k, name in enumerate(rng.sample(sorted(lists), 3 * max(len(lists) // 200, 1))):
        kind, other = ("forced", lists[name][-1]) if k % 3 == 0 else ("forbidden", lists[name][0])
        if taken.isdisjoint((name, other)):
            taken |= {name, other}
            market[kind].append([name, other])
    return market


def rooms(people: int, wishes: int, seed: int) -> Market:
    rng = random.Random(seed)
    weights = [rng.lognormvariate(0, 0.6) for _ in range(people)]
    lists = {}
    for own in range(people):
        near = [(own + step) % people for step in range(-NEIGHBOURS // 2, NEIGHBOURS // 2 + 1) if step != 0]
        fame = list(itertools.accumulate(weights[k] for k in near))
        lists[f"r{own}"] = favourites(rng, [f"r{k}" for k in near], fame, wishes)
    return with_rules({"preferences": lists}, lists, rng)


def places(students: int, count: int, wishes: int, wishes_back: int, seed: int) -> Market:
    """Each place names `wishes_back` of those who named it."""
    rng = random.Random(seed)
    names = [f"p{k}" for k in range(count)]
    fame = list(itertools.accumulate(rng.lognormvariate(0, 0.6) for _ in names))
    lists = {f"s{k}": favourites(rng, names, fame, wishes) for k in range(students)}
    applicants: dict[str, list[str]] = {name: [] for name in names}
    for student, own in lists.items():
        for name in own:
            applicants[name].append(student)
    second = {
        "name": "places",
        "preferences": {
            name: rng.sample(own, min(wishes_back, len(own))) for name, own in applicants.items()
        },
        "capacities": dict.fromkeys(names, math.ceil(SPARE_ROOM * students / count)),
    }
    return with_rules({"sides": [{"name": "students", "preferences": lists}, second]}, lists, rng)
