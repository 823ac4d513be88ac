# Source: the classic 25-bar transmission tower, with the data in common use in the
# literature. The original publication was not consulted. The start is the middle of the bounds.
# Best known weight, recomputed with an independent FE code: 545.16 lb.
format: 1
title: 25-bar space truss, two load cases
units: {length: in, force: kip}
materials:
  metal: {E: 10000.0, density: 0.1}
nodes:
  1: [-37.5, 0, 200]
  2: [37.5, 0, 200]
  3: [-37.5, 37.5, 100]
  4: [37.5, 37.5, 100]
  5: [37.5, -37.5, 100]
  6: [-37.5, -37.5, 100]
  7: [-100, 100, 0]
  8: [100, 100, 0]
  9: [100, -100, 0]
  10: [-100, -100, 0]
supports:
  7: [x, y, z]
  8: [x, y, z]
  9: [x, y, z]
  10: [x, y, z]
members:
  1: [1, 2]
  2: [1, 4]
  3: [2, 3]
  4: [1, 5]
  5: [2, 6]
  6: [2, 4]
  7: [2, 5]
  8: [1, 3]
  9: [1, 6]
  10: [3, 6]
  11: [4, 5]
  12: [3, 4]
  13: [5, 6]
  14: [3, 10]
  15: [6, 7]
  16: [4, 9]
  17: [5, 8]
  18: [4, 7]
  19: [3, 8]
  20: [5, 10]
  21: [6, 9]
  22: [6, 10]
  23: [3, 7]
  24: [4, 8]
  25: [5, 9]
defaults:
  type: truss
  material: metal
  section: {area: {start: 1.705, min: 0.01, max: 3.4}}
groups:
  A1: {members: [1], allowable: {tension: 40, compression: 35.092}}
  A2: {members: [2, 3, 4, 5], allowable: {tension: 40, compression: 11.59}}
  A3: {members: [6, 7, 8, 9], allowable: {tension: 40, compression: 17.305}}
  A4: {members: [10, 11], allowable: {tension: 40, compression: 35.092}}
  A5: {members: [12, 13], allowable: {tension: 40, compression: 35.092}}
  A6: {members: [14, 15, 16, 17], allowable: {tension: 40, compression: 6.759}}
  A7: {members: [18, 19, 20, 21], allowable: {tension: 40, compression: 6.959}}
  A8: {members: [22, 23, 24, 25], allowable: {tension: 40, compression: 11.082}}
loads:
  case1: {nodes: {1: {fx: 1, fy: 10, fz: -5}, 2: {fy: 10, fz: -5}, 3: {fx: 0.5}, 6: {fx: 0.5}}}
  case2: {nodes: {1: {fy: 20, fz: -5}, 2: {fy: -20, fz: -5}}}
limits:
  - {displacement: 0.35, nodes: [1, 2, 3, 4, 5, 6], directions: [x, y, z]}
