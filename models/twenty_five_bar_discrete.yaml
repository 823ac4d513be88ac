# Source: a classic problem of the literature, whose original publication we have not opened.
# The best known weight, 484.85 lb, was recomputed with an independent program.
format: 1
title: 25-bar space truss, one load case, discrete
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
  section:
    area:
      values: [
        0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9,
        2.0, 2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.8, 3.0, 3.2, 3.4]
  allowable: 40
groups:
  A1: {members: [1]}
  A2: {members: [2, 3, 4, 5]}
  A3: {members: [6, 7, 8, 9]}
  A4: {members: [10, 11]}
  A5: {members: [12, 13]}
  A6: {members: [14, 15, 16, 17]}
  A7: {members: [18, 19, 20, 21]}
  A8: {members: [22, 23, 24, 25]}
loads:
  case1: {nodes: {1: {fx: 1, fy: -10, fz: -10}, 2: {fy: -10, fz: -10}, 3: {fx: 0.5}, 6: {fx: 0.6}}}
limits:
  - {displacement: 0.35, nodes: [1, 2, 3, 4, 5, 6], directions: [x, y, z]}
