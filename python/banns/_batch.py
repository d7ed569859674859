"""Many solves at once, with their results in order."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, Unpack

from ._core import InputError
from ._files import read
from ._instance import Instance
from ._questions import Options, solve
from ._result import Result

Make = Callable[[Any], Instance]


def solve_chunk(items: list[Any], make: Make | None, options: Options) -> list[Result | InputError]:
    results: list[Result | InputError] = []
    for item in items:
        try:
            instance = make(item) if make else item if isinstance(item, Instance) else read(item)
            results.append(solve(instance, **options))
        except InputError as error:
            results.append(error)
    return results


def in_order(
    submit: Callable[..., Any],
    items: Iterable[Any],
    make: Make | None,
    options: Options,
    chunk: int,
    ahead: int,
) -> Iterator[Result | InputError]:
    """Keeps `ahead` chunks in flight, so that memory does not grow with the number of items."""
    if chunk < 1:
        raise InputError("a chunk holds at least one instance")
    shared: Any = {
        name: list(value) if isinstance(value, Iterator) else value for name, value in options.items()
    }
    shared["threads"] = 1
    rest = iter([items] if isinstance(items, str | os.PathLike) else items)
    futures: deque[Any] = deque()
    try:
        while True:
            while len(futures) < ahead and (part := list(islice(rest, chunk))):
                futures.append(submit(solve_chunk, part, make, shared))
            if not futures:
                return
            yield from futures.popleft().result()
    finally:
        for future in futures:
            future.cancel()


def batch(
    items: Iterable[Any], make: Make | None = None, **options: Unpack[Options]
) -> Iterator[Result | InputError]:
    """Solve instances, or paths, or `make(item)` for each item, on `threads` threads, and yield in order.

    A bad instance gives its InputError in place of a result, and the rest go on.
    """
    from concurrent.futures import ThreadPoolExecutor

    threads = options.get("threads") or os.cpu_count() or 1
    pool = ThreadPoolExecutor(threads)
    try:
        yield from in_order(pool.submit, items, make, options, 1, 8 * threads)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
