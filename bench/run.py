"""Runs the benchmarks, and prints the tables of docs/benchmarks.md."""

import argparse
from collections.abc import Callable

import allocation
import blocking
import large
import libraries
import linear
import single_file
import supervisors


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "parts",
        nargs="*",
        help="of allocation, blocking, large, reading, scaling, python, page, supervisors and mertens; all by default",
    )
    parser.add_argument("--limit", type=float, default=30, help="seconds for each solver on each market")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--plot", help="a file for the plot of the part 'blocking'")
    arguments = parser.parse_args()
    parts: dict[str, Callable[[], None]] = {
        "allocation": lambda: allocation.run(arguments.limit, arguments.seed),
        "blocking": lambda: blocking.run(arguments.limit, arguments.seed, arguments.plot),
        "large": lambda: large.run(arguments.limit, arguments.seed),
        "reading": linear.reading,
        "scaling": linear.scaling,
        "python": libraries.run,
        "page": lambda: single_file.run(arguments.seed),
        "supervisors": lambda: supervisors.run(arguments.seed),
        "mertens": linear.mertens,
    }
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"there is no part {min(unknown)}; use {', '.join(parts)}")
    for name in arguments.parts or parts:
        print(f"\n## {name}\n", flush=True)
        parts[name]()


if __name__ == "__main__":
    main()
