"""Where each figure of a Northern Ireland determination came from."""

from typing import Any

from ...reading.dates import long_date
from ..shared.trace import Trace
from .keys import UrDecision


def trace(t: Trace[UrDecision]) -> None:
    t.step("holding_assumption", "current_market_rate + forward_rate_adjustment", kind="rate")
    embedded = "embedded_interest_cost + embedded_transaction_costs"
    t.step("cost_of_embedded_debt", embedded, rule="embedded_interest_cost", kind="rate")
    baseline = "cost_of_new_debt", "cost_of_debt", "real_cost_of_debt", "wacc"
    _costs(t, "holding_assumption", *(f"baseline_{name}" for name in baseline))
    market_rate = _market_rate(t) if t.decision.workings.debt_issues else "holding_assumption"
    _costs(t, market_rate, "cost_of_new_debt", "nominal_cost_of_debt", "real_cost_of_debt", "wacc")
    t.step("return_on_debt", "real_cost_of_debt")
    t.amounts("asset_base", t.decision.workings.asset_base)
    t.yearly("true_up", "(wacc - baseline_wacc) * asset_base")


def _costs(t: Trace[UrDecision], market_rate: str, new: str, nominal: str, real: str, wacc: str) -> None:
    t.step(new, f"{market_rate} + transaction_costs", rule="transaction_costs", kind="rate")
    blend = f"(cost_of_embedded_debt * embedded_weight + {new} * new_weight) / (embedded_weight + new_weight)"
    t.step(nominal, blend, rule="new_weight")
    t.step(real, f"(1 + {nominal}) / (1 + inflation) - 1", rule="wacc", kind="rate")
    t.step(wacc, f"return_on_equity * (1 - gearing) + {real} * gearing", rule="wacc")


def _market_rate(t: Trace[UrDecision]) -> str:
    """Trace the rate on new debt before its costs, and give its name."""
    workings, table = t.decision.workings, t.decision.inputs.debt_issues
    readings: list[Any] = []
    uses: dict[str, Any] = {"rate": [], "amount": []}
    for at, (issue, average) in enumerate(zip(workings.debt_issues, workings.index_averages), 1):
        issued = f"for debt raised on {long_date(issue.date)}"
        readings.append(t.window(f"index_readings.{at}", average, label=f"Index reading {issued}", kind="rate"))
        formula = "holding_assumption + sharing * (reading - holding_assumption)"
        reading = {"reading": readings[-1]}
        uses["rate"].append(t.step("rate", formula, None, "sharing", reading, label=f"Rate {issued}", kind="rate"))
        uses["amount"].append(t.cell(table, ["debt_issues"], issue, "amount", label=f"Amount {issued}"))
    t.group("index_readings", readings)
    formula = "sum(amount * rate) / sum(amount)"
    if workings.not_yet_raised:
        formula = "(sum(amount * rate) + (total_new_debt - sum(amount)) * holding_assumption) / total_new_debt"
    return t.step("rate_on_new_debt", formula, uses=uses, kind="rate").name
