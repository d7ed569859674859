"""The Python package beside `matching` and `algmatch`, from the same dictionaries."""

import random
import sys
import threading
import time
import timeit
from collections.abc import Callable

import banns

Lists = dict[int, list[int]]
Pairs = set[tuple[int, int]]


def with_banns(men: Lists, women: Lists) -> Pairs:
    return set(banns.solve(banns.Instance.two_sided(men, women)).matching or [])


def with_matching(men: Lists, women: Lists) -> Pairs:
    from matching.games import StableMarriage

    return {(a.name, b.name) for a, b in StableMarriage.create_from_dictionaries(men, women).solve().items()}


def with_algmatch(men: Lists, women: Lists) -> Pairs:
    from algmatch import StableMarriageProblem

    found = StableMarriageProblem(dictionary={"men": men, "women": women}).get_stable_matching()
    return {(int(a[1:]), int(b[1:])) for a, b in found["man_sided"].items()}


def market(size: int) -> tuple[Lists, Lists]:
    rng = random.Random(1)
    men, women = ({a: rng.sample(range(size), size) for a in range(size)} for _ in range(2))
    return men, women


def timed(solver: Callable[[Lists, Lists], Pairs], men: Lists, women: Lists) -> tuple[Pairs, float]:
    start = time.perf_counter()
    return solver(men, women), time.perf_counter() - start


def compare() -> None:
    men, women = market(1000)
    ours, seconds = timed(with_banns, men, women)
    print(f"| Library | 1,000 a side | Ratio |\n| --- | --- | --- |\n| Banns | {seconds:.3f} s | 1 |")
    for name, solver in (("matching", with_matching), ("algmatch", with_algmatch)):
        theirs, taken = timed(solver, men, women)
        print(
            f"| `{name}` | {taken:.1f} s | {taken / seconds:.0f}{'' if theirs == ours else ', and another matching'} |"
        )
    small = market(5)
    pool = banns.generate("roommates", agents=10, seed=1).preferences()
    print()
    for label, call in (
        ("Two sides of 5", lambda: with_banns(*small)),
        ("A pool of 10", lambda: banns.solve(banns.Instance.pool(pool))),
    ):
        print(
            f"{label}, from dictionaries to result: {min(timeit.repeat(call, number=1000, repeat=7)) * 1000:.0f} microseconds"
        )


def run() -> None:
    # `matching` copies its players recursively, which needs a deep stack at this size.
    sys.setrecursionlimit(10**6)
    threading.stack_size(2**30)
    thread = threading.Thread(target=compare)
    thread.start()
    thread.join()
    threading.stack_size(0)
