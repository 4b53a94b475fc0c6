"""The exact census, against the fastest peer that takes any k."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from .. import ours
from ..case import Case, Group, Settings, Side
from ..peers import equations, fanmod, fase, gtriescanner, igraph, peregrine, quatexelero

RIVALS = {
    "QuateXelero": quatexelero.census,
    "gtrieScanner": gtriescanner.census,
    "FaSE": fase.census,
    "Peregrine": peregrine.census,
    "FANMOD": fanmod.census,
    "FANMOD+": fanmod.census_plus,
}
IGRAPH_REACH = 15_000_000  # the occurrences that igraph visits in a few seconds

UNCOLORED = Group("uncolored, by equations", target=12)
ENUMERATED = Group("uncolored, by enumeration", target=30)
OUTSIDE = Group("uncolored, on other networks")
COLORED = Group("colored")
SEARCH = Group("with random networks")


class Row(NamedTuple):
    network: str
    directed: bool
    k: int
    total: int
    classes: int
    fastest: str
    target: float = 4
    colors: str = ""
    randoms: int = 0


GRID = (
    Row("wiki_vote", True, 3, 13_328_802, 13, "QuateXelero"),
    Row("polblogs", False, 4, 91_300_887, 6, "Peregrine", 50),
    Row("polblogs", True, 4, 91_300_887, 199, "QuateXelero", 50),
    Row("wiki_vote", True, 4, 2_513_413_248, 199, "QuateXelero", 150),
    Row("yeast_ppi", False, 5, 48_870_475, 21, "gtrieScanner"),
    Row("celegans_metabolic", False, 5, 195_573_511, 21, "Peregrine"),
    Row("celegans_neural", True, 5, 43_256_069, 7_072, "QuateXelero", 10),
    Row("yeast_ppi", False, 6, 1_292_780_577, 112, "gtrieScanner", 10),
    Row("celegans_neural", True, 6, 1_309_307_357, 286_376, "QuateXelero", 10),
    Row("ecoli_transcription", False, 7, 316_970_543, 258, "gtrieScanner", 10),
    Row("ecoli_transcription", True, 7, 316_970_543, 1_895, "QuateXelero", 10),
    Row("power", False, 8, 33_494_650, 4_516, "QuateXelero", 10),
    Row("polblogs", True, 4, 91_300_887, 2_725, "FANMOD+", 1000, colors="node"),
    Row("yeast_ppi", False, 4, 2_003_998, 23_733, "FANMOD", 20, colors="node"),
    Row("ecoli_transcription", True, 5, 1_427_510, 1_111, "FANMOD", 20, colors="edge"),
    Row("celegans_neural", True, 4, 1_394_259, 197, "QuateXelero", 20, randoms=100),
)
BEYOND = (  # so that tuning serves more than the grid
    Row("foodweb_baydry", True, 5, 50_627_493, 3_031, "QuateXelero"),
    Row("cora", True, 6, 1_516_033_844, 13_184, "QuateXelero"),
    Row("jazz", False, 6, 1_266_953_062, 112, "QuateXelero"),
    Row("dolphins", False, 9, 12_495_833, 39_963, "QuateXelero"),
    Row("circuit_s838", True, 9, 61_701_332, 20_692, "QuateXelero"),
)


def cases(settings: Settings) -> Iterator[Case]:
    for row in GRID + BEYOND:
        network = settings.network(row.network, directed=row.directed, colors=row.colors)
        job = (network, row.k, row.randoms)
        rivals = [row.fastest, *RIVALS] if settings.all_peers else [row.fastest]
        others: dict[str, Side] = {}
        if settings.all_peers or row.total * (1 + row.randoms) <= IGRAPH_REACH:
            others["igraph"] = partial(igraph.census, *job)
        if settings.all_peers:
            others["ESCAPE"] = partial(equations.escape, settings.programs, *job)
        yield Case(
            network.title(row.k, row.randoms),
            partial(ours.census, *job),
            {name: partial(RIVALS[name], settings.programs, *job) for name in rivals},
            others,
            target=row.target,
            expected={"total": row.total, "classes": row.classes},
            group=_group(row),
        )


def _group(row: Row) -> Group:
    if row.randoms or row.colors:
        return SEARCH if row.randoms else COLORED
    if row not in GRID:
        return OUTSIDE
    return ENUMERATED if row.k >= 6 - row.directed else UNCOLORED
