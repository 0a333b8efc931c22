"""The AER's method: equity fixed by the CAPM, and debt on a trailing average."""

from ... import finance
from ...errors import InputError, suggest, within
from .. import curves
from ..building_blocks import add_revenue
from ..debt_windows import check_windows
from ..decision import Decision
from ..fields import EVERY_YEAR
from ..vocabulary import label, percent
from . import shared


def compose(decision: Decision) -> None:
    inputs = decision.inputs
    shared.set_years(decision)
    return_on_equity = _final_estimate(decision, shared.capm(decision))
    _check_roles(decision)
    decision.workings |= {"debt_averages": {}, "debt_windows": {}, "window_checks": [], "prevailing_by_year": {}}
    decision.figures |= {"prevailing_debt_rates": None, "earlier_debt_rates": []}
    with within("debt_curves"):
        decision.workings["curve_recipes"] = {
            name: curves.describe_curve(decision, name) for name in inputs.debt_curves
        }
    return_on_debt = (
        shared.given_return_on_debt(decision) if inputs.return_on_debt else _trailing_average(decision)
    )
    shared.vanilla_wacc(decision, return_on_equity, return_on_debt, shared.gamma(decision, "utilisation_rate"))
    decision.workings["taxable_income"] = None
    if inputs.taxable_income:
        decision.workings["taxable_income"] = incomes = decision.for_each_year(
            "taxable_income", inputs.taxable_income
        )
        if min(incomes) < 0:
            raise InputError("taxable_income: give income after losses carried forward, so never below zero.")
        allowances = [finance.tax_allowance(income, decision["tax_rate"], decision["gamma"]) for income in incomes]
        decision.figures["tax_allowance"] = allowances
    add_revenue(decision)


def _final_estimate(decision: Decision, point: float) -> float:
    places, step = decision.rule("equity_decimal_places"), decision.rule("judgement_step")
    rounded = point if places is None else finance.round_half_away(point, places + 2)
    if step is None:
        return shared.given_or_capm(decision, rounded)
    judged = decision.take("return_on_equity", required=False)
    if judged is None or abs(judged - rounded) < 1e-12:
        return rounded
    reason = decision.record["return_on_equity"].reason
    low, high = decision["return_on_equity_range"]
    faults = {
        f"is not a multiple of {step * 10_000:g} basis points": not finance.is_multiple(judged, step),
        f"is outside the CAPM's range of {percent(low)} to {percent(high)}": not low - 1e-12
        <= judged
        <= high + 1e-12,
        f"differs from the CAPM's {percent(rounded)} with no reason given": not reason,
    }
    if found := " and ".join(fault for fault, present in faults.items() if present):
        decision.depart(
            "return_on_equity", "judgement_step", f"The return on equity of {percent(judged)} {found}.", reason
        )
    return judged


def _check_roles(decision: Decision) -> None:
    """Each piece of material has one role, and may inform only that."""
    materials, evidence = decision.rule("materials"), decision.inputs.evidence
    if materials is None:
        return
    for name in ("risk_free_rate", "equity_beta", "market_risk_premium", "return_on_equity"):
        given = getattr(decision.inputs, name)
        for key in given.informed_by if given else []:
            if key not in materials:
                raise InputError(f"{name}.informed_by: '{key}' is not known material. {suggest(key, materials)}")
            role = materials[key].role
            if role != name and (role, name) != ("foundation model", "return_on_equity"):
                proper = "no role" if role == "none" else f"its one role elsewhere ({label(role).lower()})"
                message = (
                    f"{label(name)} draws on material to which the regime gives {proper}: {materials[key].label}."
                )
                decision.depart(name, "materials", message, given.reason)
    for item in evidence.other_information if evidence else []:
        with within(f"evidence.other_information: {item.name}"):
            if item.material not in materials:
                raise InputError(f"'{item.material}' is not known material. {suggest(item.material, materials)}")
            material, level = materials[item.material], item.value is not None or item.range is not None
            if material.role not in ("return_on_equity", "none"):
                raise InputError(
                    f"'{item.material}' is used once, for the {label(material.role).lower()}. Move it there."
                )
            if material.form == ["relative"]:
                raise InputError("the comparison with the return on debt is computed for you. Remove it.")
            if material.form == ["directional"] and (level or not item.direction):
                raise InputError("this material is directional only. Give direction, and no value or range.")
            if material.form == ["point in time"] and (item.direction or not level):
                raise InputError("this material is a point in time. Give value or range, and no direction.")
            if material.form and not (level or item.direction):
                raise InputError("give a value, a range or a direction.")


def _trailing_average(decision: Decision) -> list[float]:
    name, years = "prevailing_debt_rates", decision["years"]
    recipes = decision.inputs.prevailing_debt_rates
    if recipes is None:
        raise InputError(f"{name}: there are none. Add them by year, or give return_on_debt.")
    if EVERY_YEAR in recipes and recipes[EVERY_YEAR].average:
        raise InputError(f"{name}: an averaging period belongs to one year. Put it under its year.")
    windows, averages, rates = {}, {}, {}
    for year, recipe in sorted(recipes.items()):
        with within(f"{name}.{year}"):
            if recipe.average:
                curves.check_name(decision, recipe.average)
                windows[year] = curves.window_days(decision, recipe)
    for year, recipe in shared.observed_years(
        decision, name, {y: r for y, r in recipes.items() if not r.pending}
    ).items():
        rate, source = recipe.value, recipe.source
        with within(f"{name}.{year}"):
            if recipe.by_rating:
                weights = curves.rating_weights(decision, recipe.by_rating)
                rate = finance.weighted_mean(
                    [recipe.by_rating[rating] for rating in weights], list(weights.values())
                )
                mix = " + ".join(
                    f"{weights[rating]:.1%} of {rating} at {percent(recipe.by_rating[rating])}"
                    for rating in weights
                )
                source = "; ".join(filter(None, [source, mix]))
            elif recipe.average:
                try:
                    averages[year] = curves.average(decision, recipe)
                except InputError as error:
                    hint = (
                        " If the period is still to come, add pending: true."
                        if "past the data" in str(error)
                        else ""
                    )
                    raise type(error)(f"{error}{hint}") from None
                rate = averages[year].value
                source = "; ".join(filter(None, [source, recipe.average, curves.describe_window(windows[year])]))
        rates[year] = decision.note(name, rate, source, year=year)
    prevailing = shared.hold_latest(decision, rates)
    decision.workings |= {"debt_averages": averages, "debt_windows": windows, "prevailing_by_year": prevailing}
    decision.figures[name] = [prevailing[year] for year in years]
    decision.figures["earlier_debt_rates"] = [rate for year, rate in prevailing.items() if year < years[0]]
    if windows:
        decision.workings["window_checks"] = check_windows(decision, recipes, windows)
        decision.figures["debt_averaging_periods"] = [
            {"year": year, "start": f"{days[0]:%Y-%m-%d}", "end": f"{days[-1]:%Y-%m-%d}", "days": len(days)}
            for year, days in windows.items()
        ]
    return finance.trailing_average(list(prevailing.values()), decision.rule("trailing_years"))[-len(years) :]
