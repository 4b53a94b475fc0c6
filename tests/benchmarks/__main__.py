"""The command line: run the chosen suites and print one Markdown table for each."""

import argparse
import sys
from pathlib import Path

from . import report, suites
from .case import Settings
from .process import Programs
from .runner import run_case

DEFAULT_DATA = Path(__file__).resolve().parents[3] / "shared" / "data"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m tests.benchmarks",
        description="Time motifref and its peers. The exit status is 1 if a run fails or two "
        "answers differ; a missed target is only reported.",
    )
    add = parser.add_argument
    names = suites.names()
    add("suites", nargs="+", choices=names, metavar="SUITE", help=", ".join(names))
    add("--data", type=Path, default=DEFAULT_DATA, metavar="DIR", help="holds networks/")
    add("--peers", type=Path, metavar="DIR", help="holds the peers' programs")
    add("--only", default="", metavar="SUBSTRING", help="run the cases whose name has this")
    add("--repeat", type=int, default=5, metavar="N", help="a short run is the best of N (5)")
    add("--all-peers", action="store_true", help="run every peer that can do the case")
    add("--timeout", type=float, default=600, metavar="SECONDS", help="for a peer's program (600)")
    arguments = parser.parse_args()
    for option, folder in (("--data", arguments.data), ("--peers", arguments.peers)):
        if folder and not folder.is_dir():
            parser.error(f"{option}: {folder} is not a folder")
    if arguments.repeat < 1:
        parser.error(f"--repeat must be at least 1, not {arguments.repeat}")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    programs = Programs(arguments.peers, arguments.timeout)
    settings = Settings(arguments.data.resolve(), programs, arguments.all_peers)
    sound = True
    for name in arguments.suites:
        suite = suites.load(name)
        if hasattr(suite, "tables"):
            print(f"## {name}", end="\n\n")
            for table in suite.tables(settings, arguments.only):
                print(table, end="\n\n", flush=True)
            continue
        cases = list(suite.cases(settings))
        outcomes = []
        for case in cases:
            if arguments.only in case.name:
                print(f"{name}: {case.name}", file=sys.stderr)
                outcomes.append(run_case(case, arguments.repeat))
        blocks = (f"## {name}", report.table(outcomes), "\n".join(report.means(outcomes, cases)))
        print(*filter(None, blocks), sep="\n\n", end="\n\n", flush=True)
        sound &= all(outcome.sound for outcome in outcomes)
    print(report.conditions(arguments.repeat))
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
