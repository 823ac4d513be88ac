# Source: Amir and Hasegawa, "Nonlinear Discrete Structural Optimization", example 3. Our scan breaks off within it.
# The paper's: material, sections, checks, load sizes and the loaded members. Not the paper's: the dimensions, bases,
# groups, K, start, where the wind acts, and the one-third increase. There is no published weight to compare with.
# Simulated annealing on an independent program found 17,720.19 lb, which is not proved optimal.
# The paper's checks take both flanges as fully braced, so this reproduces the paper and is no design to build.
format: 1
title: Two-bay, six-storey frame
units: {length: in, force: kip}
materials:
  steel: {E: 30000, density: 0.2836, Fy: 36}
nodes:
  1: [0, 864]
  2: [240, 864]
  3: [480, 864]
  4: [0, 720]
  5: [240, 720]
  6: [480, 720]
  7: [0, 576]
  8: [240, 576]
  9: [480, 576]
  10: [0, 432]
  11: [240, 432]
  12: [480, 432]
  13: [0, 288]
  14: [240, 288]
  15: [480, 288]
  16: [0, 144]
  17: [240, 144]
  18: [480, 144]
  19: [0, 0]
  20: [240, 0]
  21: [480, 0]
supports:
  19: fixed
  20: fixed
  21: fixed
members:
  1: [1, 2]
  2: [2, 3]
  3: [4, 1]
  4: [5, 2]
  5: [6, 3]
  6: [4, 5]
  7: [5, 6]
  8: [7, 4]
  9: [8, 5]
  10: [9, 6]
  11: [7, 8]
  12: [8, 9]
  13: [10, 7]
  14: [11, 8]
  15: [12, 9]
  16: [10, 11]
  17: [11, 12]
  18: [13, 10]
  19: [14, 11]
  20: [15, 12]
  21: [13, 14]
  22: [14, 15]
  23: [16, 13]
  24: [17, 14]
  25: [18, 15]
  26: [16, 17]
  27: [17, 18]
  28: [19, 16]
  29: [20, 17]
  30: [21, 18]
defaults:
  type: frame
  section: {catalog: aisc_w_7th, start: W36x170}
  check: {code: aisc_asd7, role: column, K: 2, one_third_increase: [lateral]}
groups:
  beams_6: {members: [1, 2], check: &beam {code: aisc_asd7, role: beam, one_third_increase: [lateral]}}
  outer_6: {members: [3, 5]}
  middle_6: {members: [4]}
  beams_5: {members: [6, 7], check: *beam}
  outer_5: {members: [8, 10]}
  middle_5: {members: [9]}
  beams_4: {members: [11, 12], check: *beam}
  outer_4: {members: [13, 15]}
  middle_4: {members: [14]}
  beams_3: {members: [16, 17], check: *beam}
  outer_3: {members: [18, 20]}
  middle_3: {members: [19]}
  beams_2: {members: [21, 22], check: *beam}
  outer_2: {members: [23, 25]}
  middle_2: {members: [24]}
  beams_1: {members: [26, 27], check: *beam}
  outer_1: {members: [28, 30]}
  middle_1: {members: [29]}
loads:
  gravity:
    members:
      1: &four_kip_per_foot {wy: -0.333333333333}
      2: &one_kip_per_foot {wy: -0.0833333333333}
      6: *one_kip_per_foot
      7: *four_kip_per_foot
      11: *four_kip_per_foot
      12: *one_kip_per_foot
      16: *one_kip_per_foot
      17: *four_kip_per_foot
      21: *four_kip_per_foot
      22: *one_kip_per_foot
      26: *one_kip_per_foot
      27: *four_kip_per_foot
  lateral:
    groups:
      beams_6: *one_kip_per_foot
      beams_5: *one_kip_per_foot
      beams_4: *one_kip_per_foot
      beams_3: *one_kip_per_foot
      beams_2: *one_kip_per_foot
      beams_1: *one_kip_per_foot
    nodes: {1: {fx: 9}, 4: {fx: 9}, 7: {fx: 9}, 10: {fx: 9}, 13: {fx: 9}, 16: {fx: 9}}
