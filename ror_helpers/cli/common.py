"""The application, and the options that its commands share."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal

import typer

from .. import __version__
from ..publish.jobs import FORMATS

app = typer.Typer(
    help="A workbook for regulated rates of return.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


Out = Annotated[Path, typer.Option(help="The folder that reports go in.")]
Formats = Annotated[str, typer.Option("--format", help="Any of html, docx, pdf and xlsx, joined by commas.")]
_Editions = Literal["confidential", "public"]
Edition = Annotated[_Editions, typer.Option(help="The public edition withholds the debt averaging periods.")]
Strict = Annotated[bool, typer.Option("--strict", help="Fail on a departure that has no reason.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, with rates as decimals.")]
Reference = Annotated[Path | None, typer.Option(help="A Word document whose styles the annex takes.")]
Student = Annotated[bool, typer.Option("--student", help="Leave out the solutions.")]
ALL_FORMATS = ",".join(FORMATS)


def say(message: str) -> None:
    with suppress(OSError):  # The terminal may have closed, and the build must still clear up.
        sys.stderr.write(message + "\n")


def warn(message: str) -> None:
    say(f"warning: {message}")


def print_rows(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print("  " + "  ".join(text.ljust(width) for text, width in zip(row, widths)).rstrip())


@app.callback(invoke_without_command=True)
def options(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    if version:
        print(__version__)
        raise typer.Exit
