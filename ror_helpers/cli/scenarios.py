"""`ror scenarios`."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from .common import Json, app, print_rows, say, warn


@app.command()
def scenarios(
    file: Path,
    table: Annotated[Path | None, typer.Argument(help="A column `name`, and a column for each input.")] = None,
    vary: Annotated[list[str] | None, typer.Option(help="NAME=FROM:TO:STEP. Repeat it for a grid.")] = None,
    out: Annotated[Path | None, typer.Option(help="Write a .csv or .xlsx file.")] = None,
    as_json: Json = False,
) -> None:
    """Work out many variations of a determination, each beside it."""
    from ..analysis import scenarios as work
    from ..analysis.loading import load
    from ..analysis.scenario_sharing import outcomes
    from ..analysis.scenario_tables import steps_of
    from ..determination.vocabulary import number, percent
    from ..publish.scenario_files import check_target, write_scenarios

    grid = dict(map(steps_of, vary or []))
    if len(grid) < len(vary or []):
        raise InputError("--vary: an input is varied twice. Keep one.")
    decision = load(file)
    if out:
        check_target(out, [file, table, *(each.path for each in decision.files)])
    asked = work.asked(decision, table, grid)
    for warning in [*decision.warnings, *asked.notes]:
        warn(warning)
    rows, lines = zip(*outcomes(decision, asked, as_json))
    found = work.as_table(list(rows))
    if out:
        write_scenarios(decision, found, out)
        say(f"Wrote {len(found):,} scenarios to {out}")
    if as_json:
        print("[\n" + ",\n".join(lines) + "\n]")
    elif not out:
        columns = [["Scenario", *found.index]]
        for name, heading in work.headings(decision, found).items():
            shown = percent if decision.regime.kind(name) == "rate" else lambda value: number(value, 1)
            columns.append([heading, *map(str if name == "departures" else shown, found[name].tolist())])
        print(f"{decision.name}{' (simulated data)' * decision.simulated}")
        print_rows(list(zip(*columns)))
