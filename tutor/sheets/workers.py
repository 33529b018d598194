"""Work spread over every core, in order, with progress reported."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager
from typing import Any, TypeVar

Job = TypeVar("Job")
Done = TypeVar("Done")
# Given the results as they come, their number and a label, it yields them again.
Progress = Callable[[Iterable[Any], int, str], AbstractContextManager[Iterable[Any]]]


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


class Workers:
    def __init__(self, progress: Progress, jobs: int | None = None) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._progress, self._count = progress, jobs or cores
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def map(self, work: Callable[[Job], Done], jobs: Sequence[Job], label: str) -> Iterator[Done]:
        if len(jobs) > 1 and self._count > 1 and self._pool is None:
            self._pool = ProcessPoolExecutor(self._count, initializer=_leave_interrupts_to_the_parent)
        if jobs:
            with self._progress(
                self._pool.map(work, jobs) if self._pool else map(work, jobs), len(jobs), label
            ) as results:
                yield from results
