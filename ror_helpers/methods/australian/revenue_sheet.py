"""The building-block revenue model, in spreadsheet formulas."""

from collections.abc import Callable

from ..shared.sheet import row_inputs
from ..shared.spreadsheet import MONEY, NUMBER, RATE, WHOLE, Column, Model
from .keys import LIVES, AustralianDecision


def _depreciation(
    m: Model[AustralianDecision], at: int, base: str, lives: str, additions: str, index: str
) -> Callable[[int], str]:
    """Straight-line charges on a class's opening value and on each earlier year's addition.

    An addition bears a whole charge in each whole year of its life, and part of one in the year after.
    """
    fields = f"opening_{base}_base", f"{lives}remaining_life", f"{lives}standard_life"
    opening, remaining, standard = (m.at(f"class_{name}", at) for name in fields)

    def formula(row: int) -> str:
        charge = f"{opening}{index.format(age=row + 1)}*MIN(1,MAX(0,{remaining}-{row}))/{remaining}"
        if row:
            age = f"({row + 1}-{m.at('year_number', 0, row - 1)})"
            share = f"(({age}<={standard})+({age}=INT({standard})+1)*MOD({standard},1))"
            charge += f"+SUMPRODUCT({m.at(additions, 0, row - 1)}{index.format(age=age)}*{share})/{standard}"
        return f"IF(ISNUMBER({remaining}),{charge},0)"

    return formula


def _asset_class(m: Model[AustralianDecision], at: int, title: str) -> None:
    parts = "opening", "capex", "added", "depreciation", "closing", "tax_depreciation"
    opening, capex, added, charge, closing, tax = (f"class_{at + 1}_{part}" for part in parts)
    first, indexed = m.at("class_opening_asset_base", at), "*(1+inflation)^{age}"
    columns = [
        Column(opening, lambda row: m.at(closing, row - 1) if row else first, "Opening asset base"),
        Column(added, f"{{{capex}}}*(1+{{wacc}})^0.5", "Capex with half a year's return"),
        Column(charge, _depreciation(m, at, "asset", "", added, indexed), "Straight-line depreciation"),
        Column(closing, f"{{{opening}}}*(1+inflation)+{{{added}}}-{{{charge}}}", "Closing asset base"),
        Column(tax, _depreciation(m, at, "tax", "tax_", capex, ""), "Tax depreciation"),
    ]
    m.by_year("Revenue", title, *columns, look=MONEY)


def add_revenue(m: Model[AustralianDecision]) -> None:
    keys, inputs, money = m.decision.inputs.revenue, m.decision.workings.revenue_inputs, m.decision.money
    if keys is None or inputs is None:
        return
    classes, settled = keys.asset_classes, m.decision.workings.settled_revenue
    m.input("opening_tax_loss", keys.opening_tax_loss, look=MONEY)
    m.input("current_revenue", keys.current_revenue, "Revenue in the year before the period", look=MONEY)
    if not settled:
        m.input("given_x_factor", keys.x_factor, "X factor from the second year", "If empty, X is solved.", RATE)
    names, fields = [item.name for item in classes], ("opening_asset_base", "opening_tax_base", *LIVES)
    row_inputs(m, f"Asset classes ({money})", names, classes, fields, "class_", **dict.fromkeys(LIVES, NUMBER))
    spent = enumerate(inputs["asset_classes"], 1)
    capex = (Column(f"class_{n}_capex", item["capex"], f"Capex: {item['name']}") for n, item in spent)
    m.by_year("Inputs", f"Spending ({money})", Column("opex", inputs["opex"]), *capex, look=MONEY)
    numbers = Column("year_number", lambda row: f"{m.at('year_number', row - 1)}+1" if row else "1")
    m.by_year("Revenue", "Years of the period", numbers, look=WHOLE)
    for at, name in enumerate(names):
        _asset_class(m, at, name)

    def total(part: str) -> str:
        return "+".join(f"{{class_{at + 1}_{part}}}" for at in range(len(classes)))

    def brought_forward(row: int) -> str:
        return f"MAX(0,{m.at('tax_loss', row - 1)}-{m.at('income', row - 1)})" if row else "opening_tax_loss"

    income = "{return_on_capital}+{regulatory_depreciation}-{tax_depreciation}-{interest}"
    net_tax = "(1-gamma)*tax_rate*MAX(0,{income}-{tax_loss})/(1-tax_rate*(1-gamma))"
    blocks = [
        Column("opening_asset_base", total("opening")),
        Column("closing_asset_base", total("closing")),
        Column("straight_line_depreciation", total("depreciation"), "Straight-line depreciation"),
        Column("return_on_capital", "{opening_asset_base}*{wacc}"),
        Column("regulatory_depreciation", "{straight_line_depreciation}-{opening_asset_base}*inflation"),
        Column("tax_depreciation", total("tax_depreciation")),
        Column("interest", "{opening_asset_base}*gearing*{return_on_debt}"),
        Column("income", income, "Income before the tax allowance"),
        Column("tax_loss", brought_forward, "Tax loss brought forward"),
        Column("net_tax", net_tax, "Tax net of gamma"),
        Column("revenue", "{return_on_capital}+{regulatory_depreciation}+{opex}+{net_tax}"),
    ]
    m.by_year("Revenue", f"Building blocks ({money})", *blocks, look=MONEY)
    _smooth(m, settled)


def _smooth(m: Model[AustralianDecision], settled: list[float]) -> None:
    """The path grows from its anchor: the last settled year, or else the first year's building blocks."""
    done, years = len(settled), m.decision["years"]
    if settled:
        column = Column("settled_revenue", settled)
        m.by_year("Inputs", "Smoothed revenue that is settled", column, years=years[:done], look=MONEY)
    start, anchor = max(done - 1, 0), m.at("settled_revenue", done - 1) if done else m.at("revenue", 0)

    def level(row: int) -> str:
        if row != start:
            return f"{anchor}*{m.at('discount_factor', row)}" if row > start else "0"
        paid = f"SUMPRODUCT({'settled_revenue' if done else anchor},{m.at('discount_factor', 0, start)})"
        return f"{paid}-SUMPRODUCT(revenue,discount_factor)"

    def discounted(row: int) -> str:
        return f"{m.at('discount_factor', row - 1) if row else 1}/(1+{m.at('wacc', row)})"

    flows = Column("level_flows", level, "Flows whose IRR gives the growth", MONEY)
    m.by_year("Revenue", "Discounting", Column("discount_factor", discounted), flows)
    last = len(years) - 1
    solved = f"1/(1+IRR({m.at('level_flows', start, last)},0))" if last > start else "1"
    growth = solved if done else f"IF(ISNUMBER(given_x_factor),(1+inflation)*(1-given_x_factor),{solved})"
    m.formula("revenue_growth", growth, text="Growth factor of smoothed revenue", sheet="Revenue")

    def smoothed(row: int) -> str:
        if row < done:
            return m.at("settled_revenue", row)
        scale = "SUMPRODUCT(revenue,discount_factor)/SUMPRODUCT(revenue_shape,discount_factor)"
        return f"{m.at('revenue_shape', row)}*{anchor if done else scale}"

    def x_factor(row: int) -> str:
        previous = m.at("smoothed_revenue", row - 1) if row else "current_revenue"
        formula = f"1-{m.at('smoothed_revenue', row)}/({previous}*(1+inflation))"
        return formula if row else f'IF(ISNUMBER(current_revenue),{formula},"")'

    shape = Column("revenue_shape", lambda row: f"revenue_growth^{max(row - start, 0)}", "Index")
    m.by_year("Revenue", "Smoothing", shape, Column("smoothed_revenue", smoothed), Column("x_factors", x_factor))
