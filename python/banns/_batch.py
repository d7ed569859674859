"""Many solves at once, with their results in order."""

import os
import queue
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, Unpack

from ._core import Brake, InputError
from ._files import read
from ._instance import Instance
from ._questions import Options, solve_until
from ._result import Result

Make = Callable[[Any], Instance]
AHEAD_PER_THREAD = 8  # more ride out a slow instance, and hold more results


def solve_chunk(
    items: list[Any], make: Make | None, options: Options, brake: Brake | None = None
) -> list[Result | InputError]:
    results: list[Result | InputError] = []
    for item in items:
        try:
            instance = make(item) if make else item if isinstance(item, Instance) else read(item)
            results.append(solve_until(brake, instance, options))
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


class Workers:
    """Threads that can be stopped in the middle of a solve, and that never keep the process from ending."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._tasks: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._brake = Brake()
        for _ in range(count):
            threading.Thread(target=self._work, daemon=True).start()

    def submit(self, task: Callable[..., Any], *arguments: Any) -> Any:
        from concurrent.futures import Future

        future: Future[Any] = Future()
        self._tasks.put((future, task, arguments))
        return future

    def stop(self) -> None:
        self._brake.pull()
        for _ in range(self._count):
            self._tasks.put(None)

    def _work(self) -> None:
        for future, task, arguments in iter(self._tasks.get, None):
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(task(*arguments, self._brake))
                except BaseException as error:
                    future.set_exception(error)


def batch(
    items: Iterable[Any], make: Make | None = None, **options: Unpack[Options]
) -> Iterator[Result | InputError]:
    """Solve instances, or paths, or `make(item)` for each item, on `threads` threads, and yield in order.

    A bad instance gives its InputError in place of a result, and the rest go on. Ctrl-C, or closing the
    iterator, stops the solves that are running.
    """
    threads = options.get("threads") or os.cpu_count() or 1
    if threads < 0:
        raise InputError(f"{threads} threads were asked for; use 1 or more, or 0 for all cores")
    workers = Workers(threads)
    try:
        yield from in_order(workers.submit, items, make, options, 1, AHEAD_PER_THREAD * threads)
    finally:
        workers.stop()
