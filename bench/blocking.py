"""Fewest blocking pairs: Banns beside CP-SAT, HiGHS and a MaxSAT solver, with the same threads and limit."""

import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import banns
from peer import Answer

PEERS = {"cp-sat": "CP-SAT", "highs": "HiGHS", "maxsat": "RC2"}
SEEDS = 3
FAMILIES: list[tuple[str, dict[str, Any]]] = [
    ("marriage", {"agents": 50, "forced": 3}),
    ("marriage", {"agents": 100, "forced": 5}),
    ("marriage", {"agents": 100, "forbidden": 20}),
    ("marriage", {"agents": 100, "popularity": 0.66, "forbidden": 20}),
    ("marriage", {"agents": 200, "forced": 5}),
    ("marriage", {"agents": 1000, "length": 5, "forced": 20}),
    ("marriage", {"agents": 1000, "length": 10, "popularity": 0.66, "forced": 30, "forbidden": 30}),
    ("marriage", {"agents": 20000, "length": 10, "forced": 100}),
    ("roommates", {"agents": 61}),
    ("roommates", {"agents": 100, "forced": 3}),
    ("roommates", {"agents": 1000, "length": 20, "forced": 10}),
    ("roommates", {"agents": 2000, "length": 6, "forced": 20}),
    ("hospitals", {"agents": 400, "length": 6, "forced": 4, "forbidden": 4}),
    ("hospitals", {"agents": 2000, "length": 8, "forced": 20, "forbidden": 20}),
]


def ask_peer(name: str, path: str, limit: float, threads: int) -> Answer:
    command = [sys.executable, str(Path(__file__).with_name("peer.py")), name, path, str(limit), str(threads)]
    try:
        objective, bound, seconds = json.loads(subprocess.check_output(command, timeout=limit + 20))
    except subprocess.TimeoutExpired:
        return None, 0, limit
    except subprocess.CalledProcessError as error:
        if error.returncode != -signal.SIGALRM:
            raise
        return None, 0, limit
    return objective, bound, seconds


def cell(times: list[float], limit: float) -> str:
    return f"{statistics.geometric_mean(times):.2g}" + "\\*" * times.count(limit)


def race(family: str, recipe: dict[str, Any], seed: int, limit: float, threads: int) -> list[float]:
    """The seconds to a proof, or else the limit: for Banns, and then for each peer."""
    instance = banns.generate(family, seed=seed, **recipe)
    result = banns.solve(instance, time_limit=limit, threads=threads)
    answers = [(result.objective, result.bound or 0, result.seconds["solve"])]
    with tempfile.TemporaryDirectory() as folder:
        banns.convert(instance, path := f"{folder}/market.json")
        answers += [ask_peer(name, path, limit, threads) for name in PEERS]
    if any(found is not None and found < bound for found, _, _ in answers for _, bound, _ in answers):
        sys.exit(f"The solvers disagree on {family} {recipe}, seed {seed}: {answers}")
    return [min(seconds, limit) if found == bound else limit for found, bound, seconds in answers]


def plot(rows: list[tuple[str, list[float]]], limit: float, path: str) -> None:
    import matplotlib.pyplot as plt

    figure, axes = plt.subplots(figsize=(9, 4.6), layout="constrained")
    for k, (label, marker) in enumerate(zip(["Banns", *PEERS.values()], "osx^", strict=True)):
        axes.plot(
            [times[k] for _, times in rows],
            [name for name, _ in rows],
            marker,
            label=label,
            fillstyle="full" if k == 0 else "none",
        )
    axes.axvline(limit, color="grey", linestyle=":")
    axes.set(xscale="log", xlabel="Seconds to a proof; on the dotted line, not proved")
    axes.invert_yaxis()
    axes.grid(axis="y", alpha=0.3)
    axes.tick_params(axis="y", labelsize=8)
    figure.legend(loc="outside upper right", ncols=4)
    figure.savefig(path, dpi=100)


def run(limit: float, seed: int, plot_path: str | None) -> None:
    threads = len(os.sched_getaffinity(0))
    print(f"{threads} threads, {limit:g} s\n\n| Market | Banns | {' | '.join(PEERS.values())} | Ratio |")
    print("| --- " * (len(PEERS) + 3) + "|")
    rows, runs = [], []
    for family, recipe in FAMILIES:
        own = [race(family, recipe, seed + k, limit, threads) for k in range(SEEDS)]
        runs += own
        name = ", ".join(
            [f"{family} {recipe['agents']}", *(f"{key} {recipe[key]}" for key in list(recipe)[1:])]
        )
        by_solver = [list(times) for times in zip(*own, strict=True)]
        rows.append((name, [statistics.geometric_mean(times) for times in by_solver]))
        ratio = statistics.geometric_mean(min(times[1:]) / times[0] for times in own)
        print(
            f"| {name} | {' | '.join(cell(times, limit) for times in by_solver)} | {ratio:.0f} |", flush=True
        )
    ratios = [min(times[1:]) / times[0] for times in runs]
    print(
        f"\nAgainst the best peer: {statistics.geometric_mean(ratios):.0f} times faster, and at least {min(ratios):.1f}."
        f" Of {len(runs)} ratios, {sum(min(times[1:]) == limit for times in runs)} rest on a timeout of every peer,"
        f" and {sum(times[0] == limit for times in runs)} on one of Banns."
    )

    if plot_path:
        plot(rows, limit, plot_path)
