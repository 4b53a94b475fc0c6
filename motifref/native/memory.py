"""How much more memory this process can take before the system refuses it, or kills it."""

import sys
from collections.abc import Iterator
from pathlib import Path

# For cgroups v2 and v1: the folder, the limit, the usage, and the part of it that is only cache.
_V2 = "", "memory.max", "memory.current", "inactive_file", "active_file"
_V1 = (
    "memory",
    "memory.limit_in_bytes",
    "memory.usage_in_bytes",
    "total_inactive_file",
    "total_active_file",
)
_ROOT = Path("/")


def available() -> int | None:
    """Bytes: the least that the machine, the control groups and the resource limits leave.

    ``None`` where the system does not say, as outside Linux. Swap does not count.
    """
    if sys.platform != "linux":
        return None
    rooms = [*_machine(), *_groups(), *_limits()]
    return max(min(rooms), 0) if rooms else None


def _machine() -> Iterator[int]:
    if (kilobytes := _figures(_ROOT / "proc/meminfo").get("MemAvailable:")) is not None:
        yield 1024 * kilobytes


def _groups() -> Iterator[int]:
    """Containers and cluster schedulers set limits on the process's group, or on one above it."""
    for line in _text(_ROOT / "proc/self/cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if controllers and "memory" not in controllers.split(","):
            continue
        mount, limit_file, usage_file, *caches = _V1 if controllers else _V2
        own = Path(group.lstrip("/"))
        for level in (own, *own.parents):
            folder = _ROOT / "sys/fs/cgroup" / mount / level
            limit, usage = _text(folder / limit_file), _text(folder / usage_file)
            if limit.isdigit() and usage.isdigit():
                figures = _figures(folder / "memory.stat")
                yield int(limit) - int(usage) + sum(figures.get(name, 0) for name in caches)


def _limits() -> Iterator[int]:
    import resource

    used = _figures(_ROOT / "proc/self/status")
    for kind, name in (resource.RLIMIT_AS, "VmSize:"), (resource.RLIMIT_DATA, "VmData:"):
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            yield limit - 1024 * used.get(name, 0)


def _figures(path: Path) -> dict[str, int]:
    """The lines of a file that are a name and a number."""
    rows = (line.split() for line in _text(path).splitlines())
    return {row[0]: int(row[1]) for row in rows if len(row) > 1 and row[1].isdigit()}


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="ascii", errors="replace").strip()
    except OSError:
        return ""
