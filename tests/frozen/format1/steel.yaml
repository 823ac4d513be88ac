title: Portal
units: {length: in, force: kip}
materials:
  steel: {E: 29000, density: 0.2836, Fy: 50}
nodes: {a: [0, 0], b: [0, 180], c: [360, 180], d: [360, 0]}
supports: {a: pinned, d: pinned}
members: {left: [a, b], roof: [b, c], right: [d, c]}
defaults: {type: frame}
groups:
  columns:
    members: [left, right]
    section: {catalog: aisc_w, only: [W10, W12, W14]}
    check: {code: aisc360, method: lrfd}
  beam:
    members: [roof]
    section: {catalog: aisc_w, depth: {max: 24}}
    check: {code: aisc360, method: lrfd, Lb: 60, Ly: 60}
loads:
  dead: {self_weight: true, members: {roof: {wy: -0.08}}}
  live: {members: {roof: {wy: -0.1}}}
  wind: {nodes: {b: {fx: 8}}}
combinations:
  gravity: {dead: 1.2, live: 1.6}
  storm: {dead: 1.2, live: 0.5, wind: 1}
  service wind: {wind: 0.45}
  service live: {live: 1}
limits:
  - {drift: height/300, cases: [service wind]}
  - {deflection: span/360, cases: [service live]}
