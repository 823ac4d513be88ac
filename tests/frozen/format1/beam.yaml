units: {length: m, force: kN}
materials:
  steel: {E: 200e6, density: 7850}
nodes: {a: [0, 0], b: [8, 0]}
supports: {a: fixed, b: [y]}
members:
  beam: [a, b]
defaults:
  type: frame
  section: {area: 0.01, Ix: 1e-4}
loads:
  example:
    members: {beam: {wy: -10}}
    nodes: {b: {fx: 20}}
