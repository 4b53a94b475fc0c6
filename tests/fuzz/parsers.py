"""Fuzz the parsers for as long as you like, guided by coverage. It needs `pip install atheris`.

    python -m tests.fuzz.parsers FOLDER [--seconds 60] [TARGET ...]

Each target of parser_targets.py runs in a process of its own. FOLDER keeps the inputs that reached
new code, for the next run, and under findings/ the shortest input of each distinct failure, with
its traceback. A hang, a crash or too much memory ends that target's run, and is kept there too.
"""

import argparse
import multiprocessing
import os
import random
import re
import sys
import traceback
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["motifref.io", "motifref.model"]):
    from tests.fuzz.parser_targets import TARGETS, attempt, mutated


def fuzz(name, folder, seconds):
    log = os.open(folder / f"{name}.log", os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
    os.dup2(log, sys.stderr.fileno())
    seeds, corpus = TARGETS[name][1], folder / name
    scratch = folder / "scratch"
    for needed in (corpus, scratch, folder / "findings"):
        needed.mkdir(exist_ok=True)
    for number, seed in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(seed)

    def mutate(data, most, seed):
        rng = random.Random(seed)
        return atheris.Mutate(data, most) if seed % 3 == 0 else mutated(data, seeds, rng)[:most]

    def run(data):
        try:
            attempt(name, data, scratch)
        except Exception as error:
            place = traceback.extract_tb((error.__context__ or error).__traceback__)[-1]
            kind = f"{type(error).__name__}-{Path(place.filename).stem}-{place.lineno}"
            kept = folder / "findings" / f"{name}-{kind}"
            if not kept.exists() or len(data) < kept.stat().st_size:
                kept.write_bytes(data)
                kept.with_suffix(".txt").write_text(traceback.format_exc(), errors="replace")

    flags = f"-max_total_time={seconds} -max_len=8000 -timeout=10 -print_final_stats=1".split()
    prefix = f"-artifact_prefix={folder}/findings/{name}-"
    atheris.Setup([sys.argv[0], str(corpus), prefix, *flags], run, custom_mutator=mutate)
    atheris.Fuzz()


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("targets", nargs="*", help="default: all")
    parser.add_argument("--seconds", type=int, default=60, help="for each target")
    arguments = parser.parse_intermixed_args()
    folder, failed = arguments.folder, False
    folder.mkdir(parents=True, exist_ok=True)
    with atheris.instrument_imports(include=["motifref.io", "motifref.model"]):
        for name in TARGETS:  # modules are imported on first use
            attempt(name, TARGETS[name][1][0], folder)
    for name in arguments.targets or TARGETS:
        work = name, folder, arguments.seconds
        child = multiprocessing.get_context("fork").Process(target=fuzz, args=work)
        child.start()
        child.join()
        log = (folder / f"{name}.log").read_text(errors="replace")
        runs = re.search(r"number_of_executed_units: (\d+)", log)
        found = [p.name for p in (folder / "findings").glob(f"{name}-*") if not p.suffix]
        print(f"{name}: {int(runs[1]):,} runs" if runs else log[-2000:], *found, flush=True)
        failed = failed or bool(child.exitcode or found)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
