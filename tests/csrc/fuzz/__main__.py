"""Fuzz the C interface, guided by coverage: ``python -m tests.csrc.fuzz [ARGUMENTS]``.

It needs clang with libFuzzer, which takes the arguments: a folder for the corpus and options such
as ``-max_total_time=600``, or the file of a finding to run it again.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.csrc.compiling import CASES, HOOKS, MEMORY, Build

for argument in sys.argv[1:]:  # libFuzzer does not make the corpus's folder
    if not (argument.startswith("-") or Path(argument).exists()):
        Path(argument).mkdir(parents=True)

with tempfile.TemporaryDirectory() as folder:
    build = Build(["clang", "-O1", "-g", "-fsanitize=fuzzer", *MEMORY], Path(folder))
    fuzzer = build.program("fuzzer", [case for case in CASES if case.stem != "seeded"], HOOKS)
    options = "-max_len=600", "-len_control=0", "-timeout=60", "-print_final_stats=1"
    sys.exit(subprocess.run([fuzzer, *options, *sys.argv[1:]]).returncode)
