# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: late-orders
description: Four orders in ten come late, and may be overtaken
horizon: infinite
costs: { order: 0, holding: 1, shortage: 9 }
demand: { kind: poisson, mean: 5 }
leadTime: 1
supply: { delay: [0.6, 0.3, 0.1] }
agents: [optimal, myopic, capped-base-stock, base-stock]
