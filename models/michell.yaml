# Source: Michell's classic problem, the stiffest truss of a given weight that carries a load to a fixed hub.
# His answer is two families of spirals, with Σ|N|·L = 2·F·a·ln(a/r). No grid can quite follow them.
# Not his: the grid, the material and the sizes.
title: Michell cantilever
units: {length: m, force: kN}
materials:
  steel: {E: 200e6, density: 7850}
ground:
  box: [[-4, -10], [20, 10]]
  spacing: 1
  reach: 3
  holes: [{centre: [0, 0], radius: 4}]
nodes:
  tip: [20, 0]
  hub0: [4, 0]
  hub1: [3.965779445, 0.522104769]
  hub2: [3.863703305, 1.03527618]
  hub3: [3.69551813, 1.530733729]
  hub4: [3.464101615, 2]
  hub5: [3.173413361, 2.435045716]
  hub6: [2.828427125, 2.828427125]
  hub7: [2.435045716, 3.173413361]
  hub8: [2, 3.464101615]
  hub9: [1.530733729, 3.69551813]
  hub10: [1.03527618, 3.863703305]
  hub11: [0.522104769, 3.965779445]
  hub12: [0, 4]
  hub13: [-0.522104769, 3.965779445]
  hub14: [-1.03527618, 3.863703305]
  hub15: [-1.530733729, 3.69551813]
  hub16: [-2, 3.464101615]
  hub17: [-2.435045716, 3.173413361]
  hub18: [-2.828427125, 2.828427125]
  hub19: [-3.173413361, 2.435045716]
  hub20: [-3.464101615, 2]
  hub21: [-3.69551813, 1.530733729]
  hub22: [-3.863703305, 1.03527618]
  hub23: [-3.965779445, 0.522104769]
  hub24: [-4, 0]
  hub25: [-3.965779445, -0.522104769]
  hub26: [-3.863703305, -1.03527618]
  hub27: [-3.69551813, -1.530733729]
  hub28: [-3.464101615, -2]
  hub29: [-3.173413361, -2.435045716]
  hub30: [-2.828427125, -2.828427125]
  hub31: [-2.435045716, -3.173413361]
  hub32: [-2, -3.464101615]
  hub33: [-1.530733729, -3.69551813]
  hub34: [-1.03527618, -3.863703305]
  hub35: [-0.522104769, -3.965779445]
  hub36: [0, -4]
  hub37: [0.522104769, -3.965779445]
  hub38: [1.03527618, -3.863703305]
  hub39: [1.530733729, -3.69551813]
  hub40: [2, -3.464101615]
  hub41: [2.435045716, -3.173413361]
  hub42: [2.828427125, -2.828427125]
  hub43: [3.173413361, -2.435045716]
  hub44: [3.464101615, -2]
  hub45: [3.69551813, -1.530733729]
  hub46: [3.863703305, -1.03527618]
  hub47: [3.965779445, -0.522104769]
supports: {
  hub0: pinned, hub1: pinned, hub2: pinned, hub3: pinned, hub4: pinned, hub5: pinned,
  hub6: pinned, hub7: pinned, hub8: pinned, hub9: pinned, hub10: pinned, hub11: pinned,
  hub12: pinned, hub13: pinned, hub14: pinned, hub15: pinned, hub16: pinned, hub17: pinned,
  hub18: pinned, hub19: pinned, hub20: pinned, hub21: pinned, hub22: pinned, hub23: pinned,
  hub24: pinned, hub25: pinned, hub26: pinned, hub27: pinned, hub28: pinned, hub29: pinned,
  hub30: pinned, hub31: pinned, hub32: pinned, hub33: pinned, hub34: pinned, hub35: pinned,
  hub36: pinned, hub37: pinned, hub38: pinned, hub39: pinned, hub40: pinned, hub41: pinned,
  hub42: pinned, hub43: pinned, hub44: pinned, hub45: pinned, hub46: pinned, hub47: pinned}
defaults:
  section: {area: {start: 1e-4, min: 1e-9, max: 1}}
loads:
  hang: {nodes: {tip: {fy: -100}}}
limits:
  - {weight: 1000}
optimize: {objective: compliance}
