format: 1
name: learning
version: 1
description: Blind scenarios, in which demand must be learned from censored sales.
episodes: 40
agents: [auto, learning, kaplan-meier, thompson, stochastic-gradient]
scenarios:
  - name: poisson
    scenario: &shop
      horizon: 100
      costs: { holding: 1, shortage: 9 }
      demand: { kind: poisson, mean: 6 }
      blind: { mean: [2, 12], max: 30 }
    vary: { leadTime: [0, 2] }
  - name: geometric
    scenario: *shop
    set: { demand: { kind: geometric, mean: 5, max: 30 } }
    vary: { leadTime: [0, 2] }
  - name: bakery
    scenario: bakery
    set: { horizon: 98, blind: { max: 120, cycle: 7 } }
  - name: doubles
    scenario: *shop
    set:
      # prettier-ignore
      demand.season: [
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
        2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
        2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
      ]
  - name: halves
    scenario: *shop
    set:
      demand.mean: 5
      # prettier-ignore
      demand.season: [
        2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
        2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
      ]
  - name: grows
    scenario: *shop
    set:
      demand.mean: 0.5
      # prettier-ignore
      demand.season: [
        6, 6, 6, 6, 7, 7, 7, 7, 8, 8, 8, 8, 9, 9, 9, 9, 10, 10, 10, 10,
        11, 11, 11, 11, 12, 12, 12, 12, 13, 13, 13, 13, 14, 14, 14, 14, 15, 15, 15, 15,
        16, 16, 16, 16, 17, 17, 17, 17, 18, 18, 18, 18, 19, 19, 19, 19, 20, 20, 20, 20,
        21, 21, 21, 21, 22, 22, 22, 22, 23, 23, 23, 23, 24, 24, 24, 24, 25, 25, 25, 25,
        26, 26, 26, 26, 27, 27, 27, 27, 28, 28, 28, 28, 29, 29, 29, 29, 30, 30, 30, 30,
      ]
  - name: walk
    scenario: paper
    set: { horizon: 100, blind: { max: 9 } }
    vary: { costs.shortage: [1.5, 3] }
  - name: no-hint
    scenario: *shop
    set: { demand.mean: 80, blind: true }
  - name: with-history
    scenario: *shop
    set:
      demand: { kind: negative-binomial, mean: 20, variance: 50 }
      blind: true
      history: [23, 14, 19, 31, 17, 22, 12, 20]
  - name: steady
    scenario: *shop
    set: { leadTime: 1 }
    draw: { demand.mean: { from: 2, to: 12 } }
    count: 4
