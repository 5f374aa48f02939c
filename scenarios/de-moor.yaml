# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: de-moor
description: Perishables with a discount, from De Moor et al. (2022)
# Their expired unit costs 7 and pays no holding, so the waste cost here is 6.
horizon: infinite
discount: 0.99
costs: { order: 3, holding: 1, shortage: 5, waste: 6 }
demand: { kind: gamma, mean: 4, variance: 4, max: 100 }
leadTime: 1
shelfLife: 2
issuing: lifo
maxOrder: 10
agents: [optimal, base-stock, myopic]
