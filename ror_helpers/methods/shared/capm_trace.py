"""Where a return on equity by the CAPM came from, and the formula that grosses it up for tax."""

from .keys import CapmDecision
from .trace import Trace

PRE_TAX_WACC = "return_on_equity / (1 - tax_rate * (1 - gamma)) * (1 - gearing) + return_on_debt * gearing"


def return_on_equity(t: Trace[CapmDecision]) -> None:
    decision = t.decision
    t.step("capm_return_on_equity", "risk_free_rate + equity_beta * market_risk_premium", rule="capm")
    ends = t.ends("equity_beta") | t.ends("market_risk_premium")
    sides = {"low": "min", "high": "max"}
    corners = ", ".join(f"equity_beta_{one} * market_risk_premium_{other}" for one in sides for other in sides)
    bounds = []
    for at, side in enumerate(sides, 1):
        formula, label = f"risk_free_rate + {sides[side]}({corners})", f"CAPM range, {side} end"
        bounds.append(t.step(f"return_on_equity_range.{at}", formula, rule="capm", uses=ends, label=label))
    t.group("return_on_equity_range", bounds)
    if "return_on_equity" not in decision.record:
        if (places := decision.rule("equity_decimal_places")) is None:
            t.step("return_on_equity", "capm_return_on_equity", rule="capm")
        else:
            t.step("return_on_equity", "capm_return_on_equity", rule="equity_decimal_places", places=places + 2)
