"""The memory that is left is read from the system, and runs stay within it."""

import sys

import pytest

from motifref.native import memory

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux says what is left")

MACHINE = {"proc/meminfo": "MemTotal: 9000 kB\nMemFree: 10 kB\nMemAvailable: 8000 kB\n"}
V2 = {
    "proc/self/cgroup": "0::/job/step\n",
    "sys/fs/cgroup/job/step/memory.max": "max\n",
    "sys/fs/cgroup/job/step/memory.current": "100\n",
    "sys/fs/cgroup/job/memory.max": "5000\n",
    "sys/fs/cgroup/job/memory.current": "3000\n",
    "sys/fs/cgroup/job/memory.stat": "anon 2300\nactive_file 200\ninactive_file 500\n",
}
V1_CONTAINER = {
    "proc/self/cgroup": "5:cpu,cpuacct:/other\n4:memory:/docker/abc\n0::/\n",
    "sys/fs/cgroup/memory/memory.limit_in_bytes": "7000\n",
    "sys/fs/cgroup/memory/memory.usage_in_bytes": "1000\n",
    "sys/fs/cgroup/memory/memory.stat": "inactive_file 1\ntotal_inactive_file 40\n",
}


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, None),
        (MACHINE, 8000 * 1024),
        (MACHINE | V2, 2700),
        (MACHINE | V2 | {"sys/fs/cgroup/job/memory.current": "6000"}, 0),
        (MACHINE | V2 | {"sys/fs/cgroup/job/memory.max": str(2**40)}, 8000 * 1024),
        (MACHINE | V1_CONTAINER, 6040),
    ],
)
def test_the_tightest_limit_counts(files, expected, tmp_path, monkeypatch):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(memory, "_ROOT", tmp_path)
    monkeypatch.setattr("resource.getrlimit", lambda kind: (-1, -1))
    assert memory.available() == expected
