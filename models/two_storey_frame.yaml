# Source: Amir and Hasegawa, "Nonlinear Discrete Structural Optimization", example 2.
# The paper's: material, sections, checks, K, groups, load sizes and start. Not the paper's, since our scan has no
# figures: the dimensions, the fixed bases, the wind's direction, and giving the one-third increase to that case alone.
# Under this reading the optimum is 6,227.86 lb, by enumeration. No design of the paper's weight passes.
# The paper's checks take both flanges as fully braced, so this reproduces the paper and is no design to build.
format: 1
title: One-bay, two-storey frame
units: {length: in, force: kip}
materials:
  steel: {E: 30000, density: 0.2836, Fy: 36}
nodes:
  1: [0, 0]
  2: [0, 180]
  3: [0, 360]
  4: [120, 360]
  5: [120, 180]
  6: [240, 360]
  7: [240, 180]
  8: [240, 0]
supports:
  1: fixed
  8: fixed
members:
  1: [1, 2]
  2: [2, 5]
  3: [2, 3]
  4: [3, 4]
  5: [4, 6]
  6: [6, 7]
  7: [5, 7]
  8: [7, 8]
defaults:
  type: frame
  material: steel
  section: {catalog: aisc_w_7th, start: W36x170}
groups:
  lower_columns: {members: [1, 8], check: {code: aisc_asd7, role: column, K: 2, one_third_increase: [lateral]}}
  floor_beam: {members: [2, 7], check: {code: aisc_asd7, role: beam, one_third_increase: [lateral]}}
  upper_columns: {members: [3, 6], check: {code: aisc_asd7, role: column, K: 2, one_third_increase: [lateral]}}
  roof_beam: {members: [4, 5], check: {code: aisc_asd7, role: beam, one_third_increase: [lateral]}}
loads:
  gravity: {members: {2: {wy: -0.5}, 4: {wy: -0.5}, 5: {wy: -0.5}, 7: {wy: -0.5}}}
  lateral: {nodes: {2: {fx: 45}, 3: {fx: 45}}}
reference:
  igd: {objective: 6275.51, note: perhaps another reading of the problem}
