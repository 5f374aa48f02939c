# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: three-regimes
description: A made-up product with three hidden levels of demand
horizon: 52
costs: { order: 1, holding: 0.5, shortage: 4 }
demand:
  kind: hidden
  transition:
    - [0.9, 0.1, 0]
    - [0.05, 0.9, 0.05]
    - [0, 0.1, 0.9]
  regimes:
    - { kind: poisson, mean: 4 }
    - { kind: poisson, mean: 10 }
    - { kind: poisson, mean: 20 }
initial: { belief: stationary }
agents: [optimal, pt-opt, myopic, base-stock]
