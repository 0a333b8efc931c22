"""Where the rates that the two Australian methods share came from."""

from ..shared.capm_trace import PRE_TAX_WACC
from ..shared.trace import Trace
from .keys import AustralianDecision


def wacc(t: Trace[AustralianDecision], factor: str) -> None:
    """Gamma, inflation and each year's WACC, once the two returns are traced."""
    if t.decision.workings.gamma_is_product:
        t.step("gamma", f"payout_ratio * {factor}", rule="gamma")
    _inflation(t)
    t.yearly("wacc", "return_on_equity * (1 - gearing) + return_on_debt * gearing", "wacc")
    t.yearly("real_wacc", "(1 + wacc) / (1 + inflation) - 1")
    t.yearly("pre_tax_wacc", PRE_TAX_WACC)


def _inflation(t: Trace[AustralianDecision]) -> None:
    if (recipe := t.decision.workings.inflation_recipe) is None:
        return
    keys = ["inflation"] if t.decision.inputs.inflation else ["revenue", "inflation"]
    forecasts = recipe.forecasts or []
    about = {"kind": "rate", "source": recipe.source or "Determination file"}
    t.keyed("inflation_target", recipe.target, *keys, "target", **about)
    for at, forecast in enumerate(forecasts, 1):
        t.keyed(f"year_{at}", forecast, *keys, "forecasts", at - 1, label=f"Forecast for year {at}", **about)
    known, horizon = len(forecasts), 5 if recipe.method == "glide path" else 10
    if recipe.method == "glide path":
        for at in range(known + 1, horizon + 1):
            formula = f"year_{known} + (inflation_target - year_{known}) * {at - known} / {horizon - known}"
            t.step(f"year_{at}", formula, label=f"Glide path in year {at}", kind="rate")
        known = horizon
    factors = [f"(1 + year_{at})" for at in range(1, known + 1)]
    factors += [f"(1 + inflation_target)^{horizon - known}"] * (known < horizon)
    t.step("inflation", f"({' * '.join(factors)})^(1 / {horizon}) - 1", source=t.decision.source("inflation"))
