"""`ror explain`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from .common import Edition, Json, app, warn


@app.command()
def explain(
    file: Path,
    figure: Annotated[str, typer.Argument(help="A result or an input, such as wacc.")],
    year: Annotated[str | None, typer.Option(help="One year of a yearly figure, such as 2015 or 2015-16.")] = None,
    as_json: Json = False,
    edition: Edition = "confidential",
) -> None:
    """Show where a figure came from: each formula with its numbers, down to the inputs and their sources."""
    from ..analysis.loading import load

    decision = load(file, edition)
    tree = decision.explain(figure, year)
    for warning in decision.warnings:
        warn(warning)
    print(json.dumps(tree.to_dict(), indent=2, allow_nan=False) if as_json else f"{decision.name}\n{tree!r}")
