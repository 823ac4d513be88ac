units: {length: m, force: kN}
materials:
  steel: {E: 200e6, density: 7850}
variables:
  spread: {start: 3, min: 1, max: 5}
nodes:
  left: [{variable: spread, factor: -1}, 0]
  right: [{variable: spread}, 0]
  top: [0, {start: 6, min: 4, max: 8}]
supports: {left: pinned, right: pinned}
members: {1: [left, top], 2: [right, top]}
defaults:
  type: frame
  section: {shape: pipe, d: {start: 0.2, min: 0.05, max: 0.5}, t: 0.004}
  allowable: 200e3
masses: {top: 800}
loads:
  storm: {nodes: {top: {fx: 40, fy: -200}}}
limits:
  - {frequency: 12, mode: 1}
  - {buckling_factor: 3}
