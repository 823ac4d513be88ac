# Source: the classic ten-bar cantilever with a displacement limit, with the data in common use in the
# literature. The original publication was not consulted. The start is the middle of the bounds.
# Best known weight, recomputed with an independent FE code: 5,060.85 lb. A local optimum lies at 5,076.67 lb.
format: 1
title: 10-bar planar truss, load case 1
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
  section: {area: {start: 17.55, min: 0.1, max: 35}}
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
