"""Outcomes as Markdown."""

import os
import platform
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from statistics import geometric_mean

from .case import Case
from .runner import LONG_RUN, Outcome, Run

HEADER = ("Case", "Ours", "Peer", "Theirs", "Ratio", "Target", "Met", "Answers")
UNITS = {"seconds": "s", "megabytes": "MB"}
VERDICTS = {True: "yes", False: "NO", None: "unknown"}


def table(outcomes: Sequence[Outcome]) -> str:
    """One row for each case and peer. The target stands beside the peer that it is judged by."""
    if not outcomes:
        return "No case was chosen."
    rows = [row for outcome in outcomes for row in _rows(outcome)]
    return markdown([HEADER, *rows])


def markdown(lines: Iterable[Sequence[str]]) -> str:
    """A table whose first row is its header."""
    header, *rows = lines
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def means(outcomes: Sequence[Outcome], cases: Sequence[Case]) -> Iterator[str]:
    """A line for each group. Its target is judged only if every one of its cases has a ratio."""
    for group in dict.fromkeys(case.group for case in cases):
        members = [outcome for outcome in outcomes if outcome.case.group == group]
        ratios = [outcome.ratio for outcome in members if outcome.ratio]
        if not ratios:
            continue
        mean, size = geometric_mean(ratios), sum(case.group == group for case in cases)
        line = f"- Geometric mean, {group.name} ({len(ratios)} of {size}): {_number(mean)}"
        if group.target is not None:
            right = not any(outcome.differences(outcome.best_rival) for outcome in members)
            met = mean >= group.target and right if len(ratios) == size else None
            line += f"; target {group.target:g}, met: {VERDICTS[met]}"
        yield line


def conditions(repeat: int) -> str:
    """The hardware, and how to read the figures."""
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    return (
        f"{model[1] if model else platform.processor() or 'Unknown CPU'}, {os.cpu_count()} cores, "
        f"{platform.system()} {platform.machine()}, Python {platform.python_version()}. "
        f"One thread unless stated; best of {repeat}, or one run if it takes over {LONG_RUN:g} s. "
        '"Call" is a call on a graph that is already in memory, "reported" a program\'s own time '
        'for its computation, and "process" the CPU time of a whole program.'
    )


def _rows(outcome: Outcome) -> Iterator[list[str]]:
    case = outcome.case
    unit = UNITS[case.figure]
    if case.limit is not None:
        target = f"at most {case.limit:g} {unit}"
    else:
        target = "" if case.target is None else f"{case.target:g}"
    peers: list[str | None] = [*outcome.peers] or [None]
    judged = outcome.best_rival or peers[0]
    for peer in peers:
        theirs = outcome.peers[peer] if peer else Run()
        ratio = outcome.ratio_to(peer) if peer else None
        yield [
            case.name,
            _figure(outcome.ours, unit),
            peer or "",
            _figure(theirs, unit),
            "" if ratio is None else _number(ratio),
            *((target, VERDICTS[outcome.met]) if target and peer == judged else ("", "")),
            _agreement(outcome, peer, theirs),
        ]


def _agreement(outcome: Outcome, peer: str | None, theirs: Run) -> str:
    if differences := outcome.differences(peer):
        return "DIFFER: " + "; ".join(differences)
    if outcome.ours.answer and theirs.answer:
        return "same"
    return "as expected" if outcome.ours.answer and outcome.case.expected else "unchecked"


def _figure(run: Run, unit: str) -> str:
    return run.note if run.figure is None else f"{_number(run.figure)} {unit} ({run.clock})"


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
