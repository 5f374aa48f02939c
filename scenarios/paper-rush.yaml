# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: paper-rush
description: The paper's hidden demand, with a slow supplier and a dearer one who delivers at once
horizon: 20
costs: { order: 1, holding: 0.5, shortage: 3 }
demand:
  kind: random-walk
  max: 9
  steps: { -2: 0.3, -1: 0.1, 0: 0.2, 1: 0.1, 2: 0.2, 3: 0.1 }
initial: { stock: 0, belief: uniform }
leadTime: 1
rush: { leadTime: 0, order: 1.5 }
agents: [optimal, pt-opt, myopic, dual-index]
