version: 1
name: The RP6 baseline
regime: ur-rp6
