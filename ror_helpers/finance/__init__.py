"""Formulas: pure functions of numbers, one per published equation. Rates are decimals."""

from .attribution import shapley
from .debt import blended_cost_of_debt, built_up_return_on_debt, joint_weights, revenue_adjustment, shared_rate, simulate_rates, trailing_average, transition_weights
from .equity import black_equivalent_beta, capm, capm_range, credit_yield, dividend_growth_return, dividend_path, relever, wright_return
from .rates import along_line, annualise, geometric_mean, is_multiple, mean, nominal_rate, real_rate, round_half_away, weighted_mean
from .returns import accounting_rate_of_return, deprival_value, economic_rate_of_return, irr, net_investment, npv, revenue_needed
from .revenue import allowed_revenue, discount_factors, losses_carried_forward, present_value, roll_forward, smooth_revenue, straight_line_depreciation, tax_payable, with_half_year_return, x_factor
from .wacc import cumulative_payout_ratio, gamma, post_tax_wacc, pre_tax_wacc, tax_allowance, vanilla_wacc

__all__ = ['accounting_rate_of_return', 'allowed_revenue', 'along_line', 'annualise', 'black_equivalent_beta', 'blended_cost_of_debt', 'built_up_return_on_debt', 'capm', 'capm_range', 'credit_yield', 'cumulative_payout_ratio', 'deprival_value', 'discount_factors', 'dividend_growth_return', 'dividend_path', 'economic_rate_of_return', 'gamma', 'geometric_mean', 'irr', 'is_multiple', 'joint_weights', 'losses_carried_forward', 'mean', 'net_investment', 'nominal_rate', 'npv', 'post_tax_wacc', 'pre_tax_wacc', 'present_value', 'real_rate', 'relever', 'revenue_adjustment', 'revenue_needed', 'roll_forward', 'round_half_away', 'shapley', 'shared_rate', 'simulate_rates', 'smooth_revenue', 'straight_line_depreciation', 'tax_allowance', 'tax_payable', 'trailing_average', 'transition_weights', 'vanilla_wacc', 'weighted_mean', 'with_half_year_return', 'wright_return', 'x_factor']
