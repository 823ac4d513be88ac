# Source: a two-bay frame that is common in the literature, from general knowledge of it; we opened no publication.
# The design usually quoted, W24x62 and W10x60 at 18,792 lb, is to an older edition of the code, with K factors.
# Here the checks are AISC 360-16's, with the direct analysis method, and weights are density times volume.
# The problem braces the beams at their sixth points. That is taken to hold both flanges, as joists with knee braces to
# the bottom flange would, since the beams hog at the columns. With joists on the top flange alone, write Lb: {top: 72}.
format: 1
title: Two-bay, three-storey frame, LRFD
units: {length: in, force: kip}
materials:
  steel: {E: 29000, density: 0.2836, Fy: 36}
nodes:
  A0: [0, 0]
  B0: [432, 0]
  C0: [864, 0]
  A1: [0, 120]
  B1: [432, 120]
  C1: [864, 120]
  A2: [0, 240]
  B2: [432, 240]
  C2: [864, 240]
  A3: [0, 360]
  B3: [432, 360]
  C3: [864, 360]
supports:
  A0: fixed
  B0: fixed
  C0: fixed
members:
  A01: [A0, A1]
  B01: [B0, B1]
  C01: [C0, C1]
  A12: [A1, A2]
  B12: [B1, B2]
  C12: [C1, C2]
  A23: [A2, A3]
  B23: [B2, B3]
  C23: [C2, C3]
  AB1: [A1, B1]
  BC1: [B1, C1]
  AB2: [A2, B2]
  BC2: [B2, C2]
  AB3: [A3, B3]
  BC3: [B3, C3]
defaults:
  type: frame
groups:
  columns:
    members: [A01, B01, C01, A12, B12, C12, A23, B23, C23]
    section: {catalog: aisc_w, only: [W10]}
    check: {code: aisc360, method: lrfd}
  beams:
    members: [AB1, BC1, AB2, BC2, AB3, BC3]
    section: {catalog: aisc_w}
    check: {code: aisc360, method: lrfd, Lb: {top: 72, bottom: 72}, Ly: 72}
loads:
  factored:
    groups: {beams: {wy: -0.233333333333}}  # 2.8 kip/ft
    nodes: {A1: {fx: 5}, A2: {fx: 5}, A3: {fx: 2.5}}
