# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: spiral-down
description: Taking sales for demand drives the orders down
horizon: 100
costs: { holding: 1, shortage: 4 }
demand: { kind: poisson, mean: 20 }
agents: [optimal, moving-average]
