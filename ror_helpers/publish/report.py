"""Building one report: run its notebooks, check their figures, and write each format."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..determination.agreement import differences
from ..errors import RunError
from ..locations import own_or_shipped, relative
from .document import Annex, contents
from .execution import execute, for_annex, read_notebook
from .folders import replacing
from .html import write_html
from .jobs import Settings
from .kernel import Kernel
from .manifest import write_manifest
from .subjects import Subject, results_text


def chapters(subject: Subject) -> dict[Path, dict[str, Any]]:
    """The notebooks of this annex. One whose metadata says that it `needs` some keys is left out without them."""
    chosen = {}
    for path in (own_or_shipped(f"notebooks/{name}.ipynb") for name in subject.notebooks):
        notebook = read_notebook(path)
        needs = notebook["metadata"].get("ror", {}).get("needs")
        if not needs or any(map(subject.decision.gives, needs)):
            chosen[path] = for_annex(notebook, subject.decision.regime.file.guideline_text)
    return chosen


def build_report(
    subject: Subject,
    target: Path,
    settings: Settings,
    kernel: Kernel,
    progress: Callable[[str], None],
    warn: Callable[[str], None],
) -> None:
    notebooks = chapters(subject)
    paths = {name: side.path for name, side in subject.decisions.items() if side.path}
    paths |= {name: path for name, (path, _) in subject.other_files.items()}
    inputs = [*paths.values(), *(file.path for side in subject.decisions.values() for file in side.files)]
    with replacing(target, inputs, warn) as folder:
        executed = folder.resolve() / "notebooks"
        executed.mkdir()
        parameters = {name: relative(path, executed) for name, path in paths.items()} | {
            "edition": settings.edition
        }
        items: list[dict[str, Any]] = []
        try:
            for number, (path, notebook) in enumerate(notebooks.items(), 1):
                progress(f"{path.stem} ({number} of {len(notebooks)})")
                items += contents(path.stem, execute(kernel, notebook, executed / path.name, parameters))
        finally:
            if kernel.alive:
                kernel.forget()
        _check_figures(subject, [item["figures"] for item in items if item["kind"] == "agreement"])
        for item in items:
            if item["kind"] == "warning":
                warn(item["text"])
        (folder / "results.json").write_bytes(results_text(subject.results).encode())
        _write_formats(items, subject, folder, settings, progress)
        seeds = {item["name"]: item["seed"] for item in items if item["kind"] == "seed"}
        write_manifest(folder, subject, list(notebooks), seeds, settings.reference_docx)
        progress("done")


def _check_figures(subject: Subject, worked: list[dict[str, Any]]) -> None:
    if found := [line for figures in worked for line in differences(figures, subject.results)]:
        raise RunError(f"the notebooks' figures disagree with results.json: {'; '.join(found)}")
    if not any(subject.headline in figures for figures in worked):
        raise RunError(
            f"no notebook works out {subject.headline} and passes it to show.agree. Check the regime's notebooks."
        )


def _write_formats(
    items: list[Any], subject: Subject, folder: Path, settings: Settings, progress: Callable[[str], None]
) -> None:
    annex = Annex(items)
    for kind in settings.formats:
        progress(kind)
        if kind == "html":
            write_html(annex, subject, folder / "annex.html")
        elif kind == "docx":
            from .word import write_word

            write_word(annex, subject, folder / "annex.docx", settings.reference_docx)
        elif kind == "pdf":
            from .pdf import write_pdf

            write_pdf(annex, subject, folder / "annex.pdf")
        elif "proposal" not in subject.decisions:  # Each side of a comparison has its own model.
            from .excel import write_model

            write_model(subject.decision, subject.markings, folder / "model.xlsx")
