"""The rules on debt averaging periods (AER 2013, section 6.3.3)."""

from collections.abc import Iterator
from itertools import combinations

import pandas as pd

from ...determination.register import Finding, departed, met, unchecked
from ...errors import counted, listing
from ...reading.dates import long_date
from ..shared.rules import ours
from .keys import RATES, AerDecision, WindowCheck

NOMINATION = "debt_window_nomination"
_OUTCOMES = {True: "Met", False: "Departure", None: "Not checked"}
Test = tuple[str, str, int | None, str, bool | None]
"""The regime's rule, the requirement in words, the year, what was found, and whether it holds."""


def tested(decision: AerDecision) -> tuple[list[Test], list[WindowCheck]]:
    """Each test of each period, and its row for the annex."""
    tests = [*_lengths(decision), *_nominations(decision)]
    return tests, [
        WindowCheck(requirement, decision.year_label(year) if year else "All", found, _OUTCOMES[holds])
        for _, requirement, year, found, holds in tests
    ]


def check(rule: str, decision: AerDecision) -> Iterator[Finding]:
    """What the tests of the periods come to, for one rule of the regime."""
    recipes, windows = decision.inputs.prevailing_debt_rates or {}, decision.workings.debt_windows
    if not windows:
        yield unchecked("The determination records no averaging period for debt.")
    for name, requirement, year, found, holds in decision.workings.window_tests:
        wanted = f"{requirement[0].lower()}{requirement[1:]}"
        if name == rule and holds is False:
            subject = f"The averaging period for {decision.year_label(year)}" if year else "The averaging periods"
            text = f"{subject}: {found[0].lower()}{found[1:]}. The rule is: {wanted}."
            yield departed(text, RATES, recipes[year].reason if year else None)
        elif name == rule:
            yield (met if holds else unchecked)(f"Each recorded period: {wanted}." if year else f"{found}.")
    settled = (year for year, entry in decision.entries(RATES).items() if not entry.forecast)
    bare = [year for year in settled if year in decision["years"] and year not in windows]
    if windows and rule != NOMINATION and bare:
        yield unchecked(f"Only a rate is given for {listing(map(decision.year_label, bare))}.")


def _lengths(decision: AerDecision) -> Iterator[Test]:
    period, recipes = decision.inputs.period, decision.inputs.prevailing_debt_rates or {}
    spans = {
        year: (pd.Timestamp(recipes[year].start or days[0]), pd.Timestamp(recipes[year].end), len(days))
        for year, days in decision.workings.debt_windows.items()
    }
    if fewest := decision.rule(rule := "debt_window_days"):
        requirement = f"At least {counted(fewest, 'business day')}{ours(decision, rule)}"
        for year, (_, _, days) in spans.items():
            yield rule, requirement, year, counted(days, "business day"), days >= fewest
    if most := decision.rule(rule := "debt_window_months"):
        requirement = f"At most {most} months{ours(decision, rule)}"
        for year, (first, last, _) in spans.items():
            holds = last < first + pd.DateOffset(months=most)
            yield rule, requirement, year, counted((last - first).days + 1, "calendar day"), holds
    if lead := decision.rule(rule := "debt_window_lead_months"):
        requirement = f"Ends in the {lead} months before its year{ours(decision, rule)}"
        for year, (_, last, _) in spans.items():
            begins = pd.Timestamp(period.start_of(year))
            gap = (begins - last).days
            found = (
                f"Ends {counted(gap, 'day')} before its year" if gap > 0 else f"Ends on day {1 - gap} of its year"
            )
            yield rule, requirement, year, found, gap > 0 and last >= begins - pd.DateOffset(months=lead)


def _nominations(decision: AerDecision) -> Iterator[Test]:
    if NOMINATION not in decision.regime.rules:
        return
    inputs, windows, years = decision.inputs, decision.workings.debt_windows, decision["years"]
    recipes = inputs.prevailing_debt_rates or {}
    clashes = [(a, b) for a, b in combinations(windows, 2) if len(windows[a].intersection(windows[b]))]
    for earlier, later in clashes:
        yield NOMINATION, "No overlap", later, f"Overlaps the period for {decision.year_label(earlier)}", False
    if not clashes:
        yield NOMINATION, "No overlap", None, "No two periods share a day", True
    nominated = {y: day for y in windows if y in years and (day := recipes[y].nominated_on or inputs.nominated_on)}
    absent = listing(decision.year_label(year) for year in years if year not in recipes)
    given = listing(decision.year_label(year) for year in years if year in recipes and year not in windows)
    if absent:
        # Without a date of nomination the file does not claim to list every period, so nothing is proved.
        holds = False if nominated else None
        yield NOMINATION, "One for each year", None, f"No period is recorded for {absent}", holds
    elif given:
        yield NOMINATION, "One for each year", None, f"Only a rate is given for {given}", None
    else:
        yield NOMINATION, "One for each year", None, "Every year has a period", True
    for before, limits in {
        "it starts": {year: recipes[year].start or windows[year][0].date() for year in nominated},
        "the regulatory period": dict.fromkeys(nominated, inputs.period.start),
    }.items():
        requirement, late = f"Nominated before {before}", [y for y in nominated if nominated[y] >= limits[y]]
        for year in late:
            yield NOMINATION, requirement, year, f"Nominated on {long_date(nominated[year])}, too late", False
        if undated := listing(decision.year_label(y) for y in windows if y in years and y not in nominated):
            yield NOMINATION, requirement, None, f"No date of nomination is recorded for {undated}", None
        elif not nominated:
            yield NOMINATION, requirement, None, "No period is recorded for a year of this determination", None
        elif not late:
            yield NOMINATION, requirement, None, f"Each was nominated before {before}", True
