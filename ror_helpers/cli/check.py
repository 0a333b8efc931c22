"""`ror check`."""

import textwrap
from pathlib import Path

from ..errors import RunError
from ..publish.jobs import Job
from .common import Edition, Json, Strict, app, print_rows, warn


@app.command()
def check(file: Path, as_json: Json = False, strict: Strict = False, edition: Edition = "confidential") -> None:
    """Validate a determination, and print its figures and departures. No notebook is run."""
    from ..determination.record import headline, standing, yearly
    from ..publish.chapters import check_other_texts
    from ..publish.subjects import prepare, results_text, warn_and_find_faults

    subject = prepare(Job(file), edition)
    check_other_texts(subject.decision)
    faults = warn_and_find_faults(subject, warn)
    if as_json:
        print(results_text(subject.results), end="")
    else:
        decision = subject.decision
        print(f"{decision.name} ({', '.join([decision.regime.file.name, *subject.markings])})")
        print_rows(headline(decision))
        if rows := yearly(decision):
            print()
            print_rows(rows)
        print(f"\n{textwrap.fill(standing(decision), 100)}")
        print(f"\nDepartures: {len(decision.departures) or 'none'}")
        print_rows([(item.input, item.clause or "", item.message) for item in decision.departures])
    if strict and faults:
        raise RunError(f"{file}: --strict: {'; '.join(faults)}.")
