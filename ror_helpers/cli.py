"""The `ror` command. Each command imports what it needs, so that `ror check` starts quickly."""

import gc
import os
import signal
import sys
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from . import __version__
from .errors import InputError, RunError, suggest
from .locations import SHIPPED, own_folder, workbook, worked_determinations
from .publish.jobs import FORMATS, Job, Settings

app = typer.Typer(
    help="A workbook for regulated rates of return.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
RBA_TABLES = ("f2", "f3", "g1")


class Edition(StrEnum):
    confidential = "confidential"
    public = "public"


Out = Annotated[Path, typer.Option(help="The folder that reports go in.")]
Formats = Annotated[str, typer.Option("--format", help="Any of html, docx, pdf and xlsx, joined by commas.")]
Editions = Annotated[Edition, typer.Option(help="The public edition withholds the debt averaging periods.")]
Strict = Annotated[bool, typer.Option("--strict", help="Fail on a departure that has no reason.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, with rates as decimals.")]
Reference = Annotated[Path | None, typer.Option(help="A Word document whose styles the annex takes.")]
ALL_FORMATS = ",".join(FORMATS)


def say(message: str) -> None:
    sys.stderr.write(message + "\n")


def _print_rows(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print("  " + "  ".join(text.ljust(width) for text, width in zip(row, widths)).rstrip())


def _run(
    jobs: list[Job], out: Path, formats: str, edition: str, strict: bool, reference: Path | None, workers: int = 1
) -> None:
    from .publish.batch import Batch

    chosen = tuple(dict.fromkeys(name.strip().lower() for name in formats.split(",")))
    for name in chosen:
        if name not in FORMATS:
            raise InputError(f"--format: '{name}' is not a format. {suggest(name, FORMATS)}")
    if workbook() != SHIPPED:
        say(f"Using the notebooks in {workbook() / 'notebooks'}")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    outcomes = Batch(
        jobs, Settings(out, chosen, str(edition), strict, reference and reference.resolve()), say
    ).run(workers)
    if len(outcomes) > 1:
        rows = [
            (o.name, o.result, f"{o.seconds:.1f}", o.detail if o.result == "built" else "see above")
            for o in outcomes
        ]
        _print_rows([("Determination", "Result", "Seconds", "Report"), *rows])
    elif outcomes[0].result == "built":
        say(f"Wrote {outcomes[0].detail}")
    if status := max(outcome.status for outcome in outcomes):
        raise typer.Exit(status)


def _version(wanted: bool) -> None:
    if wanted:
        print(__version__)
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    pass


@app.command()
def build(
    files: Annotated[
        list[Path] | None, typer.Argument(help="Determination files. By default, the worked ones.")
    ] = None,
    out: Out = Path("reports"),
    formats: Formats = ALL_FORMATS,
    edition: Editions = Edition.confidential,
    jobs: Annotated[int, typer.Option(min=1, help="How many determinations to build at once.")] = min(
        os.cpu_count() or 1, 4
    ),
    strict: Strict = False,
    reference_docx: Reference = None,
) -> None:
    """Run the notebooks with papermill, and write each determination's annex."""
    wanted = (
        [Job(file) for file in files] if files else [Job(file, optional=True) for file in worked_determinations()]
    )
    if not wanted:
        raise InputError(f"there is no determination in {workbook() / 'data/determinations'}. Name a file.")
    _run(wanted, out, formats, edition, strict, reference_docx, jobs)


@app.command()
def check(
    file: Path, as_json: Json = False, strict: Strict = False, edition: Editions = Edition.confidential
) -> None:
    """Validate a determination, and print its figures and departures. No notebook is run."""
    from .determination.record import headline, yearly
    from .publish.subjects import prepare, results_text, warnings_and_faults

    subject = prepare(Job(file), str(edition))
    warnings, faults = warnings_and_faults(subject)
    for warning in warnings:
        say(f"warning: {warning}")
    if as_json:
        sys.stdout.write(results_text(subject.results))
    else:
        decision = subject.decision
        print(f"{decision.name} ({', '.join([decision.regime.file.name, *subject.markings])})")
        _print_rows(headline(decision))
        if rows := yearly(decision):
            print()
            _print_rows(rows)
        print(f"\nDepartures: {len(decision.departures) or 'none'}")
        _print_rows([(item.input, item.clause or "", item.message) for item in decision.departures])
    if strict and faults:
        raise RunError(f"{file}: --strict: {'; '.join(faults)}.")


@app.command()
def init(
    folder: Path, student: Annotated[bool, typer.Option("--student", help="Leave out the solutions.")] = False
) -> None:
    """Copy the workbook to a folder of your own, overwriting nothing."""
    from .publish.workbook_copy import copy_workbook

    written, kept = copy_workbook(folder, student)
    say(
        f"Wrote {len(written)} files to {folder}."
        + (f" Left {len(kept)} that were already there." if kept else "")
    )
    if student and any(name.endswith(".ipynb") for name in kept):
        say("warning: notebooks that were already there may still hold their solutions. Use an empty folder.")


@app.command()
def download(
    tables: Annotated[
        list[str] | None, typer.Argument(help="Any of f2, f3 and g1. By default, all three.")
    ] = None,
    out: Annotated[Path | None, typer.Option(help="By default, data/downloads in the workbook.")] = None,
    base_url: Annotated[
        str, typer.Option(envvar="ROR_RBA_BASE_URL", help="Where TABLE-data.csv is served.")
    ] = "https://www.rba.gov.au/statistics/tables/csv",
    timeout: Annotated[float, typer.Option(min=0.1, help="Seconds to allow for each table.")] = 60,
) -> None:
    """Download the RBA's tables, keeping every vintage."""
    from .market.download import download as fetch

    wanted = [name.lower() for name in tables or RBA_TABLES]
    for name in wanted:
        if name not in RBA_TABLES:
            raise InputError(f"'{name}' is not a table that we download. {suggest(name, RBA_TABLES)}")
    failed = False
    for name in wanted:
        try:
            vintage, new = fetch(name, out or own_folder() / "data/downloads", base_url, timeout)
            say(f"{name.upper()}: {'saved' if new else 'unchanged since'} {vintage}")
        except RunError as error:
            failed = True
            say(f"error: {name.upper()}: {error}")
    if failed:
        raise typer.Exit(1)


@app.command()
def verify(
    report_dir: Path,
    determination: Annotated[Path | None, typer.Option(help="The determination file, if it has moved.")] = None,
) -> None:
    """Check a report's hashes, and recompute its figures."""
    from .publish.verification import verify as examine

    found = examine(report_dir, determination)
    for line in [*(f"differs: {line}" for line in found.differences), *found.notes]:
        print(line)
    if found.differences:
        raise RunError(f"{report_dir} does not verify.")
    print(f"{report_dir} verifies.")


@app.command()
def compare(
    a: Path,
    b: Path,
    as_json: Json = False,
    out: Annotated[Path | None, typer.Option(help="Also write a comparison annex in this folder.")] = None,
    formats: Formats = "html,docx,pdf",
    edition: Editions = Edition.confidential,
    reference_docx: Reference = None,
) -> None:
    """Explain the difference between two determinations, as B less A."""
    from .determination.comparison import compare as explain
    from .publish.subjects import results_text

    comparison = explain(a, b, str(edition))
    if as_json:
        sys.stdout.write(results_text(comparison.results))
    else:
        for letter, side in zip("AB", (comparison.a, comparison.b)):
            print(f"{letter}: {side.name}{' (simulated data)' if side.simulated else ''}")
        _print_rows(comparison.rows())
        print("\n".join(comparison.results["notes"]))
    if out:
        _run([Job(b, proposal=a)], out, formats, edition, False, reference_docx)


@app.command()
def update(
    file: Path,
    earlier_report: Path,
    out: Out = Path("reports"),
    formats: Formats = ALL_FORMATS,
    edition: Editions = Edition.confidential,
    strict: Annotated[bool, typer.Option("--strict", help="Also fail if a settled figure would move.")] = False,
    reference_docx: Reference = None,
) -> None:
    """Write the annual update annex: a determination beside an earlier report of it."""
    _run([Job(file, earlier_report=earlier_report)], out, formats, edition, strict, reference_docx)


def main() -> None:
    gc.set_threshold(
        100_000
    )  # Imports make many objects and little garbage; looking for it is a tenth of start-up.
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(prog_name="ror")
    except (InputError, RunError, OSError) as error:
        say(f"error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
