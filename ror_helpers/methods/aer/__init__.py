"""The AER's method: equity fixed by the CAPM, and debt on a trailing average."""

from ...determination.regimes import Method
from ..evidence.steps import estimate
from ..shared.trace import explainer
from .keys import RATES, Aer, AerWorkings
from .rules import REVEALING, RULES
from .sheet import lay_out
from .steps import compose
from .trace import trace

METHOD = Method(
    Aer,
    AerWorkings,
    RULES,
    compose,
    lay_out,
    explainer(trace),
    estimate,
    alternatives=(("return_on_debt", RATES), ("return_on_debt", "debt_balances")),
    confidential=(RATES, "return_on_debt"),
    revealing=REVEALING,
)
