"""Each job runs in a process of its own, so that a time limit really stops it and it holds up no other."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from typing import Any

from tutor.errors import ProblemError

MEMORY = 3 * 2**30
# Well above the number of cores, so that a few slow jobs leave room for quick ones.
_AT_ONCE = 2 * (os.cpu_count() or 1) + 6


class TooSlow(Exception):
    pass


class Failed(Exception):
    pass


def _serve(pipe: Any, work: Callable[[Any], Any], request: Any, seconds: float) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        import resource

        # The limit on processor time ends the job even if the server is killed first.
        for limit, most in ((resource.RLIMIT_AS, MEMORY), (resource.RLIMIT_CPU, int(seconds) + 5)):
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(limit, (most, most))
    try:
        pipe.send(work(request))
    except ProblemError as error:
        pipe.send(error)
    except Exception as error:
        pipe.send(Failed(f"{type(error).__name__}: {error}"))


class Runner:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._places = threading.BoundedSemaphore(_AT_ONCE)
        if sys.platform == "win32":
            self._context = multiprocessing.get_context("spawn")
        else:
            self._context = multiprocessing.get_context("forkserver")
            self._context.set_forkserver_preload(["tutor.web.warm"])

    def run(self, work: Callable[[Any], Any], request: Any) -> Any:
        with self._places:
            ours, theirs = self._context.Pipe(duplex=False)
            process = self._context.Process(target=_serve, args=(theirs, work, request, self.seconds), daemon=True)
            process.start()
            theirs.close()
            try:
                if not ours.poll(self.seconds):
                    raise TooSlow
                result = ours.recv()
            except EOFError:
                raise Failed("the solver ran out of memory") from None
            finally:
                process.kill()
                process.join()
                ours.close()
        if isinstance(result, Exception):
            raise result
        return result
