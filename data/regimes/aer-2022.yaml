version: 1
name: aer-2022
extends: aer-2018
title: Australian Energy Regulator, Rate of Return Instrument 2022
citation: AER 2022 instrument
note: >-
  The AER's page for its final decision dates this instrument 24 February 2023, and calls it largely consistent
  with that of 2018. The parameters here are reported by secondary sources, and have not been checked against
  the instrument's text. No clause of it is cited, and its rules on averaging periods were not checked.

parameters:
  market_risk_premium: {value: 6.2%, basis: reported, note: "Boardroom Energy, 'Back where we started from', 27 February 2023."}
  gamma: {basis: reported, note: "We could not confirm the instrument's figure, so each determination must give it."}
