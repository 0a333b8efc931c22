"""The Croatian method: a post-tax WACC on the average asset base."""

from ...determination.regimes import Method
from ..shared.trace import explainer
from .keys import Croatia, CroatiaWorkings
from .rules import RULES
from .sheet import lay_out
from .steps import compose, estimate
from .trace import trace

_EITHER = (("return_on_debt", "liabilities"),)
METHOD = Method(Croatia, CroatiaWorkings, RULES, compose, lay_out, explainer(trace), estimate, _EITHER)
