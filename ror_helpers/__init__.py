"""What the workbook's notebooks call. docs/development.md lists the public names."""

from importlib import import_module
from typing import Any

from .errors import InputError
from .locations import example, sample

__version__ = "1.0.0"
__all__ = ["InputError", "Show", "compare", "example", "load", "sample", "update"]

# Imported on first use, so that a command pays only for what it runs.
_LAZY = {
    "load": "determination.loading",
    "compare": "determination.comparison",
    "update": "determination.annual_update",
    "Show": "display.show",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
