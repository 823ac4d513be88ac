# Source: a classic problem of the literature, whose original publication we have not opened.
# The best known weight, 5,490.74 lb, was recomputed with an independent program.
format: 1
title: 10-bar planar truss, 42 discrete areas
units: {length: in, force: kip}
materials:
  metal: {E: 10000.0, density: 0.1}
nodes:
  1: [720, 360]
  2: [720, 0]
  3: [360, 360]
  4: [360, 0]
  5: [0, 360]
  6: [0, 0]
supports:
  5: [x, y]
  6: [x, y]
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
  material: metal
  section:
    area:
      values: [
        1.62, 1.8, 1.99, 2.13, 2.38, 2.62, 2.63, 2.88, 2.93, 3.09, 3.13, 3.38, 3.47, 3.55, 3.63, 3.84,
        3.87, 3.88, 4.18, 4.22, 4.49, 4.59, 4.8, 4.97, 5.12, 5.74, 7.22, 7.97, 11.5, 13.5, 13.9, 14.2,
        15.5, 16.0, 16.9, 18.8, 19.9, 22.0, 22.9, 26.5, 30.0, 33.5]
  allowable: 25
groups:
  A1: {members: [1]}
  A2: {members: [2]}
  A3: {members: [3]}
  A4: {members: [4]}
  A5: {members: [5]}
  A6: {members: [6]}
  A7: {members: [7]}
  A8: {members: [8]}
  A9: {members: [9]}
  A10: {members: [10]}
loads:
  case1: {nodes: {2: {fy: -100}, 4: {fy: -100}}}
limits:
  - {displacement: 2.0, nodes: [1, 2, 3, 4], directions: [x, y]}
