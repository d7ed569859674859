"""Solves over a Dask cluster. Banns must be installed on its workers."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, Unpack

from ._batch import Make, in_order
from ._core import InputError
from ._questions import Options
from ._result import Result

__all__ = ["batch"]


def batch(
    client: Any,
    items: Iterable[Any],
    make: Make | None = None,
    *,
    chunk: int = 100,
    **options: Unpack[Options],
) -> Iterator[Result | InputError]:
    """As `banns.batch`, on the workers of a `distributed.Client`, `chunk` items to a task.

    `make` runs on the workers, so items can be as small as seeds. If a worker dies, Dask runs its tasks again
    elsewhere, and each result still comes once and in its place.
    """

    def submit(task: Callable[..., Any], *arguments: Any) -> Any:
        # Bound into the function, so that Dask does not take tuples among the items for tasks of its own.
        return client.submit(partial(task, *arguments), pure=False)

    return in_order(submit, items, make, options, chunk, 4 * max(sum(client.nthreads().values()), 1))
