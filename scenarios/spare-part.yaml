# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: spare-part
description: A made-up part, with rare demand and a long lead time
horizon: 104
costs: { holding: 1, shortage: 150, fixed: 20 }
demand: { kind: pmf, probabilities: [0.85, 0.12, 0.03] }
leadTime: 6
initial: { stock: 3 }
agents: [optimal, s-S, r-Q, base-stock, myopic]
