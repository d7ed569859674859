"""Rules about people, periods and friends: banns.allocate beside HiGHS and CP-SAT."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import banns
from people_markets import cabins, clubs, loads, mentors, periods, teams, topics
from wishes import Market

SEEDS = 3
PEERS = ("highs", "cp-sat")
PLAIN = "listed:students,side:students"
WITH_FRIENDS = "listed:students,company,side:students,friends"
SHORT_LIMIT = 2
PEERS_LONG_LIMIT = 60

Make = Callable[[int], Market]
PROVED: list[tuple[str, Make, str]] = [
    ("120 in 24 teams", partial(teams, 120, 24), PLAIN),
    ("400 in 80 teams", partial(teams, 400, 80), PLAIN),
    ("120 with 40 mentors", partial(mentors, 120, 40), PLAIN),
    ("400 with 130 mentors", partial(mentors, 400, 130), PLAIN),
    ("200 with even loads", partial(loads, 200), "listed:students,even:places,side:students"),
    ("150 over 3 periods", partial(periods, 150, 10, 3), PLAIN),
    (
        "416 in 160 teams, by the worst rank",
        partial(topics, 416, 107),
        "listed:students,regret:students,side:students",
    ),
    ("48 in rooms of 3", partial(cabins, 48, 3), WITH_FRIENDS),
    ("120 in rooms of 4", partial(cabins, 120, 4), WITH_FRIENDS),
    ("40 in 6 clubs, with friends", partial(clubs, 40, 6), WITH_FRIENDS),
]
# With whether CP-SAT is asked.
LARGE: list[tuple[str, Make, str, bool]] = [
    ("5,000 in 1,000 teams, with 200 rules", partial(teams, 5000, 1000, rules=200), PLAIN, False),
    ("1,000 over 5 periods", partial(periods, 1000, 30, 5), PLAIN, False),
    ("600 in rooms of 8", partial(cabins, 600, 8), WITH_FRIENDS, True),
    ("200 in 14 clubs, with friends", partial(clubs, 200, 14), WITH_FRIENDS, True),
]


class Run(NamedTuple):
    values: list[int] | None
    is_proved: bool
    seconds: float  # the limit, for one that proves nothing


def by_banns(path: Path, prefer: str, limit: float, threads: int) -> banns.Result:
    return banns.allocate(banns.read(path, unlisted="last"), prefer=prefer, time_limit=limit, threads=threads)


def by_peer(peer: str, path: Path, prefer: str, limit: float, threads: int) -> Run:
    script = Path(__file__).with_name("people_peer.py")
    command = [sys.executable, str(script), peer, str(path), prefer, str(limit), str(threads)]
    return Run(*json.loads(subprocess.check_output(command)))


def race(path: Path, prefer: str, limit: float, threads: int) -> list[float]:
    """The seconds of Banns and of each peer."""
    result = by_banns(path, prefer, limit, threads)
    ours = [preference["value"] for preference in result.preferences]
    runs = [by_peer(peer, path, prefer, limit, threads) for peer in PEERS]
    for k, theirs in enumerate(runs):
        if theirs.values is None or not ours:
            continue
        if result.status == "optimal" and theirs.values < ours:
            sys.exit(f"{PEERS[k]} found {theirs.values}, which beats the optimum {ours}")
        if theirs.is_proved and theirs.values > ours:
            print(
                f"{PEERS[k]} calls {theirs.values} optimal, and a checked matching has {ours}",
                file=sys.stderr,
            )
            runs[k] = Run(theirs.values, False, limit)
    return [
        result.seconds["solve"] if result.status == "optimal" else limit,
        *(theirs.seconds for theirs in runs),
    ]


def in_words(result: banns.Result) -> str:
    return ", ".join(
        str(one["value"]) if one["value"] == one["bound"] else f"{one['value']} (bound {one['bound']})"
        for one in result.preferences
    )


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def run(limit: float, seed: int) -> None:
    threads = len(os.sched_getaffinity(0))
    print(f"{threads} threads, {limit:g} s, geometric means of {SEEDS} seeds\n")
    with tempfile.TemporaryDirectory() as folder:

        def saved(market: Market) -> Path:
            (path := Path(folder, "market.json")).write_text(json.dumps(market))
            return path

        print_row("Market", "Banns, s", "HiGHS, s", "CP-SAT, s", "Ratio to the better", "Timeouts")
        print_row(*["---"] * 6)
        for name, make, prefer in PROVED:
            races = [race(saved(make(seed + k)), prefer, limit, threads) for k in range(SEEDS)]
            times = list(zip(*races, strict=True))
            ours, *theirs = means = list(map(statistics.geometric_mean, times))
            timeouts = ", ".join(str(own.count(limit)) for own in times)
            print_row(name, *(f"{mean:.2g}" for mean in means), f"{min(theirs) / ours:.1f}", timeouts)
        print()
        print_row("Market", f"Banns, {SHORT_LIMIT} s", f"Banns, {limit:g} s", f"CP-SAT, {PEERS_LONG_LIMIT} s")
        print_row(*["---"] * 4)
        for name, make, prefer, has_peer in LARGE:
            path = saved(make(seed))
            results = [
                in_words(by_banns(path, prefer, each, threads)) or "nothing" for each in (SHORT_LIMIT, limit)
            ]
            values = by_peer("cp-sat", path, prefer, PEERS_LONG_LIMIT, threads).values if has_peer else []
            print_row(name, *results, "nothing" if values is None else ", ".join(map(str, values)))
