"""The checks of a regime of formulas, in which each step is a rule."""

import re
from collections.abc import Iterator

from ...determination.agreement import differences
from ...determination.register import Finding, departed, met, unchecked
from ...determination.vocabulary import by_year
from ...errors import InputError, listing
from .keys import FormulaDecision, Step


def check_step(step: Step, decision: FormulaDecision) -> Iterator[Finding]:
    """A step that was given is held against what its formula gives."""
    regime, figures, name = decision.regime, decision.figures, step.name
    if name in decision.workings.steps:
        yield met("It is worked by the regime's formula.")
        return
    lacking = listing(regime.in_prose(used) for used in step.formula.names if used not in figures)
    if name not in figures:
        yield unchecked(f"It is left out, as there is no figure for: {lacking}.")
        return
    # What was found of a given figure as it was taken: its own range, and the yields behind it.
    yield from (found for found in decision.findings.get(name, []) if found.outcome == "departed")
    value = figures[name]
    try:
        worked = None if lacking else step.work(figures)
    except InputError:
        worked = None
    if not differences({name: by_year(worked, decision["years"])}, {name: by_year(value, decision["years"])}):
        yield met(f"{regime.label(name)} is given, and equals what the regime's formula gives.")
        return
    given = f"{regime.label(name)} is given as {regime.written(name, value)}"
    formula = "cannot be worked from the inputs" if worked is None else f"gives {regime.written(name, worked)}"
    if getattr(regime.rules[name], "binding", None) == "none":
        yield unchecked(f"{given}, as the regime allows. Its formula {formula}.")
    else:
        reasons = [entry.reason for entry in decision.record.values() if entry.name == name and entry.reason]
        text = f"{given}, in place of the regime's formula, which {formula}."
        yield departed(text, name, " ".join(dict.fromkeys(reasons)) or None)


def is_inflation(decision: FormulaDecision, name: str) -> bool:
    """Whether a name looks like one that moves a rate between real and nominal terms."""
    is_labelled = "inflation" in decision.regime.in_prose(name)
    return is_labelled or bool(re.search("inflation|cpi|rpi|deflat", name.lower()))


def in_same_terms(decision: FormulaDecision, *names: str) -> bool:
    """False where one of two rates may be real and the other nominal."""
    workings, regime = decision.workings, decision.regime
    if {getattr(regime.provenance(name), "real", None) for name in names} >= {True, False}:
        return False
    for step in workings.steps.values():
        if any(is_inflation(decision, used) for used in step.formula.names):
            # Two rates that inflation meets only after they are combined are in the same terms.
            reached = [set(names) & set(workings.behind(used)) for used in step.formula.names]
            if any(reached) and set(names) not in reached:
                return False
    return True


def check_nature(decision: FormulaDecision, key: str) -> None:
    """Real yields where nominal ones belong, or the reverse. It is a departure only if the regime says which."""
    regime, entry, real = decision.regime, decision.record[key], decision.averages[key].terms[0].nature.real
    if real is None:
        return
    wanted, terms = getattr(regime.provenance(entry.name), "real", None), ("nominal", "real")
    found = f"The {regime.in_prose(entry.name)} rests on {terms[real]} yields"
    behind, basis = decision.workings.behind("wacc"), decision["wacc_basis"].split()[0]
    if wanted is not None and wanted != real:
        text = f"{found}, where the regime sets {terms[wanted]} ones."
        decision.findings[entry.name].append(departed(text, entry.name, entry.reason))
    elif wanted is None and entry.name in behind and basis != terms[real]:
        text = f"{found}, but the WACC is {basis}, and no input to it is named as inflation."
        if text not in decision.warnings and not any(is_inflation(decision, name) for name in behind):
            decision.warnings.append(text)
