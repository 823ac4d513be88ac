# Source: Belegundu, Berke and Patnaik, NASA TM-4552 (1994), "Tapered 10-Bar Truss". The loads are its
# Table II, and `reference` is its Table I (mmfd stands for the FD row).
# Not from the report: the geometry and the 2.2 in limit, which were fitted to its printed start weight,
# final weight and active limits. On this geometry its printed design weighs 3,269.49 lb.
# Optimum, by SLSQP on an independent FE code: 3,258.05 lb.
format: 1
title: Tapered ten-bar truss
units: {length: in, force: lb}
materials:
  aluminium: {E: 10000000, density: 0.1}
nodes:
  1: [0, 0]
  2: [162.5, 0]
  3: [325, 0]
  4: [325, 50]
  5: [162.5, 62.5]
  6: [0, 75]
supports:
  1: pinned
  6: pinned
members:
  1: [1, 2]
  2: [2, 3]
  3: [3, 4]
  4: [4, 5]
  5: [5, 6]
  6: [2, 5]
  7: [6, 2]
  8: [1, 5]
  9: [5, 3]
  10: [2, 4]
defaults:
  type: truss
  material: aluminium
  section: {area: {start: 1, min: 0.1, max: 100}}
  allowable: 10000
loads:
  case1: {nodes: {2: {fx: 60000, fy: 120000}, 3: {fx: 60000, fy: 60000}, 4: {fx: 17500, fy: 12500}, 5: {fx: 17500, fy: 25000}}}
  case2: {nodes: {2: {fy: -50000}, 3: {fy: -25000}, 4: {fy: -37500}, 5: {fy: -75000}}}
limits:
  - {displacement: 2.2, nodes: [3, 4], directions: [y]}
reference:
  mfd: {objective: 3269, analyses: 1091}
  sumt: {objective: 3270, analyses: 667}
  mmfd: {objective: 3424, analyses: 77, note: a different start was needed}
  sqp: {objective: 3271, analyses: 187}
