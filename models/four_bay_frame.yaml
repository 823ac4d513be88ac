# Source: a stand-in for example 1 of Amir and Hasegawa, "Nonlinear Discrete Structural Optimization".
# The paper's: material, sections, checks, K, the start, nine members of 2,700 in together, and three cases. Its spans,
# heights, supports and loads are lost with the figures, so ours are chosen, and its 12,430 lb is not comparable.
# Simulated annealing on an independent program found 16,325.66 lb, which is not proved optimal.
# The paper's checks take both flanges as fully braced, so this reproduces the paper and is no design to build.
format: 1
title: Four-bay frame (a stand-in)
units: {length: in, force: kip}
materials:
  steel: {E: 30000, density: 0.2836, Fy: 36}
nodes:
  1: [0, 0]
  2: [360, 0]
  3: [840, 0]
  4: [1380, 0]
  5: [1800, 0]
  6: [0, 180]
  7: [360, 180]
  8: [840, 180]
  9: [1380, 180]
  10: [1800, 180]
supports:
  1: fixed
  2: fixed
  3: fixed
  4: fixed
  5: fixed
members:
  1: [1, 6]
  2: [2, 7]
  3: [3, 8]
  4: [4, 9]
  5: [5, 10]
  6: [6, 7]
  7: [7, 8]
  8: [8, 9]
  9: [9, 10]
defaults:
  type: frame
  section: {catalog: aisc_w_7th, start: W36x300}
  check: {code: aisc_asd7, role: column, K: 2.5, one_third_increase: [rightward, leftward]}
groups:
  column_1: {members: [1]}
  column_2: {members: [2]}
  column_3: {members: [3]}
  column_4: {members: [4]}
  column_5: {members: [5]}
  beam_6: {members: [6], check: &beam {code: aisc_asd7, role: beam, one_third_increase: [rightward, leftward]}}
  beam_7: {members: [7], check: *beam}
  beam_8: {members: [8], check: *beam}
  beam_9: {members: [9], check: *beam}
loads:
  roof: {members: {6: {wy: -0.25}, 7: {wy: -0.25}, 8: {wy: -0.25}, 9: {wy: -0.25}}}
  from_left: {nodes: {6: {fx: 30}}}
  from_right: {nodes: {10: {fx: -30}}}
combinations:
  gravity: {roof: 1}
  rightward: {roof: 1, from_left: 1}
  leftward: {roof: 1, from_right: 1}
