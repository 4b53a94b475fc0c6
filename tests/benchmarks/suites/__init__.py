"""Every module here is a suite, found by its name.

A suite defines `cases(settings)`, which yields `Case` objects and does no work itself. A side of a
case is a function of no arguments that returns a `Measurement`: from `measurement.timed` for a
call in this process, or from an adapter in `peers`. `switching` is a short example.

A suite that compares nothing defines `tables(settings, only)` instead, which yields Markdown.
"""

import importlib
import pkgutil
from types import ModuleType


def names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(__path__))


def load(name: str) -> ModuleType:
    return importlib.import_module(f"{__name__}.{name}")
