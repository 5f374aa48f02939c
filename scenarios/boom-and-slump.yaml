# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: boom-and-slump
description: A made-up product whose booms and slumps nobody sees
horizon: 52
costs: { order: 1, holding: 0.5, shortage: 4 }
demand:
  kind: hidden
  transition:
    - [0.95, 0.05]
    - [0.1, 0.9]
  regimes:
    - { kind: poisson, mean: 3 }
    - { kind: poisson, mean: 12 }
initial: { belief: stationary }
agents: [pt-opt, myopic, base-stock, moving-average, optimal]
