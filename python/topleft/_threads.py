"""Runs calls that release the GIL side by side."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

from topleft._arguments import whole

_Result = TypeVar("_Result")

_THREADS_MAX = 256  # the library's


def thread_count(threads: int | None) -> int:
    if threads is not None:
        return min(whole(threads, "threads", 1, sys.maxsize), _THREADS_MAX)
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(tasks: Iterable[Callable[[], _Result]], threads: int) -> Iterator[_Result]:
    """Yield the tasks' results. Tasks are drawn on this thread, and only a few ahead."""
    rest = iter(tasks)
    first = deque(islice(rest, min(threads, 2)))
    is_shared = len(first) > 1
    every = chain((first.popleft() for _ in range(len(first))), rest)
    if not is_shared:
        yield from (task() for task in every)
        return
    # Imported late, as it brings in logging and most calls need no pool.
    from concurrent.futures import Future, ThreadPoolExecutor

    with ThreadPoolExecutor(threads, "topleft") as pool:
        running: deque[Future[_Result]] = deque()
        for task in every:
            running.append(pool.submit(task))
            if len(running) >= 2 * threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
