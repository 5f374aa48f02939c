# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: zipkin
description: The lost-sales test bed of Zipkin (2008)
# The published table varies shortage over 4, 9, 19 and 39, and leadTime from 1 to 4.
horizon: 80
costs: { order: 0, holding: 1, shortage: 9 }
demand: { kind: poisson, mean: 5 }
leadTime: 2
agents: [optimal, capped-base-stock, base-stock, myopic, constant-order]
