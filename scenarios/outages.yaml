# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: outages
description: Steady demand and a supplier who breaks down (Snyder and Shen, example 9.3)
# A unit is 2,000 pieces. The best level is 4, and costs 2737.069 a period.
horizon: infinite
costs: { order: 0, holding: 500, shortage: 6000 }
demand: { kind: pmf, probabilities: [0, 1] }
backorders: true
supply: { disruption: { start: 0.04, end: 0.25 } }
agents: [optimal, base-stock, myopic]
