# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: zheng-federgruen
description: Backorders and a fixed cost, from Zheng and Federgruen (1991)
horizon: infinite
backorders: true
costs: { holding: 1, shortage: 9, fixed: 64 }
demand: { kind: poisson, mean: 23 }
agents: [optimal, s-S, r-Q, base-stock]
