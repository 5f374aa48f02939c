format: 1
name: classic
version: 1
description: 'Textbook models with known, independent demand: lead times, fixed costs and shelf lives.'
episodes: 200
agents: [myopic, pt-opt, base-stock, capped-base-stock, s-S]
scenarios:
  - name: newsvendor
    scenario:
      horizon: 30
      costs: { order: 1, holding: 0, shortage: 3 }
      demand: { kind: negative-binomial, mean: 20, variance: 60 }
      shelfLife: 1
  - name: lost-sales # the test bed of Zipkin (2008)
    scenario: { horizon: 60, costs: { holding: 1 }, demand: { kind: poisson, mean: 5 } }
    vary: { leadTime: [1, 2, 3], costs.shortage: [4, 19] }
  - name: backorders
    scenario:
      horizon: 60
      backorders: true
      leadTime: 1
      costs: { holding: 1, shortage: 9 }
      demand: { kind: poisson, mean: 10 }
    vary: { costs.fixed: [0, 64] }
  - name: perishable
    scenario:
      horizon: 40
      costs: { order: 3, holding: 1, shortage: 8, waste: 6 }
      demand: { kind: gamma, mean: 4, variance: 4, max: 14 }
      leadTime: 1
      shelfLife: 2
      maxOrder: 10
    vary: { issuing: [fifo, lifo] }
  - name: twice-a-week
    scenario:
      horizon: 56
      costs: { holding: 0.2, shortage: 4 }
      demand: { kind: poisson, mean: 4, season: [0.8, 0.8, 0.9, 0.9, 1.1, 1.6, 0.9] }
      leadTime: 1
      packSize: 3
      orderPeriods: { every: 7, on: [2, 5] }
  - spare-part
