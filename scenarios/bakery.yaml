# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: bakery
description: A made-up bakery, with a weekly cycle and bread that keeps a day
horizon: 28
costs: { order: 0.8, holding: 0.05, shortage: 2.5 }
demand:
  kind: negative-binomial
  mean: 30
  variance: 60
  season: [0.8, 0.8, 0.9, 0.9, 1.1, 1.6, 0.9] # Monday first
shelfLife: 1
agents: [optimal, myopic, percentile, base-stock, moving-average]
