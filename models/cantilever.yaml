# Source: the five-segment cantilever of the paper on the modified method of feasible directions. Load, modulus,
# length, stress limit, h ≤ 20b and the start are the paper's. Its printed tip limit of 0.5 cm cannot give its
# volume, so the limit is the 2.5 cm of Vanderplaats, NASA/CR-2002-211768. The bounds are ours, and none binds.
# Optimum, by SLSQP on the beam's closed form: 65,419.66 cm³. With a density of 1 the weight is that volume.
format: 1
title: Five-segment cantilever (1 kg stands for 1 cm³)
units: {length: cm, force: N}
materials:
  steel: {E: 2e7, density: 1}
nodes:
  0: [0, 0]
  1: [100, 0]
  2: [200, 0]
  3: [300, 0]
  4: [400, 0]
  5: [500, 0]
supports:
  0: fixed
members:
  1: [0, 1]
  2: [1, 2]
  3: [2, 3]
  4: [3, 4]
  5: [4, 5]
defaults:
  type: frame
  section:
    shape: rectangle
    b: {start: 5, min: 1, max: 15}
    h: {start: 40, min: 2, max: 150}
    proportions: {h/b: {max: 20}}
  allowable: 14000
loads:
  tip: {nodes: {5: {fy: -50000}}}
limits:
  - {displacement: 2.5, nodes: [5], directions: [y]}
