"""The command as a process of its own."""

import gc
import os

from tutor.cli import main


def run() -> None:
    # Nearly all that the imports and the algebra allocate stays alive, so frequent collections find nothing.
    gc.set_threshold(500_000)
    os.environ.setdefault("SYMPY_CACHE_SIZE", "10000")  # one solution overflows its default
    try:
        main()
    finally:
        gc.freeze()  # and there is no need for one at exit


if __name__ == "__main__":
    run()
