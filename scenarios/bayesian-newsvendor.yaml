# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: bayesian-newsvendor
description: An unknown Poisson rate, from Jain, Rudi and Wang (2015)
# Their profit is 8 × shape / rate less the cost.
horizon: 4
costs: { order: 1.5, holding: 0, shortage: 2 }
demand: { kind: poisson-gamma, shape: 1.25, rate: 0.125 }
shelfLife: 1
