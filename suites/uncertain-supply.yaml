format: 1
name: uncertain-supply
version: 1
description: Late, lost and short deliveries, outages, and a rush supplier.
episodes: 300
agents: [myopic, pt-opt, base-stock, auto]
scenarios:
  - name: late
    scenario: &shop
      horizon: 40
      leadTime: 1
      costs: { order: 1, holding: 1, shortage: 9 }
      demand: { kind: poisson, mean: 3, max: 9 }
    set: { supply.delay: [0.5, 0.3, 0.2] }
    vary: { supply.delayed: [orders, in-sequence] }
  - name: late-units
    scenario: *shop
    set: { supply: { delay: [0.6, 0.4], delayed: units } }
  - name: lost
    scenario: *shop
    set: { supply.lost: 0.2 }
  - name: short
    scenario: *shop
    set: { supply.yield: 0.7 }
  - name: outages
    scenario: *shop
    set: { supply.disruption: { start: 0.05, end: 0.3 } }
    vary: { backorders: [false, true] }
  - name: two-suppliers
    scenario: *shop
    set: { leadTime: 2, backorders: true, rush.leadTime: 0 }
    vary: { rush.order: [2, 5] }
  - name: rush-in-outages
    scenario: *shop
    set:
      supply.disruption: { start: 0.05, end: 0.3 }
      rush: { leadTime: 0, order: 4 }
  - name: unreliable
    scenario: *shop
    draw:
      supply.yield: { from: 0.6, to: 1 }
      supply.lost: { from: 0, to: 0.2 }
    count: 2
