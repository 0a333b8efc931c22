# Answers to the numeric exercises, each with its arithmetic, and the usual wrong answers with a hint.
# `within` is the tolerance; by default it is a fifth of a basis point.
overview:
  answer: 25  # 0.0025 x 10,000
  within: 0.01
  mistakes: {2500: "A basis point is 0.0001, not 0.01.", 15: "The change is in the WACC itself, so do not weight it by gearing."}
criteria:
  answer: 0.0035  # 0.7 x 0.5%
  mistakes: {0.005: "That is the change in the premium. Beta scales it.", 0.0014: "That is the change in the WACC, not in the return on equity."}
benchmark:
  answer: 0.6  # 1.5 / (1 + 1.5)
  mistakes: {1.5: "That is debt over equity. Gearing is debt over debt plus equity.", 0.4: "That is the equity share."}
overall:
  answer: 0.062  # 8% x 0.4 + 5% x 0.6
  mistakes: {0.068: "The weights are swapped: gearing is the share of debt.", 0.053: "A vanilla WACC takes no tax off debt."}
equity-annualise:
  answer: 0.050625  # 1.025^2 - 1
  mistakes: {0.05: "You forgot to annualise.", 0.1025: "Halve the quoted yield before compounding it."}
equity-rounding:
  answer: 0.071  # 2.5% + 0.7 x 6.5% = 7.05%, rounded
  mistakes: {0.0705: "That is the CAPM's point. Round it to one decimal place.", 0.07: "A half rounds away from zero."}
debt:
  answer: 0.0747  # 0.8 x 8% + 0.1 x 5.7% + 0.1 x 5%
  mistakes: {0.062333: "In the transition the first rate keeps most of the weight.", 0.05: "That is the on-the-day rate."}
imputation:
  answer: 30  # 200 x 30% x (1 - 0.5)
  within: 0.01
  mistakes: {60: "That is the tax payable. Deduct the value of credits.", 30.6: "The guideline adopts 0.5, not 0.49."}
example:
  answer: 0.06536  # The mean of the rates for 2017 to 2026
  within: 0.00005
  mistakes: {0.064455: "That averages eleven rates. The 2016 debt has matured.", 0.0640: "That is the figure for 2025."}
beta:
  answer: 0.375  # 0.5 x (1 - 0.7) / (1 - 0.6)
  within: 0.001
  mistakes: {0.666667: "The ratio is upside down: less debt means a lower beta.", 0.15: "That is the asset beta. Re-lever it."}
premium:
  answer: 0.065  # 5% + 4.5% - 3%
  mistakes: {0.095: "That is the market's return. Deduct the risk-free rate."}
revenue:
  answer: 15  # 85 x 0.3 x 0.5 / (1 - 0.3 x 0.5)
  within: 0.01
  mistakes: {12.75: "The allowance is itself taxed. Solve the circle.", 30: "That is the tax payable. Deduct the value of credits."}
timing:
  answer: 0.002  # 0.5% x 0.4
  mistakes: {0.005: "That is the change in the return on equity. Weight it.", 0.0014: "Beta scales the premium, not the risk-free rate."}
era:
  answer: 0.0275  # (2 x 100 x 2% + 6 x 100 x 3%) / 800
  mistakes: {0.025: "That is the simple mean. Weight by term times amount."}
northern-ireland:
  answer: 0.0375  # 3.75% + 0.8 x (3.5% - 3.75%) + 0.2%
  mistakes: {0.0355: "Add the transaction costs.", 0.037: "Only 80% of the gap is passed on.", 0.039: "You moved 20% of the way, not 80%."}
croatia:
  answer: 0.078358  # 5% + 0.839 x 3.38%
  within: 0.0001
  mistakes: {0.0767: "That is the printed figure. Compute it.", 0.077519: "That uses the table's premium of 3.28%."}
neutrality-target:
  answer: 0.080305  # 0.5 x 6% + 0.5 x 8.25% / 0.82
  within: 0.00005
  mistakes: {0.07125: "That is a vanilla WACC. Gross equity up for tax.", 0.094453: "Only half of the tax is a cost, as gamma is 0.5."}
neutrality-returns:
  answer: 0.113744  # 120 / 1,055
  within: 0.00005
  mistakes: {0.07619: "That is the accounting rate.", 0.12: "Add half of net investment to the opening assets."}
five-sources:
  answer: 0.0566  # 6.5% x 0.4 + 5.1% x 0.6
  mistakes: {0.05048: "That is still post-tax. A vanilla WACC takes no tax off debt."}
comparison:
  answer: 0.0026  # 0.4 x 0.1 x (6% + 7%) / 2
  mistakes: {0.0024: "That changes beta first. Average over both orders.", 0.0028: "That changes beta last. Average over both orders."}
update:
  answer: 0.0003  # 0.1 x 0.5% x 0.6
  mistakes: {0.003: "A new rate takes only a tenth of the weight.", 0.0005: "That is the change in the return on debt. Weight it by gearing."}
