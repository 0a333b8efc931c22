"""The ERA's method: a fixed risk-free rate, and a debt risk premium updated each year from a sample of bonds."""

from ...determination.regimes import Method
from ..evidence.steps import estimate
from ..shared.trace import explainer
from .keys import Era, EraWorkings
from .rules import RULES
from .sheet import lay_out
from .steps import compose
from .trace import trace

_EITHER = (("return_on_debt", "debt_risk_premium"),)
METHOD = Method(Era, EraWorkings, RULES, compose, lay_out, explainer(trace), estimate, _EITHER)
