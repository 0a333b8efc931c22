"""The rules on debt averaging periods (AER 2013, section 6.3.3)."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

import pandas as pd

from ..errors import listing
from ..market.dates import add_years, long_date
from .decision import Decision

NOT_CHECKED = "Not checked"


class Check(NamedTuple):
    rule: str
    year: str
    finding: str
    outcome: str


def check_windows(
    decision: Decision, recipes: dict[int, Any], windows: dict[int, pd.DatetimeIndex]
) -> list[Check]:
    """Test each rule that the regime has, and record a departure for each breach."""
    checks = []
    for rule, name, year, finding, met in _findings(decision, recipes, windows):
        shown = decision.year_label(year) if year else "All"
        checks.append(Check(rule, shown, finding, NOT_CHECKED if met is None else "Met" if met else "Departure"))
        if met is False:
            subject = f"The averaging period for {shown}" if year else "The averaging periods"
            message = f"{subject}: {finding[0].lower()}{finding[1:]}. The rule is: {rule[0].lower()}{rule[1:]}."
            decision.depart("prevailing_debt_rates", name, message, recipes[year].reason if year else None)
    return checks


def _findings(
    decision: Decision, recipes: dict[int, Any], windows: dict[int, pd.DatetimeIndex]
) -> Iterator[tuple[str, str, int | None, str, bool | None]]:
    start, years = decision.inputs.period.start, decision["years"]
    spans = {year: (recipes[year].start or days[0].date(), recipes[year].end) for year, days in windows.items()}
    if fewest := decision.rule("debt_window_days"):
        for year, days in windows.items():
            yield (
                f"At least {fewest} business days",
                "debt_window_days",
                year,
                f"{len(days)} business days",
                len(days) >= fewest,
            )
    if most := decision.rule("debt_window_months"):
        for year, (first, last) in spans.items():
            met = last < (pd.Timestamp(first) + pd.DateOffset(months=most)).date()
            yield (
                f"At most {most} months",
                "debt_window_months",
                year,
                f"{(last - first).days + 1} calendar days",
                met,
            )
    if lead := decision.rule("debt_window_lead_months"):
        for year, (_, last) in spans.items():
            begins = add_years(start, year - start.year)
            gap = (begins - last).days
            finding = f"Ends {gap} days before its year" if gap > 0 else f"Ends on day {1 - gap} of its year"
            met = gap > 0 and last >= (pd.Timestamp(begins) - pd.DateOffset(months=lead)).date()
            yield f"Ends in the {lead} months before its year", "debt_window_lead_months", year, finding, met
    if decision.regime.provenance("debt_window_nomination") is None:
        return
    name = "debt_window_nomination"
    clashes = [(a, b) for a, b in combinations(windows, 2) if len(windows[a].intersection(windows[b]))]
    for earlier, later in clashes:
        yield "No overlap", name, later, f"Overlaps the period for {decision.year_label(earlier)}", False
    if not clashes:
        yield "No overlap", name, None, "No two periods share a day", True
    nominated = {
        y: day for y in windows if y in years and (day := recipes[y].nominated_on or decision.inputs.nominated_on)
    }
    absent = listing(decision.year_label(year) for year in years if year not in recipes)
    given = listing(decision.year_label(year) for year in years if year in recipes and year not in windows)
    if absent:
        # Without a date of nomination the file does not claim to list every period, so nothing is proved.
        yield "One for each year", name, None, f"None is recorded for {absent}", False if nominated else None
    elif given:
        yield "One for each year", name, None, f"Only a rate is given for {given}", None
    else:
        yield "One for each year", name, None, "Every year has one", True
    for rule, limits in {
        "Nominated before it starts": {year: spans[year][0] for year in nominated},
        "Nominated before the regulatory period": dict.fromkeys(nominated, start),
    }.items():
        late = [year for year in nominated if nominated[year] >= limits[year]]
        for year in late:
            yield rule, name, year, f"Nominated on {long_date(nominated[year])}, too late", False
        if undated := listing(decision.year_label(y) for y in windows if y in years and y not in nominated):
            yield rule, name, None, f"No date of nomination is recorded for {undated}", None
        elif nominated and not late:
            yield rule, name, None, f"Nominated by {long_date(max(nominated.values()))}", True
