"""`ror init`: a user's own copy of the workbook, or a student's."""

import shutil
from pathlib import Path

from ..errors import InputError
from ..locations import SHIPPED

_COPIED = (
    "notebooks/*.ipynb",
    "data/*.json",
    "data/determinations/*.yaml",
    "data/regimes/*.yaml",
    "data/samples/*.*",
)


def copy_workbook(folder: Path, student: bool = False) -> tuple[list[str], list[str]]:
    """Returns the files written, and those left alone because they were already there."""
    written, kept = [], []
    try:
        for source in sorted(path for pattern in _COPIED for path in SHIPPED.glob(pattern)):
            name = source.relative_to(SHIPPED).as_posix()
            target = folder / name
            if target.exists() or target.is_symlink():
                kept.append(name)
                continue
            target.parent.mkdir(parents=True, exist_ok=True)
            if student and source.suffix == ".ipynb":
                from .execution import read_notebook, without, write_notebook

                write_notebook(without(read_notebook(source), ["solution"]), target)
            else:
                shutil.copyfile(source, target)
            written.append(name)
    except OSError as error:
        raise InputError(f"{folder} cannot be written to ({error.strerror}). Choose another folder.") from None
    return written, kept
