"""Integer models of the markets with rules about people. All criteria go into one objective."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from model import FREE, Model
from wishes import Market

Sum = dict[int, int]
LARGEST_FOR_CIRCLES = 5  # with more beds, the sets are too many to write out


def friend_points(market: Market) -> dict[str, dict[str, int]]:
    friends = market["sides"][0].get("friends", {})
    longest = max(map(len, friends.values()), default=0)
    return {a: {b: longest - k for k, b in enumerate(named)} for a, named in friends.items()}


class Levels(Model):
    """Sums that are never negative, each weighed above all that follow."""

    def __init__(self) -> None:
        super().__init__()
        self.ranges: list[int] = []
        self.offsets: list[int] = []

    def add_level(self, terms: Sum, most: int, offset: int = 0) -> None:
        self.objective = {x: cost * (most + 1) for x, cost in self.objective.items()}
        for x, cost in terms.items():
            self.objective[x] = self.objective.get(x, 0) + cost
        self.ranges.append(most + 1)
        self.offsets.append(offset)

    def values(self, packed: int) -> list[int]:
        values = []
        for size, offset in zip(reversed(self.ranges), reversed(self.offsets), strict=True):
            packed, value = divmod(packed, size)
            values.append(value + offset)
        return values[::-1]


class Seats(Levels):
    """A rule about people can depend on any stranger, so each pair that suits has a variable."""

    def __init__(self, market: Market, criteria: Sequence[str]) -> None:
        super().__init__()
        self.market = market
        self.people, self.places = market["sides"]
        self.seats = {
            a: {b: self.variable() for b in self.places["preferences"] if self.suit(a, b)}
            for a in self.people["preferences"]
        }
        self.ranks = {
            a: {b: k + 1 for k, tie in enumerate(own) for b in (tie if isinstance(tie, list) else [tie])}
            for a, own in self.people["preferences"].items()
        }
        self.count = {a: self.people.get("capacities", {}).get(a, 1) for a in self.seats}
        self.meetings: dict[tuple[str, ...], list[int]] = {}
        for a in self.seats:
            self.add_person(a)
        for place in self.places["preferences"]:
            self.add_place(place)
        for supervisor in self.places.get("supervisors", {}).values():
            self.rows.append((self.load_of(supervisor["places"]), 0, supervisor["capacity"]))
        for criterion in criteria:
            getattr(self, "prefer_" + criterion.partition(":")[0])()

    def suit(self, a: str, b: str) -> bool:
        own, theirs = self.people.get("traits", {}), self.places.get("traits", {})
        return all(own[t][a] != theirs[t][b] for t in self.market.get("different", ()) if t in own)

    def rank(self, a: str, b: str) -> int:
        return self.ranks[a].get(b, len(self.people["preferences"][a]) + 1)

    def load_of(self, places: Sequence[str], people: Sequence[str] | None = None) -> list[tuple[int, int]]:
        asked = self.seats if people is None else people
        return [(self.seats[a][b], 1) for a in asked for b in places if b in self.seats[a]]

    def add_person(self, a: str) -> None:
        self.rows.append(([(x, 1) for x in self.seats[a].values()], self.count[a], self.count[a]))
        for trait in set(self.market.get("different", ())) - set(self.people.get("traits", {})):
            alike = defaultdict(list)
            for b, x in self.seats[a].items():
                alike[self.places["traits"][trait][b]].append((x, 1))
            self.rows += [(terms, 0, 1) for terms in alike.values()]

    def add_place(self, place: str) -> None:
        capacity = self.places["capacities"][place]
        self.add_none_or_between(
            self.load_of([place]), self.places.get("minimums", {}).get(place, 0), capacity
        )
        for mix in self.market.get("mixes", ()):
            holders = [a for a, value in self.people["traits"][mix["trait"]].items() if value == mix["value"]]
            self.add_none_or_between(self.load_of([place], holders), mix["at_least"], capacity)
        for trait in self.market.get("same", ()):
            values = self.people["traits"][trait]
            chosen = {value: self.variable() for value in sorted(set(values.values()))}
            self.rows.append(([(y, 1) for y in chosen.values()], 0, 1))
            for value, y in chosen.items():
                holders = [a for a in values if values[a] == value]
                self.rows.append(([*self.load_of([place], holders), (y, -capacity)], -FREE, 0))
        for sign, kind, low, high in ((-1, "together", 0, 0), (1, "apart", 0, 1)):
            for group in self.market.get(kind, ()):
                both = zip(group, (1, sign), strict=True)
                if terms := [(self.seats[a][place], by) for a, by in both if place in self.seats[a]]:
                    self.rows.append((terms, low, high))

    def add_none_or_between(self, terms: list[tuple[int, int]], least: int, most: int) -> None:
        if least == 0:
            self.rows.append((terms, 0, most))
            return
        is_used = self.variable()
        self.rows += [([*terms, (is_used, -least)], 0, FREE), ([*terms, (is_used, -most)], -FREE, 0)]

    def prefer_listed(self) -> None:
        seats = sum(self.count.values())
        missed = {x: 1 for a, own in self.seats.items() for b, x in own.items() if b not in self.ranks[a]}
        self.add_level(missed, seats, -seats)

    def prefer_side(self) -> None:
        ranks = {x: self.rank(a, b) for a, own in self.seats.items() for b, x in own.items()}
        self.add_level(ranks, sum(self.count.values()) * max(ranks.values()))

    def prefer_regret(self) -> None:
        worst = max(self.rank(a, b) for a, own in self.seats.items() for b in own)
        reached = [self.variable() for _ in range(worst)]
        for a, own in self.seats.items():
            for k, y in enumerate(reached):
                self.rows.append(
                    ([*((x, 1) for b, x in own.items() if self.rank(a, b) > k), (y, -1)], -FREE, 0)
                )
        self.add_level(dict.fromkeys(reached, 1), worst)

    def prefer_even(self) -> None:
        steps: dict[int, int] = {}
        for supervisor in self.places["supervisors"].values():
            own = {self.variable(): 2 * k + 1 for k in range(supervisor["capacity"])}
            self.rows.append(([*self.load_of(supervisor["places"]), *((u, -1) for u in own)], 0, 0))
            steps |= own
        self.add_level(steps, sum(steps.values()))

    def unmet(self, a: str, friends: Sequence[str]) -> int:
        for pair in {tuple(sorted((a, b))) for b in friends} - set(self.meetings):
            self.meetings[pair] = []
            for place in self.seats[a]:
                self.meetings[pair].append(y := self.variable())
                self.rows += [([(y, 1), (self.seats[one][place], -1)], -FREE, 0) for one in pair]
        ways = [(y, 1) for b in friends for y in self.meetings[tuple(sorted((a, b)))]]
        self.rows.append(([*ways, (missed := self.variable(), 1)], 1, FREE))
        return missed

    def prefer_company(self) -> None:
        friends = self.people["friends"]
        self.add_level({self.unmet(a, named): 1 for a, named in friends.items()}, len(friends))

    def prefer_friends(self) -> None:
        points: Counter[tuple[str, str]] = Counter()
        for a, named in friend_points(self.market).items():
            for b, worth in named.items():
                points[min(a, b), max(a, b)] += worth
        self.add_level(
            {self.unmet(a, [b]): worth for (a, b), worth in points.items()}, points.total(), -points.total()
        )


class Circles(Levels):
    """For rooms of one size and one gender: a variable for each connected set of friends, and counts of the ways
    to fill a room. Two who are to be apart are only kept out of one set, which makes it a little easier."""

    def __init__(self, market: Market) -> None:
        super().__init__()
        people, rooms = market["sides"]
        points, gender = friend_points(market), people["traits"]["gender"]
        beds = max(rooms["capacities"].values())
        circles = {circle: self.variable() for circle in self.connected_sets(market, beds)}
        covers, by_size = defaultdict(list), defaultdict(list)
        for circle, x in circles.items():
            by_size[gender[min(circle)], len(circle)].append((x, 1))
            for a in circle:
                covers[a].append((x, 1))
        self.rows += [(terms, 1, 1) for terms in covers.values()]
        used = []
        for kind, parts in itertools.product(sorted(set(gender.values())), self.divisions(beds)):
            for bit in range(len(rooms["capacities"]).bit_length()):
                used.append((z := self.variable(), 2**bit))
                for size, times in Counter(parts).items():
                    by_size[kind, size].append((z, -times * 2**bit))
        self.rows += [(used, 0, len(rooms["capacities"])), *((terms, -FREE, 0) for terms in by_size.values())]
        total = sum(sum(own.values()) for own in points.values())
        self.add_level({}, 0)
        self.add_level(
            {x: sum(circle.isdisjoint(points[a]) for a in circle) for circle, x in circles.items()},
            len(points),
        )
        self.add_level({}, 0, len(points))
        lost = {
            x: sum(worth for a in circle for b, worth in points[a].items() if b not in circle)
            for circle, x in circles.items()
        }
        self.add_level(lost, total, -total)

    @staticmethod
    def divisions(beds: int) -> list[tuple[int, ...]]:
        sizes = range(1, beds + 1)
        return [
            parts
            for count in sizes
            for parts in itertools.combinations_with_replacement(sizes, count)
            if sum(parts) == beds
        ]

    @staticmethod
    def connected_sets(market: Market, beds: int) -> Iterator[frozenset[str]]:
        near = defaultdict(set)
        for a, named in market["sides"][0]["friends"].items():
            for b in named:
                near[a].add(b)
                near[b].add(a)
        sets = {frozenset([a]) for a in market["sides"][0]["preferences"]}
        for _ in range(beds):
            sets = {own for own in sets if not any(own.issuperset(group) for group in market["apart"])}
            yield from sorted(sets, key=sorted)
            sets = {own | {b} for own in sets for a in own for b in near[a] - own}


def model_for(market: Market, criteria: Sequence[str]) -> Levels:
    people, places = market["sides"]
    are_rooms = not any(people["preferences"].values())
    is_small = max(places["capacities"].values()) <= LARGEST_FOR_CIRCLES
    return Circles(market) if are_rooms and is_small else Seats(market, criteria)
