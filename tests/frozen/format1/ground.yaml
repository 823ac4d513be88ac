units: {length: m, force: kN}
materials:
  steel: {E: 200e6, density: 7850}
ground: {box: [[0, 0], [8, 4]], spacing: 1, reach: 2}
nodes: {low: [0, 0], high: [0, 4], tip: [8, 2]}
supports: {low: pinned, high: pinned}
defaults:
  section: {area: {start: 1e-4, min: 1e-9, max: 1}}
loads:
  hang: {nodes: {tip: {fy: -100}}}
limits:
  - {weight: 200}
optimize: {objective: compliance}
