# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: after-zero-demand
description: The paper's case, just after a period with no demand
horizon: 20
costs: { order: 1, holding: 0.5, shortage: 3 }
demand:
  kind: random-walk
  max: 9
  steps: { -2: 0.3, -1: 0.1, 0: 0.2, 1: 0.1, 2: 0.2, 3: 0.1 }
initial:
  belief: [0.6, 0.1, 0.2, 0.1, 0, 0, 0, 0, 0, 0]
