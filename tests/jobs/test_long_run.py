"""The warning of a long run, with a clock that the tests set."""

import pytest

import motifref as mr
from motifref.jobs import long_run
from tests.graphs import random_graph

HOUR = 3600


def watch(share_at, until, foretell=None, networks=1):
    """Report a job's progress each second; return when it warned, and of how many seconds."""
    now, told, passed = 0, [], []
    follow = long_run.Watch(
        passed.append, lambda seconds: told.append((now, seconds)), foretell, networks, lambda: now
    )
    for now in range(until):
        follow(share_at(now))
    assert passed == list(map(share_at, range(until)))
    return told


def never():
    pytest.fail("this run needs no forecast")


def test_a_run_that_is_short_or_well_under_way_makes_no_forecast():
    assert watch(lambda t: 0, 3, never) == watch(lambda t: t / 200, 201, never) == []


def test_a_run_without_progress_is_judged_once_by_its_forecast():
    assert watch(lambda t: 0, 100, lambda: 5 * HOUR) == [(3, 5 * HOUR)]
    assert watch(lambda t: 0, 100, lambda: HOUR / 2) == []


def test_a_search_goes_by_the_networks_that_it_has_counted():
    assert watch(lambda t: t / 10_000, 100, never, 10**6) == [(3, pytest.approx(9997))]


def test_without_a_forecast_progress_is_trusted_later():
    assert watch(lambda t: t / 10_000, 100) == [(30, pytest.approx(9970))]
    assert watch(lambda t: t / 1000, 100) == []


def test_a_resumed_run_goes_by_what_it_has_done_itself():
    assert watch(lambda t: 0.5 + t / 20_000, 100) == [(30, pytest.approx(9970))]


@pytest.fixture
def endless(monkeypatch):
    """A network whose census of 10 nodes would take years."""
    monkeypatch.setattr(long_run, "_FIRST_LOOK", 0)
    monkeypatch.setattr("motifref.native.forecast._BUDGET", 0.1)
    return random_graph(1, 300, 0.1)


@pytest.mark.parametrize("job", [mr.census, mr.find_motifs])
def test_python_callers_get_a_warning_that_they_can_make_an_error(endless, job):
    reports = iter(range(20))  # without a warning, the run ends when these do
    with pytest.raises(mr.MotifrefWarning, match=r"about .* (days|years) on 1 thread.*--sample"):
        job(endless, 10, threads=1, progress=lambda _: next(reports))
