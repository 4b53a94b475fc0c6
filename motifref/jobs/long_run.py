"""The warning at the start of a run that will take hours."""

import time
import warnings
from collections.abc import Callable

from motifref.jobs import options
from motifref.jobs.progress import Progress
from motifref.model.errors import MotifrefWarning
from motifref.model.forecast import LONG_SECONDS, duration
from motifref.model.graph import Graph, counted
from motifref.model.null_models import NullModel

_FIRST_LOOK = 3.0  # seconds; a shorter run pays nothing
_SUSPECT = LONG_SECONDS / 10  # early progress is rough, and may be this much too hopeful
_STEADY = 30.0  # seconds, after which progress is taken at its word

_ADVICE = {
    False: "with --sample FRACTION or --error 0.05 (in Python, estimate)",
    True: "with --sample FRACTION (in Python, sample=), or take fewer random networks",
}


def warning_if_long(
    progress: Progress,
    graph: Graph,
    k: int,
    threads: int | None,
    randoms: int = 0,
    model: NullModel | None = None,
) -> Progress:
    """Pass progress on, and warn once if the run will be long.

    With ``threads``, the run is an exact census in C on this machine, of the graph and of each
    random network, and a sample of it can be timed. Without, only its progress tells.
    """

    def foretell() -> float:
        from motifref.native.forecast import census_seconds, search_seconds

        cpu = search_seconds(graph, k, randoms, model) if model else census_seconds(graph, k).cold
        return cpu / min(threads or 1, options.thread_count(None))

    def warn(seconds: float) -> None:
        where = f" on {counted(threads, 'thread')}" if threads else ""
        message = (
            f"this run will take about {duration(seconds)}{where}. "
            f"To be done sooner, estimate the counts from a sample {_ADVICE[bool(randoms)]}"
        )
        warnings.warn(message, MotifrefWarning, stacklevel=2)

    return Watch(progress, warn, foretell if threads else None, randoms + 1)


class Watch:
    """Follows the progress of a job on some ``networks``, each of which is an equal share."""

    def __init__(
        self,
        progress: Progress,
        warn: Callable[[float], None],
        foretell: Callable[[], float] | None,
        networks: int = 1,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._progress, self._warn, self._foretell = progress, warn, foretell
        self._networks, self._clock = networks, clock
        self._first: tuple[float, float] | None = None  # a resumed run does not start from 0
        self._watching = True

    def __call__(self, share: float) -> None:
        self._progress(share)
        if not self._watching or share >= 1:
            return
        self._first = self._first or (self._clock(), share)
        elapsed, done = self._clock() - self._first[0], share - self._first[1]
        if elapsed < _FIRST_LOOK or done * _SUSPECT > elapsed * (1 - share):
            return
        if done * self._networks >= 3 or (not self._foretell and done > 0 and elapsed >= _STEADY):
            seconds = elapsed * (1 - share) / done
        elif self._foretell:
            seconds = self._foretell() * (1 - share)
        else:
            return
        self._watching = False
        if seconds >= LONG_SECONDS:
            self._warn(seconds)
