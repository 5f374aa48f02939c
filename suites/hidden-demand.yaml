format: 1
name: hidden-demand
version: 1
description: Demand that remembers its past, so that a sell-out hides what comes next.
episodes: 500
agents: [myopic, pt-opt, percentile, base-stock]
scenarios:
  - scenario: paper
    vary: { costs.shortage: [1.5, 3, 10] }
  - after-zero-demand
  - name: paper-fixed-cost
    scenario: paper
    set: { costs.fixed: 5 }
  - name: paper-perishable
    scenario: paper
    set: { shelfLife: 1 }
  - name: regimes
    scenario: boom-and-slump
    set: { horizon: 6 }
  - name: unknown-rate
    scenario:
      horizon: 4
      costs: { order: 1, holding: 0, shortage: 3 }
      demand: { kind: poisson-gamma, shape: 2, rate: 0.5 }
      shelfLife: 1
  - name: walks
    scenario: paper
    draw:
      demand.max: { from: 5, to: 12, whole: true }
      costs.holding: { from: 0.2, to: 1 }
      costs.shortage: { from: 2, to: 8 }
    count: 4
