# Source: the portal of Sobieszczanski-Sobieski, NASA TM-104036, which prints no numbers. The geometry, material,
# loads and limits are recalled from the literature, and the bounds and buckling formulas were chosen, so no
# published volume applies. With a density of 1, the weight is the volume in cm³.
# Best known, from 40 starts of an independent program: 110,278 cm³. Local optima lie at 110,344 and 126,348.
title: Portal frame of I-beams
units: {length: cm, force: N}
materials:
  alloy: {E: 7.06e6, nu: 0.3, density: 1}
nodes: {1: [0, 500], 2: [0, 1000], 3: [1000, 1000], 4: [1000, 0]}
supports: {1: fixed, 4: fixed}
members: {1: [1, 2], 2: [2, 3], 3: [3, 4]}
defaults:
  type: frame
  section:
    shape: i_beam
    h: {start: 60, min: 15, max: 150}
    b1: {start: 30, min: 5, max: 60}
    t1: {start: 1, min: 0.1, max: 5}
    b2: {start: 30, min: 5, max: 60}
    t2: {start: 1, min: 0.1, max: 5}
    tw: {start: 1, min: 0.1, max: 5}
  allowable: {tension: 20000, compression: 20000, shear: 11600}
  check: {code: elastic_buckling}
loads:
  push: {nodes: {3: {fx: 50000}}}
  twist: {nodes: {3: {mz: 2e7}}}
limits:
  - {displacement: 4, nodes: [3], directions: [x]}
  - {rotation: 0.015, nodes: [3]}
