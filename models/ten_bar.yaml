# Source: Belegundu, Berke and Patnaik, NASA TM-4552 (1994), "Ten-Bar Truss". Material, load, allowables,
# bounds and start are the report's, and `reference` is its Table I (mmfd stands for the FD row).
# The layout is the usual one with 360 in bays; it gives the report's start weight, 1,678.6 lb.
# Optimum, by SLSQP on an independent FE code: 1,497.60 lb.
format: 1
title: Ten-bar truss
units: {length: in, force: lb}
materials:
  aluminium: {E: 10000000, density: 0.1}
nodes:
  1: [720, 360]
  2: [720, 0]
  3: [360, 360]
  4: [360, 0]
  5: [0, 360]
  6: [0, 0]
supports:
  5: pinned
  6: pinned
members:
  1: [5, 3]
  2: [3, 1]
  3: [6, 4]
  4: [4, 2]
  5: [3, 4]
  6: [1, 2]
  7: [5, 4]
  8: [6, 3]
  9: [3, 2]
  10: [4, 1]
defaults:
  type: truss
  material: aluminium
  section: {area: {start: 4, min: 0.1, max: 20}}
  allowable: 25000
loads:
  case1: {nodes: {2: {fy: -100000}, 4: {fy: -100000}}}
groups:
  9: {members: [9], allowable: 75000}
reference:
  mfd: {objective: 1500, analyses: 1007}
  sumt: {objective: 1503, analyses: 243}
  mmfd: {objective: 1498, analyses: 73}
  sqp: {note: no feasible design was found with the default parameters}
