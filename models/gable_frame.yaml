# Source: our own example, with no published result. A tied gable frame of welded I-sections, in second order.
# The allowables are plain stress limits, and no design code.
format: 1
title: Tied gable frame
units: {length: m, force: kN}
materials:
  steel: {E: 210e6, density: 7850}
nodes:
  left_foot: [0, 0]
  left_eave: [0, 5]
  ridge: [8, 7.5]
  right_eave: [16, 5]
  right_foot: [16, 0]
supports:
  left_foot: fixed
  right_foot: pinned
members:
  left_column: [left_foot, left_eave]
  left_rafter: {nodes: [left_eave, ridge], release: {end: [rz]}}
  right_rafter: [ridge, right_eave]
  right_column: [right_foot, right_eave]
  tie: [left_eave, right_eave]
defaults:
  type: frame
  section:
    shape: i_beam
    h: {start: 0.5, min: 0.15, max: 0.9}
    b: {start: 0.2, min: 0.12, max: 0.3}
    tf: {start: 0.015, min: 0.006, max: 0.04}
    tw: {start: 0.01, min: 0.005, max: 0.02}
    proportions: {h/tw: {max: 70}, b/tf: {max: 18}}
  allowable: {tension: 235e3, compression: 200e3, shear: 135e3}
groups:
  columns: {members: [left_column, right_column]}
  rafters: {members: [left_rafter, right_rafter]}
  tie: {members: [tie], type: truss, section: {shape: round, d: {min: 0.012, max: 0.08}}}
loads:
  dead: {self_weight: true, groups: {rafters: {wy: -3}}}
  snow: {members: {left_rafter: {wy: -5}, right_rafter: {wy: [-5, -8]}}}
  hoist: {members: {left_rafter: {fy: -20, at: 5}}}
  wind: {members: {left_column: {wx: 4}, right_rafter: {wy: 2, axes: member}}}
combinations:
  gravity: {dead: 1.35, snow: 1.5, hoist: 1.05}
  storm: {dead: 1.35, snow: 0.75, wind: 1.5}
  service: {dead: 1, snow: 0.5, wind: 1}
analysis: {second_order: [gravity, storm]}
limits:
  - {drift: height/200, cases: [service]}
  - {deflection: span/250, cases: [service]}
