# Source: Belegundu, Berke and Patnaik, NASA TM-4552 (1994), "Sixty-Bar Trussed Ring". Loads and groups
# are its Tables III and IV, and `reference` is its Table I (mmfd stands for the FD row).
# Not from the report: the geometry and supports, which follow the CometBoards ring deck in OpenMDAO's
# nastranwrapper. On them the report's printed design weighs 344.63 lb and moves node 4 by 1.499 in.
# Optimum, by SLSQP on an independent FE code: 344.03 lb.
format: 1
title: Sixty-bar trussed ring
units: {length: in, force: lb}
materials:
  aluminium: {E: 10000000, density: 0.1}
nodes:
  1: [100.0, 0.0]
  2: [86.60254, 50.0]
  3: [50.0, 86.60254]
  4: [0.0, 100.0]
  5: [-50.0, 86.60254]
  6: [-86.60254, 50.0]
  7: [-100.0, 0.0]
  8: [-86.60254, -50.0]
  9: [-50.0, -86.60254]
  10: [0.0, -100.0]
  11: [50.0, -86.60254]
  12: [86.60254, -50.0]
  13: [90.0, 0.0]
  14: [77.942286, 45.0]
  15: [45.0, 77.942286]
  16: [0.0, 90.0]
  17: [-45.0, 77.942286]
  18: [-77.942286, 45.0]
  19: [-90.0, 0.0]
  20: [-77.942286, -45.0]
  21: [-45.0, -77.942286]
  22: [0.0, -90.0]
  23: [45.0, -77.942286]
  24: [77.942286, -45.0]
supports:
  10: pinned
  16: [x]
members:
  1: [1, 2]
  2: [2, 3]
  3: [3, 4]
  4: [4, 5]
  5: [5, 6]
  6: [6, 7]
  7: [7, 8]
  8: [8, 9]
  9: [9, 10]
  10: [10, 11]
  11: [11, 12]
  12: [12, 1]
  13: [13, 14]
  14: [14, 15]
  15: [15, 16]
  16: [16, 17]
  17: [17, 18]
  18: [18, 19]
  19: [19, 20]
  20: [20, 21]
  21: [21, 22]
  22: [22, 23]
  23: [23, 24]
  24: [24, 13]
  25: [1, 14]
  26: [2, 15]
  27: [3, 16]
  28: [4, 17]
  29: [5, 18]
  30: [6, 19]
  31: [7, 20]
  32: [8, 21]
  33: [9, 22]
  34: [10, 23]
  35: [11, 24]
  36: [12, 13]
  37: [2, 13]
  38: [3, 14]
  39: [4, 15]
  40: [5, 16]
  41: [6, 17]
  42: [7, 18]
  43: [8, 19]
  44: [9, 20]
  45: [10, 21]
  46: [11, 22]
  47: [12, 23]
  48: [1, 24]
  49: [1, 13]
  50: [2, 14]
  51: [3, 15]
  52: [4, 16]
  53: [5, 17]
  54: [6, 18]
  55: [7, 19]
  56: [8, 20]
  57: [9, 21]
  58: [10, 22]
  59: [11, 23]
  60: [12, 24]
defaults:
  type: truss
  material: aluminium
  section: {area: {start: 1, min: 0.1, max: 100}}
  allowable: 10000
loads:
  case1: {nodes: {1: {fx: -10000}, 7: {fx: 9000}}}
  case2: {nodes: {15: {fx: -8000, fy: 3000}, 18: {fx: -8000, fy: 3000}}}
  case3: {nodes: {22: {fx: -20000, fy: 10000}}}
groups:
  G1: {members: [49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60]}
  G2: {members: [1, 13]}
  G3: {members: [2, 14]}
  G4: {members: [3, 15]}
  G5: {members: [4, 16]}
  G6: {members: [5, 17]}
  G7: {members: [6, 18]}
  G8: {members: [7, 19]}
  G9: {members: [8, 20]}
  G10: {members: [9, 21]}
  G11: {members: [10, 22]}
  G12: {members: [11, 23]}
  G13: {members: [12, 24]}
  G14: {members: [25, 37]}
  G15: {members: [26, 38]}
  G16: {members: [27, 39]}
  G17: {members: [28, 40]}
  G18: {members: [29, 41]}
  G19: {members: [30, 42]}
  G20: {members: [31, 43]}
  G21: {members: [32, 44]}
  G22: {members: [33, 45]}
  G23: {members: [34, 46]}
  G24: {members: [35, 47]}
  G25: {members: [36, 48]}
limits:
  - {displacement: 1.5, nodes: [4], directions: [y]}
reference:
  mfd: {objective: 345, analyses: 1836}
  sumt: {objective: 345, analyses: 369}
  mmfd: {objective: 343, analyses: 78}
  sqp: {objective: 344, analyses: 782}
