# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: frequent-sell-outs
description: Holding is expensive, so most periods sell out and little is seen
horizon: 20
costs: { order: 0, holding: 3, shortage: 0.5 }
demand:
  kind: random-walk
  max: 9
  steps: { -2: 0.3, -1: 0.1, 0: 0.2, 1: 0.1, 2: 0.2, 3: 0.1 }
