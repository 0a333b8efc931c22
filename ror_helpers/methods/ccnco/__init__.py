"""The competitive neutrality method: set a pre-tax target, and measure a business's returns against it."""

from ...determination.regimes import Method
from ..shared.trace import explainer
from .keys import Ccnco, CcncoWorkings
from .rules import RULES
from .sheet import lay_out
from .steps import compose
from .trace import trace

_EITHER = (("equity_beta", "industry"),)
METHOD = Method(Ccnco, CcncoWorkings, RULES, compose, lay_out, explainer(trace), alternatives=_EITHER)
