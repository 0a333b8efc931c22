# yaml-language-server: $schema=../determination.schema.json
# Run `ror download` first. For a final decision, name a dated vintage in place of f2-data.csv.
version: 1
name: Example network on the RBA's yields
regime: aer-2013
description: The government yields are real. The premium and the rate on debt are illustrative.
period: {start: 2015-07-01, years: 5}

series:
  government_10y:
    file: ../downloads/f2-data.csv
    column: FCMYGBAG10D
    quoted: semi-annual
    source: Reserve Bank of Australia, table F2

risk_free_rate: {average: government_10y, start: 2015-02-09, end: 2015-03-06}
market_risk_premium: {value: 6.5%, range: [5.0%, 7.5%], source: Illustrative}
prevailing_debt_rates:
  2015: {value: 4.54%, source: Illustrative}
timing: {risk_free_series: government_10y}
