"""manifest.json: what a report was built from, and what the build wrote."""

import json
import platform
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any

from .. import __version__
from ..determination.decision import Decision
from ..determination.document import FORMAT_VERSION
from ..locations import relative
from .folders import MANIFEST, files_in
from .subjects import Subject

_PACKAGES = (
    *("formualizer", "holidays", "matplotlib", "numpy", "pandas", "papermill", "pydantic", "pypandoc-binary"),
    *("python-calamine", "python-docx", "scipy", "statsmodels", "typst", "xlsxwriter"),
)


def file_hash(path: Path) -> str:
    return sha256(path.read_bytes()).hexdigest()


@cache
def versions() -> dict[str, str]:
    return {"ror-workbook": __version__, "python": platform.python_version()} | {
        name: version(name) for name in _PACKAGES
    }


def _located(path: Path, folder: Path, edition: str) -> dict[str, Any]:
    """A path from the report's folder; and in full, for a report that has moved, unless it is to be published."""
    return {"path": relative(path, folder)} | (
        {} if edition == "public" else {"full_path": path.resolve().as_posix()}
    )


def _determination(decision: Decision, folder: Path) -> dict[str, Any]:
    assert decision.path is not None
    # A redacted document has no hash: with one, the withheld dates could be found by trial.
    data = {file.name: file.sha256 for file in decision.files}
    return _located(decision.path, folder, decision.edition) | {"sha256": decision.document.sha256, "data": data}


def write_manifest(
    folder: Path, subject: Subject, notebooks: list[Path], seeds: dict[str, int], reference: Path | None
) -> None:
    edition = subject.decision.edition
    inputs = {name: _determination(decision, folder) for name, decision in subject.decisions.items()}
    inputs |= {
        name: _located(path, folder, edition) | {"sha256": digest}
        for name, (path, digest) in subject.other_files.items()
    }
    withheld = any(decision.withheld for decision in subject.decisions.values())
    if withheld and "earlier_report" in inputs:  # It may be a confidential edition's, with the dates in it.
        inputs["earlier_report"]["sha256"] = None
    manifest = {
        "version": FORMAT_VERSION,
        "edition": edition,
        "confidential": "Confidential" in subject.markings,
        "withheld": withheld,
        "inputs": inputs,
        "trailing_years": subject.decision.rule("trailing_years"),
        "reference_docx": file_hash(reference) if reference else None,
        "notebooks": {path.name: file_hash(path) for path in notebooks},
        "outputs": {name: file_hash(folder / name) for name in files_in(folder)},
        "seeds": seeds,
        "versions": versions(),
    }
    (folder / MANIFEST).write_bytes((json.dumps(manifest, indent=2) + "\n").encode())
