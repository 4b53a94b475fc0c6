"""Time and memory at 1 and at 10 million edges. The ratio is the growth from one to the other.

The graphs are Chung and Lu's, with a mean degree of 10 and degrees that fall with exponent 2.5.
Each job runs in a process of its own, which first reads the file. Answers are held to the degrees.
"""

import atexit
import json
import shutil
import sys
import tempfile
from collections.abc import Iterator
from functools import cache, partial
from math import comb
from pathlib import Path

import numpy as np

import motifref as mr
from motifref.model.graph import indexed

from .. import process
from ..case import Case, Group, Settings
from ..measurement import Measurement, timed
from .memory import CHECKOUT

SMALL, LARGE = 1_000_000, 10_000_000
MEAN_DEGREE, EXPONENT = 10, 2.5
TIME, MEMORY = Group("growth of time"), Group("growth of memory")
CLAW_CENTERS = [7, 11, 13, 14]  # ORCA's node orbits of degree 3


def stars(degrees, leaves):
    values, counts = np.unique(degrees, return_counts=True)
    return sum(comb(d, leaves) * n for d, n in zip(values.tolist(), counts.tolist(), strict=True))


def degrees_of(graph):
    ends = indexed(graph)
    return np.bincount(ends.sources, minlength=len(graph.nodes)) + np.bincount(
        ends.targets, minlength=len(graph.nodes)
    )


def stars_in_census(k, result):
    def inside(pattern):
        ends = [node for edge in {frozenset(edge) for edge in pattern.edges} for node in edge]
        return stars(np.bincount(ends), k - 1)

    return sum(inside(pattern) * count for pattern, count in result.items())


def claws_in_node_orbits(result):
    return sum(result.counts[:, CLAW_CENTERS].sum(axis=1).tolist())


def census_job(k, directed):
    return directed, partial(mr.census, k=k, threads=1), partial(stars_in_census, k), k - 1


# Whether the graph is directed; the call; the stars that its result implies; their leaves.
JOBS = {
    "reading": (False, None, lambda graph: stars(degrees_of(graph), 3), 3),
    "census u3": census_job(3, False),
    "census d3": census_job(3, True),
    "census u4": census_job(4, False),
    "census d4": census_job(4, True),
    "node orbits u4": (
        False,
        partial(mr.node_orbits, k=4, numbering="orca", threads=1),
        claws_in_node_orbits,
        3,
    ),
    "switching": (
        True,
        partial(mr.randomize, seed=1),
        lambda graph: stars(degrees_of(graph), 3),
        3,
    ),
}


def cases(settings: Settings) -> Iterator[Case]:
    for figure, group in (("seconds", TIME), ("megabytes", MEMORY)):
        for job in JOBS:
            yield Case(
                f"{job}, {SMALL:,} edges",
                partial(_in_child, job, SMALL),
                {f"{LARGE:,} edges": partial(_in_child, job, LARGE)},
                figure=figure,
                expected={"stars missing": 0},
                group=group,
            )
    for job in ("census u4", "census d4"):
        yield Case(
            f"{job}, {LARGE:,} edges",
            partial(_in_child, job, LARGE),
            limit=2048,
            figure="megabytes",
            expected={"stars missing": 0},
        )


def heavy_tailed(edges):
    """Distinct pairs in random order and direction, with the nodes numbered at random."""
    random, nodes = np.random.default_rng(1), 2 * edges // MEAN_DEGREE
    weights = np.arange(1, nodes + 1) ** (-1 / (EXPONENT - 1))
    drawn = random.choice(nodes, (edges + edges // 10, 2), p=weights / weights.sum())
    drawn = drawn[drawn[:, 0] != drawn[:, 1]]
    _, first = np.unique(drawn.min(axis=1) * nodes + drawn.max(axis=1), return_index=True)
    return random.permutation(nodes)[drawn[np.sort(first)[:edges]]]


@cache
def _generated(edges):
    """The file, and the degrees."""
    pairs, folder = heavy_tailed(edges), tempfile.mkdtemp(prefix="motifref-")
    atexit.register(shutil.rmtree, folder)
    path = Path(folder, "graph.edges")
    path.write_text("".join(map("{} {}\n".format, *pairs.T.tolist())))
    degrees = np.bincount(pairs.ravel())
    work = degrees[pairs].min(axis=1).sum()
    print(f"largest degree {degrees.max():,}; sum of lesser end degrees {work:,}", file=sys.stderr)
    return path, degrees


@cache  # one run gives both figures
def _in_child(job, edges):
    path, degrees = _generated(edges)
    command = sys.executable, "-m", __name__, job, path
    runs = [process.run(*command, cwd=CHECKOUT, memory=True) for _ in range(3)]
    seconds, found = min(json.loads(run.output.splitlines()[0]) for run in runs)
    answer = {"stars missing": stars(degrees, JOBS[job][3]) - found}
    return Measurement(seconds, "call, CPU", answer, max(run.megabytes for run in runs))


def _run(job, path):
    directed, call, implied, _ = JOBS[job]
    read = partial(mr.read_graph, path, directed=directed)
    done = timed(partial(call, read()) if call else read, lambda result: {"": implied(result)})
    print(json.dumps([done.seconds, done.answer[""]]))


if __name__ == "__main__":
    _run(*sys.argv[1:])
