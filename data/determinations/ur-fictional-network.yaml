# yaml-language-server: $schema=../determination.schema.json
version: 1
name: Curlew Electricity (fictional)
regime: ur-rp6
simulated: true

index_yields: {file: ../samples/simulated-indices.csv}
debt_issues:
  - {name: Bond, date: 2018-09-20, tenor_years: 12, amount: 250}
  - {name: "Loan, first drawdown", date: 2019-02-12, tenor_years: 7, amount: 60}
  - {name: "Loan, second drawdown", date: 2019-10-08, tenor_years: 6.5, amount: 60}
total_new_debt: 500

year_start_month: 4
asset_base: {2018-19: 1350, 2019-20: 1400, 2020-21: 1460, 2021-22: 1510}
