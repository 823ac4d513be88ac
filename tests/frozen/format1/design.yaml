# Sized by auto: optimal. Each variable starts at its chosen value.
format: 1
title: Roof truss
units: {length: m, force: kN}
materials: {steel: {E: 210e6, density: 7850}}
nodes: {left: [0, 0], middle: [4, 0], right: [8, 0], ridge: [4, 3]}
supports: {left: pinned, right: [y]}
members: {1: [left, middle], 2: [middle, right], 3: [left, ridge], 4: [ridge, right], hanger: [middle, ridge]}
defaults: {section: {area: {min: 1e-4, max: 1e-2}}, allowable: 235e3}
groups:
  tie: {members: [1, 2], section: {area: {start: 0.0003734686197914923, min: 1e-4, max: 1e-2}}}
  rafters:
    members: [3, 4]
    check: {code: euler, coefficient: 4}
    section: {area: {start: 0.0018069509159327481, min: 1e-4, max: 1e-2}}
  hanger: {members: [hanger], section: {area: {start: 0.00017311439140232438, min: 1e-4, max: 1e-2}}}
loads: {dead: {self_weight: true, nodes: {middle: {fy: -30}}}, snow: {nodes: {ridge: {fy: -60}}}}
combinations: {strength: {dead: 1.35, snow: 1.5}, service: {dead: 1, snow: 1}}
limits: [{displacement: 0.01, directions: [y], cases: [service]}]
