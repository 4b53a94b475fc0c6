"""A short, seeded run of the parsers' fuzz targets. parsers.py is the long one."""

import random

import pytest

from tests.fuzz.parser_targets import TARGETS, attempt, mutated

RUNS = 120


@pytest.mark.parametrize("name", TARGETS)
def test_a_changed_input_gives_a_result_or_a_clear_error(name, tmp_path):
    seeds, rng, outcomes = TARGETS[name][1], random.Random(name), set()
    for seed in seeds:
        assert attempt(name, seed, tmp_path), seed
    for _ in range(RUNS // 5 if name.startswith("motif_index") else RUNS):
        data = rng.choice(seeds)
        for _ in range(rng.choice([1, 1, 2, 4])):
            data = mutated(data, seeds, rng)
        outcomes.add(attempt(name, data, tmp_path))
    assert outcomes == {True, False}


def changed(name, old, new):
    seed = TARGETS[name][1][0]
    assert old in seed
    return name, seed.replace(old, new, 1)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        changed("xlsx", b"Edges.xml", b"9" * 5000),
        changed("xlsx", b"<v>1</v>", b"<v>-1</v>"),
        changed("database", b"e 0 1", b"e 0 " + b"9" * 5000),
        changed("notation", b'"x y"', b'"\\ud800"'),
        ("notation", b"\0\0u2-1;n=a/\xd0"),
        ("notation", b"\0\0u2-1;n=a/%FF"),
        changed("pattern_file", b"G8", b"[" * 5000),
        changed("search_index", b"{", b"[" * 5000),
        changed("motif_index_texts", b"[", b"[" * 5000),
        changed("motif_index_texts", b"100", b'"100"'),
        changed("motif_index_texts", b'"names": [0,', b'"names": [1,'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_the_fuzzer_found_is_refused_clearly(name, data, tmp_path):
    assert not attempt(name, data, tmp_path)
