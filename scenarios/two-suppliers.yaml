# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: two-suppliers
description: The dual-sourcing test bed of Veeraraghavan and Scheller-Wolf (2008)
# The published table varies leadTime from 2 to 4, rush.order over 5, 10 and 20, and more.
horizon: infinite
costs: { order: 0, holding: 5, shortage: 495 }
demand: { kind: uniform, min: 0, max: 4 }
backorders: true
leadTime: 2
rush: { leadTime: 0, order: 10 }
agents: [optimal, myopic, capped-dual-index, dual-index, base-surge, single-index]
