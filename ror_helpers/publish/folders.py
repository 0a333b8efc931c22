"""Putting a report in place whole, or not at all."""

import json
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from ..errors import InputError, listing

MANIFEST = "manifest.json"


def files_in(folder: Path) -> list[str]:
    """Every file but the litter of file managers, Office and Jupyter."""
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    litter = (".DS_Store", "Thumbs.db", "~$", ".~lock", ".ipynb_checkpoints")
    return sorted(name.as_posix() for name in names if not any(part.startswith(litter) for part in name.parts))


def _strays(target: Path) -> list[str]:
    """The files in an earlier report's folder that its build did not write."""
    present = files_in(target)
    try:
        written = [MANIFEST, *json.loads((target / MANIFEST).read_bytes())["outputs"]]
    except (OSError, ValueError, KeyError, TypeError):
        if present and not {MANIFEST, "results.json"} & set(present):
            raise InputError(f"{target} exists and is not a report. Move it, or choose another --out.") from None
        written = []
    return [name for name in present if name not in written]


@contextmanager
def replacing(target: Path, inputs: Iterable[Path], warn: Callable[[str], None]) -> Iterator[Path]:
    """A folder to build in, which takes the place of `target` only if the block finishes."""
    if target.is_symlink() or target.is_file():
        raise InputError(f"{target} exists and is not a report's folder. Move it, or choose another --out.")
    for path in inputs:
        if path.resolve().is_relative_to(target.resolve()):
            raise InputError(
                f"{path} is an input, and lies inside {target}, which the build replaces. Choose another --out."
            )
    if target.exists():
        _strays(target)
    prefix = f".{target.name}.building-"
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        for stale in target.parent.iterdir():  # Left by a build that was killed outright; it may be confidential.
            if stale.name.startswith(prefix):
                shutil.rmtree(stale, ignore_errors=True)
        staging = Path(tempfile.mkdtemp(prefix=prefix, dir=target.parent))
        staging.chmod(target.parent.stat().st_mode & 0o775)
    except OSError as error:
        raise InputError(
            f"--out: {target.parent} cannot be written to ({error.strerror}). Choose another."
        ) from None
    try:
        yield staging
        _swap(staging, target, warn)
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _swap(staging: Path, target: Path, warn: Callable[[str], None]) -> None:
    if not target.exists():
        staging.rename(target)
        return
    strays, earlier = _strays(target), staging.with_name(f"{staging.name}-earlier")
    target.rename(earlier)
    try:
        staging.rename(target)
    except OSError:
        earlier.rename(target)
        raise
    if strays:
        kept = next(
            path for n in count(1) if not (path := target.with_name(f"{target.name}-your-files-{n}")).exists()
        )
        for name in strays:
            (kept / name).parent.mkdir(parents=True, exist_ok=True)
            (earlier / name).rename(kept / name)
        warn(f"The earlier report's folder held files of yours ({listing(strays)}). They are now in {kept}.")
    shutil.rmtree(earlier)
