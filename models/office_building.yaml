# Source: our own, to show a realistic design; the loads are typical ones, from no standard.
# Six storeys on 4 × 3 bays of 30 × 25 ft. Moment frames resist wind along x, and a braced bay in each frame along y.
# Floors carry 85 psf dead and 65 psf live, the roof 70 and 20; cladding is 0.3 kip/ft, and wind 30 psf.
# Joists at the quarter points span onto the girders and brace their top flanges. Bottom flanges are braced only at the
# columns. There is no diaphragm, so wind goes to each frame by its share of the face.
# Node C2-3 is on grid lines C and 2, at the third floor.
format: 1
title: Six-storey office building
units: {length: in, force: kip}
materials:
  steel: {E: 29000, density: 0.2836, Fy: 50}
nodes:
  A1-0: [0, 0, 0]
  A2-0: [0, 300, 0]
  A3-0: [0, 600, 0]
  A4-0: [0, 900, 0]
  B1-0: [360, 0, 0]
  B2-0: [360, 300, 0]
  B3-0: [360, 600, 0]
  B4-0: [360, 900, 0]
  C1-0: [720, 0, 0]
  C2-0: [720, 300, 0]
  C3-0: [720, 600, 0]
  C4-0: [720, 900, 0]
  D1-0: [1080, 0, 0]
  D2-0: [1080, 300, 0]
  D3-0: [1080, 600, 0]
  D4-0: [1080, 900, 0]
  E1-0: [1440, 0, 0]
  E2-0: [1440, 300, 0]
  E3-0: [1440, 600, 0]
  E4-0: [1440, 900, 0]
  A1-1: [0, 0, 180]
  A2-1: [0, 300, 180]
  A3-1: [0, 600, 180]
  A4-1: [0, 900, 180]
  B1-1: [360, 0, 180]
  B2-1: [360, 300, 180]
  B3-1: [360, 600, 180]
  B4-1: [360, 900, 180]
  C1-1: [720, 0, 180]
  C2-1: [720, 300, 180]
  C3-1: [720, 600, 180]
  C4-1: [720, 900, 180]
  D1-1: [1080, 0, 180]
  D2-1: [1080, 300, 180]
  D3-1: [1080, 600, 180]
  D4-1: [1080, 900, 180]
  E1-1: [1440, 0, 180]
  E2-1: [1440, 300, 180]
  E3-1: [1440, 600, 180]
  E4-1: [1440, 900, 180]
  A1-2: [0, 0, 336]
  A2-2: [0, 300, 336]
  A3-2: [0, 600, 336]
  A4-2: [0, 900, 336]
  B1-2: [360, 0, 336]
  B2-2: [360, 300, 336]
  B3-2: [360, 600, 336]
  B4-2: [360, 900, 336]
  C1-2: [720, 0, 336]
  C2-2: [720, 300, 336]
  C3-2: [720, 600, 336]
  C4-2: [720, 900, 336]
  D1-2: [1080, 0, 336]
  D2-2: [1080, 300, 336]
  D3-2: [1080, 600, 336]
  D4-2: [1080, 900, 336]
  E1-2: [1440, 0, 336]
  E2-2: [1440, 300, 336]
  E3-2: [1440, 600, 336]
  E4-2: [1440, 900, 336]
  A1-3: [0, 0, 492]
  A2-3: [0, 300, 492]
  A3-3: [0, 600, 492]
  A4-3: [0, 900, 492]
  B1-3: [360, 0, 492]
  B2-3: [360, 300, 492]
  B3-3: [360, 600, 492]
  B4-3: [360, 900, 492]
  C1-3: [720, 0, 492]
  C2-3: [720, 300, 492]
  C3-3: [720, 600, 492]
  C4-3: [720, 900, 492]
  D1-3: [1080, 0, 492]
  D2-3: [1080, 300, 492]
  D3-3: [1080, 600, 492]
  D4-3: [1080, 900, 492]
  E1-3: [1440, 0, 492]
  E2-3: [1440, 300, 492]
  E3-3: [1440, 600, 492]
  E4-3: [1440, 900, 492]
  A1-4: [0, 0, 648]
  A2-4: [0, 300, 648]
  A3-4: [0, 600, 648]
  A4-4: [0, 900, 648]
  B1-4: [360, 0, 648]
  B2-4: [360, 300, 648]
  B3-4: [360, 600, 648]
  B4-4: [360, 900, 648]
  C1-4: [720, 0, 648]
  C2-4: [720, 300, 648]
  C3-4: [720, 600, 648]
  C4-4: [720, 900, 648]
  D1-4: [1080, 0, 648]
  D2-4: [1080, 300, 648]
  D3-4: [1080, 600, 648]
  D4-4: [1080, 900, 648]
  E1-4: [1440, 0, 648]
  E2-4: [1440, 300, 648]
  E3-4: [1440, 600, 648]
  E4-4: [1440, 900, 648]
  A1-5: [0, 0, 804]
  A2-5: [0, 300, 804]
  A3-5: [0, 600, 804]
  A4-5: [0, 900, 804]
  B1-5: [360, 0, 804]
  B2-5: [360, 300, 804]
  B3-5: [360, 600, 804]
  B4-5: [360, 900, 804]
  C1-5: [720, 0, 804]
  C2-5: [720, 300, 804]
  C3-5: [720, 600, 804]
  C4-5: [720, 900, 804]
  D1-5: [1080, 0, 804]
  D2-5: [1080, 300, 804]
  D3-5: [1080, 600, 804]
  D4-5: [1080, 900, 804]
  E1-5: [1440, 0, 804]
  E2-5: [1440, 300, 804]
  E3-5: [1440, 600, 804]
  E4-5: [1440, 900, 804]
  A1-6: [0, 0, 960]
  A2-6: [0, 300, 960]
  A3-6: [0, 600, 960]
  A4-6: [0, 900, 960]
  B1-6: [360, 0, 960]
  B2-6: [360, 300, 960]
  B3-6: [360, 600, 960]
  B4-6: [360, 900, 960]
  C1-6: [720, 0, 960]
  C2-6: [720, 300, 960]
  C3-6: [720, 600, 960]
  C4-6: [720, 900, 960]
  D1-6: [1080, 0, 960]
  D2-6: [1080, 300, 960]
  D3-6: [1080, 600, 960]
  D4-6: [1080, 900, 960]
  E1-6: [1440, 0, 960]
  E2-6: [1440, 300, 960]
  E3-6: [1440, 600, 960]
  E4-6: [1440, 900, 960]
supports:
  A1-0: fixed
  A2-0: fixed
  A3-0: fixed
  A4-0: fixed
  B1-0: fixed
  B2-0: fixed
  B3-0: fixed
  B4-0: fixed
  C1-0: fixed
  C2-0: fixed
  C3-0: fixed
  C4-0: fixed
  D1-0: fixed
  D2-0: fixed
  D3-0: fixed
  D4-0: fixed
  E1-0: fixed
  E2-0: fixed
  E3-0: fixed
  E4-0: fixed
members:
  cA1-1: [A1-0, A1-1]
  cA2-1: [A2-0, A2-1]
  cA3-1: [A3-0, A3-1]
  cA4-1: [A4-0, A4-1]
  cB1-1: [B1-0, B1-1]
  cB2-1: [B2-0, B2-1]
  cB3-1: [B3-0, B3-1]
  cB4-1: [B4-0, B4-1]
  cC1-1: [C1-0, C1-1]
  cC2-1: [C2-0, C2-1]
  cC3-1: [C3-0, C3-1]
  cC4-1: [C4-0, C4-1]
  cD1-1: [D1-0, D1-1]
  cD2-1: [D2-0, D2-1]
  cD3-1: [D3-0, D3-1]
  cD4-1: [D4-0, D4-1]
  cE1-1: [E1-0, E1-1]
  cE2-1: [E2-0, E2-1]
  cE3-1: [E3-0, E3-1]
  cE4-1: [E4-0, E4-1]
  gA1-1: [A1-1, B1-1]
  gA2-1: [A2-1, B2-1]
  gA3-1: [A3-1, B3-1]
  gA4-1: [A4-1, B4-1]
  gB1-1: [B1-1, C1-1]
  gB2-1: [B2-1, C2-1]
  gB3-1: [B3-1, C3-1]
  gB4-1: [B4-1, C4-1]
  gC1-1: [C1-1, D1-1]
  gC2-1: [C2-1, D2-1]
  gC3-1: [C3-1, D3-1]
  gC4-1: [C4-1, D4-1]
  gD1-1: [D1-1, E1-1]
  gD2-1: [D2-1, E2-1]
  gD3-1: [D3-1, E3-1]
  gD4-1: [D4-1, E4-1]
  bA1-1: {nodes: [A1-1, A2-1], release: &hinged {start: [ry, rz], end: [ry, rz]}}
  bA2-1: {nodes: [A2-1, A3-1], release: *hinged}
  bA3-1: {nodes: [A3-1, A4-1], release: *hinged}
  bB1-1: {nodes: [B1-1, B2-1], release: *hinged}
  bB2-1: {nodes: [B2-1, B3-1], release: *hinged}
  bB3-1: {nodes: [B3-1, B4-1], release: *hinged}
  bC1-1: {nodes: [C1-1, C2-1], release: *hinged}
  bC2-1: {nodes: [C2-1, C3-1], release: *hinged}
  bC3-1: {nodes: [C3-1, C4-1], release: *hinged}
  bD1-1: {nodes: [D1-1, D2-1], release: *hinged}
  bD2-1: {nodes: [D2-1, D3-1], release: *hinged}
  bD3-1: {nodes: [D3-1, D4-1], release: *hinged}
  bE1-1: {nodes: [E1-1, E2-1], release: *hinged}
  bE2-1: {nodes: [E2-1, E3-1], release: *hinged}
  bE3-1: {nodes: [E3-1, E4-1], release: *hinged}
  dA-1: [A2-0, A3-1]
  dB-1: [B2-0, B3-1]
  dC-1: [C2-0, C3-1]
  dD-1: [D2-0, D3-1]
  dE-1: [E2-0, E3-1]
  cA1-2: [A1-1, A1-2]
  cA2-2: [A2-1, A2-2]
  cA3-2: [A3-1, A3-2]
  cA4-2: [A4-1, A4-2]
  cB1-2: [B1-1, B1-2]
  cB2-2: [B2-1, B2-2]
  cB3-2: [B3-1, B3-2]
  cB4-2: [B4-1, B4-2]
  cC1-2: [C1-1, C1-2]
  cC2-2: [C2-1, C2-2]
  cC3-2: [C3-1, C3-2]
  cC4-2: [C4-1, C4-2]
  cD1-2: [D1-1, D1-2]
  cD2-2: [D2-1, D2-2]
  cD3-2: [D3-1, D3-2]
  cD4-2: [D4-1, D4-2]
  cE1-2: [E1-1, E1-2]
  cE2-2: [E2-1, E2-2]
  cE3-2: [E3-1, E3-2]
  cE4-2: [E4-1, E4-2]
  gA1-2: [A1-2, B1-2]
  gA2-2: [A2-2, B2-2]
  gA3-2: [A3-2, B3-2]
  gA4-2: [A4-2, B4-2]
  gB1-2: [B1-2, C1-2]
  gB2-2: [B2-2, C2-2]
  gB3-2: [B3-2, C3-2]
  gB4-2: [B4-2, C4-2]
  gC1-2: [C1-2, D1-2]
  gC2-2: [C2-2, D2-2]
  gC3-2: [C3-2, D3-2]
  gC4-2: [C4-2, D4-2]
  gD1-2: [D1-2, E1-2]
  gD2-2: [D2-2, E2-2]
  gD3-2: [D3-2, E3-2]
  gD4-2: [D4-2, E4-2]
  bA1-2: {nodes: [A1-2, A2-2], release: *hinged}
  bA2-2: {nodes: [A2-2, A3-2], release: *hinged}
  bA3-2: {nodes: [A3-2, A4-2], release: *hinged}
  bB1-2: {nodes: [B1-2, B2-2], release: *hinged}
  bB2-2: {nodes: [B2-2, B3-2], release: *hinged}
  bB3-2: {nodes: [B3-2, B4-2], release: *hinged}
  bC1-2: {nodes: [C1-2, C2-2], release: *hinged}
  bC2-2: {nodes: [C2-2, C3-2], release: *hinged}
  bC3-2: {nodes: [C3-2, C4-2], release: *hinged}
  bD1-2: {nodes: [D1-2, D2-2], release: *hinged}
  bD2-2: {nodes: [D2-2, D3-2], release: *hinged}
  bD3-2: {nodes: [D3-2, D4-2], release: *hinged}
  bE1-2: {nodes: [E1-2, E2-2], release: *hinged}
  bE2-2: {nodes: [E2-2, E3-2], release: *hinged}
  bE3-2: {nodes: [E3-2, E4-2], release: *hinged}
  dA-2: [A3-1, A2-2]
  dB-2: [B3-1, B2-2]
  dC-2: [C3-1, C2-2]
  dD-2: [D3-1, D2-2]
  dE-2: [E3-1, E2-2]
  cA1-3: [A1-2, A1-3]
  cA2-3: [A2-2, A2-3]
  cA3-3: [A3-2, A3-3]
  cA4-3: [A4-2, A4-3]
  cB1-3: [B1-2, B1-3]
  cB2-3: [B2-2, B2-3]
  cB3-3: [B3-2, B3-3]
  cB4-3: [B4-2, B4-3]
  cC1-3: [C1-2, C1-3]
  cC2-3: [C2-2, C2-3]
  cC3-3: [C3-2, C3-3]
  cC4-3: [C4-2, C4-3]
  cD1-3: [D1-2, D1-3]
  cD2-3: [D2-2, D2-3]
  cD3-3: [D3-2, D3-3]
  cD4-3: [D4-2, D4-3]
  cE1-3: [E1-2, E1-3]
  cE2-3: [E2-2, E2-3]
  cE3-3: [E3-2, E3-3]
  cE4-3: [E4-2, E4-3]
  gA1-3: [A1-3, B1-3]
  gA2-3: [A2-3, B2-3]
  gA3-3: [A3-3, B3-3]
  gA4-3: [A4-3, B4-3]
  gB1-3: [B1-3, C1-3]
  gB2-3: [B2-3, C2-3]
  gB3-3: [B3-3, C3-3]
  gB4-3: [B4-3, C4-3]
  gC1-3: [C1-3, D1-3]
  gC2-3: [C2-3, D2-3]
  gC3-3: [C3-3, D3-3]
  gC4-3: [C4-3, D4-3]
  gD1-3: [D1-3, E1-3]
  gD2-3: [D2-3, E2-3]
  gD3-3: [D3-3, E3-3]
  gD4-3: [D4-3, E4-3]
  bA1-3: {nodes: [A1-3, A2-3], release: *hinged}
  bA2-3: {nodes: [A2-3, A3-3], release: *hinged}
  bA3-3: {nodes: [A3-3, A4-3], release: *hinged}
  bB1-3: {nodes: [B1-3, B2-3], release: *hinged}
  bB2-3: {nodes: [B2-3, B3-3], release: *hinged}
  bB3-3: {nodes: [B3-3, B4-3], release: *hinged}
  bC1-3: {nodes: [C1-3, C2-3], release: *hinged}
  bC2-3: {nodes: [C2-3, C3-3], release: *hinged}
  bC3-3: {nodes: [C3-3, C4-3], release: *hinged}
  bD1-3: {nodes: [D1-3, D2-3], release: *hinged}
  bD2-3: {nodes: [D2-3, D3-3], release: *hinged}
  bD3-3: {nodes: [D3-3, D4-3], release: *hinged}
  bE1-3: {nodes: [E1-3, E2-3], release: *hinged}
  bE2-3: {nodes: [E2-3, E3-3], release: *hinged}
  bE3-3: {nodes: [E3-3, E4-3], release: *hinged}
  dA-3: [A2-2, A3-3]
  dB-3: [B2-2, B3-3]
  dC-3: [C2-2, C3-3]
  dD-3: [D2-2, D3-3]
  dE-3: [E2-2, E3-3]
  cA1-4: [A1-3, A1-4]
  cA2-4: [A2-3, A2-4]
  cA3-4: [A3-3, A3-4]
  cA4-4: [A4-3, A4-4]
  cB1-4: [B1-3, B1-4]
  cB2-4: [B2-3, B2-4]
  cB3-4: [B3-3, B3-4]
  cB4-4: [B4-3, B4-4]
  cC1-4: [C1-3, C1-4]
  cC2-4: [C2-3, C2-4]
  cC3-4: [C3-3, C3-4]
  cC4-4: [C4-3, C4-4]
  cD1-4: [D1-3, D1-4]
  cD2-4: [D2-3, D2-4]
  cD3-4: [D3-3, D3-4]
  cD4-4: [D4-3, D4-4]
  cE1-4: [E1-3, E1-4]
  cE2-4: [E2-3, E2-4]
  cE3-4: [E3-3, E3-4]
  cE4-4: [E4-3, E4-4]
  gA1-4: [A1-4, B1-4]
  gA2-4: [A2-4, B2-4]
  gA3-4: [A3-4, B3-4]
  gA4-4: [A4-4, B4-4]
  gB1-4: [B1-4, C1-4]
  gB2-4: [B2-4, C2-4]
  gB3-4: [B3-4, C3-4]
  gB4-4: [B4-4, C4-4]
  gC1-4: [C1-4, D1-4]
  gC2-4: [C2-4, D2-4]
  gC3-4: [C3-4, D3-4]
  gC4-4: [C4-4, D4-4]
  gD1-4: [D1-4, E1-4]
  gD2-4: [D2-4, E2-4]
  gD3-4: [D3-4, E3-4]
  gD4-4: [D4-4, E4-4]
  bA1-4: {nodes: [A1-4, A2-4], release: *hinged}
  bA2-4: {nodes: [A2-4, A3-4], release: *hinged}
  bA3-4: {nodes: [A3-4, A4-4], release: *hinged}
  bB1-4: {nodes: [B1-4, B2-4], release: *hinged}
  bB2-4: {nodes: [B2-4, B3-4], release: *hinged}
  bB3-4: {nodes: [B3-4, B4-4], release: *hinged}
  bC1-4: {nodes: [C1-4, C2-4], release: *hinged}
  bC2-4: {nodes: [C2-4, C3-4], release: *hinged}
  bC3-4: {nodes: [C3-4, C4-4], release: *hinged}
  bD1-4: {nodes: [D1-4, D2-4], release: *hinged}
  bD2-4: {nodes: [D2-4, D3-4], release: *hinged}
  bD3-4: {nodes: [D3-4, D4-4], release: *hinged}
  bE1-4: {nodes: [E1-4, E2-4], release: *hinged}
  bE2-4: {nodes: [E2-4, E3-4], release: *hinged}
  bE3-4: {nodes: [E3-4, E4-4], release: *hinged}
  dA-4: [A3-3, A2-4]
  dB-4: [B3-3, B2-4]
  dC-4: [C3-3, C2-4]
  dD-4: [D3-3, D2-4]
  dE-4: [E3-3, E2-4]
  cA1-5: [A1-4, A1-5]
  cA2-5: [A2-4, A2-5]
  cA3-5: [A3-4, A3-5]
  cA4-5: [A4-4, A4-5]
  cB1-5: [B1-4, B1-5]
  cB2-5: [B2-4, B2-5]
  cB3-5: [B3-4, B3-5]
  cB4-5: [B4-4, B4-5]
  cC1-5: [C1-4, C1-5]
  cC2-5: [C2-4, C2-5]
  cC3-5: [C3-4, C3-5]
  cC4-5: [C4-4, C4-5]
  cD1-5: [D1-4, D1-5]
  cD2-5: [D2-4, D2-5]
  cD3-5: [D3-4, D3-5]
  cD4-5: [D4-4, D4-5]
  cE1-5: [E1-4, E1-5]
  cE2-5: [E2-4, E2-5]
  cE3-5: [E3-4, E3-5]
  cE4-5: [E4-4, E4-5]
  gA1-5: [A1-5, B1-5]
  gA2-5: [A2-5, B2-5]
  gA3-5: [A3-5, B3-5]
  gA4-5: [A4-5, B4-5]
  gB1-5: [B1-5, C1-5]
  gB2-5: [B2-5, C2-5]
  gB3-5: [B3-5, C3-5]
  gB4-5: [B4-5, C4-5]
  gC1-5: [C1-5, D1-5]
  gC2-5: [C2-5, D2-5]
  gC3-5: [C3-5, D3-5]
  gC4-5: [C4-5, D4-5]
  gD1-5: [D1-5, E1-5]
  gD2-5: [D2-5, E2-5]
  gD3-5: [D3-5, E3-5]
  gD4-5: [D4-5, E4-5]
  bA1-5: {nodes: [A1-5, A2-5], release: *hinged}
  bA2-5: {nodes: [A2-5, A3-5], release: *hinged}
  bA3-5: {nodes: [A3-5, A4-5], release: *hinged}
  bB1-5: {nodes: [B1-5, B2-5], release: *hinged}
  bB2-5: {nodes: [B2-5, B3-5], release: *hinged}
  bB3-5: {nodes: [B3-5, B4-5], release: *hinged}
  bC1-5: {nodes: [C1-5, C2-5], release: *hinged}
  bC2-5: {nodes: [C2-5, C3-5], release: *hinged}
  bC3-5: {nodes: [C3-5, C4-5], release: *hinged}
  bD1-5: {nodes: [D1-5, D2-5], release: *hinged}
  bD2-5: {nodes: [D2-5, D3-5], release: *hinged}
  bD3-5: {nodes: [D3-5, D4-5], release: *hinged}
  bE1-5: {nodes: [E1-5, E2-5], release: *hinged}
  bE2-5: {nodes: [E2-5, E3-5], release: *hinged}
  bE3-5: {nodes: [E3-5, E4-5], release: *hinged}
  dA-5: [A2-4, A3-5]
  dB-5: [B2-4, B3-5]
  dC-5: [C2-4, C3-5]
  dD-5: [D2-4, D3-5]
  dE-5: [E2-4, E3-5]
  cA1-6: [A1-5, A1-6]
  cA2-6: [A2-5, A2-6]
  cA3-6: [A3-5, A3-6]
  cA4-6: [A4-5, A4-6]
  cB1-6: [B1-5, B1-6]
  cB2-6: [B2-5, B2-6]
  cB3-6: [B3-5, B3-6]
  cB4-6: [B4-5, B4-6]
  cC1-6: [C1-5, C1-6]
  cC2-6: [C2-5, C2-6]
  cC3-6: [C3-5, C3-6]
  cC4-6: [C4-5, C4-6]
  cD1-6: [D1-5, D1-6]
  cD2-6: [D2-5, D2-6]
  cD3-6: [D3-5, D3-6]
  cD4-6: [D4-5, D4-6]
  cE1-6: [E1-5, E1-6]
  cE2-6: [E2-5, E2-6]
  cE3-6: [E3-5, E3-6]
  cE4-6: [E4-5, E4-6]
  gA1-6: [A1-6, B1-6]
  gA2-6: [A2-6, B2-6]
  gA3-6: [A3-6, B3-6]
  gA4-6: [A4-6, B4-6]
  gB1-6: [B1-6, C1-6]
  gB2-6: [B2-6, C2-6]
  gB3-6: [B3-6, C3-6]
  gB4-6: [B4-6, C4-6]
  gC1-6: [C1-6, D1-6]
  gC2-6: [C2-6, D2-6]
  gC3-6: [C3-6, D3-6]
  gC4-6: [C4-6, D4-6]
  gD1-6: [D1-6, E1-6]
  gD2-6: [D2-6, E2-6]
  gD3-6: [D3-6, E3-6]
  gD4-6: [D4-6, E4-6]
  bA1-6: {nodes: [A1-6, A2-6], release: *hinged}
  bA2-6: {nodes: [A2-6, A3-6], release: *hinged}
  bA3-6: {nodes: [A3-6, A4-6], release: *hinged}
  bB1-6: {nodes: [B1-6, B2-6], release: *hinged}
  bB2-6: {nodes: [B2-6, B3-6], release: *hinged}
  bB3-6: {nodes: [B3-6, B4-6], release: *hinged}
  bC1-6: {nodes: [C1-6, C2-6], release: *hinged}
  bC2-6: {nodes: [C2-6, C3-6], release: *hinged}
  bC3-6: {nodes: [C3-6, C4-6], release: *hinged}
  bD1-6: {nodes: [D1-6, D2-6], release: *hinged}
  bD2-6: {nodes: [D2-6, D3-6], release: *hinged}
  bD3-6: {nodes: [D3-6, D4-6], release: *hinged}
  bE1-6: {nodes: [E1-6, E2-6], release: *hinged}
  bE2-6: {nodes: [E2-6, E3-6], release: *hinged}
  bE3-6: {nodes: [E3-6, E4-6], release: *hinged}
  dA-6: [A3-5, A2-6]
  dB-6: [B3-5, B2-6]
  dC-6: [C3-5, C2-6]
  dD-6: [D3-5, D2-6]
  dE-6: [E3-5, E2-6]
defaults:
  type: frame
groups:
  corner_columns_1_2:
    <<: &columns
      section: {catalog: aisc_w, only: [W12, W14]}
      check: &lrfd {code: aisc360, method: lrfd, cases: [gravity, east, west, north, south, uplift]}
    members: [cA1-1, cA4-1, cE1-1, cE4-1, cA1-2, cA4-2, cE1-2, cE4-2]
  gable_columns_1_2:
    <<: *columns
    members: [cA2-1, cA3-1, cE2-1, cE3-1, cA2-2, cA3-2, cE2-2, cE3-2]
  inner_columns_1_2:
    <<: *columns
    members: [cB2-1, cB3-1, cC2-1, cC3-1, cD2-1, cD3-1, cB2-2, cB3-2, cC2-2, cC3-2, cD2-2, cD3-2]
  side_columns_1_2:
    <<: *columns
    members: [cB1-1, cB4-1, cC1-1, cC4-1, cD1-1, cD4-1, cB1-2, cB4-2, cC1-2, cC4-2, cD1-2, cD4-2]
  corner_columns_3_4:
    <<: *columns
    members: [cA1-3, cA4-3, cE1-3, cE4-3, cA1-4, cA4-4, cE1-4, cE4-4]
  gable_columns_3_4:
    <<: *columns
    members: [cA2-3, cA3-3, cE2-3, cE3-3, cA2-4, cA3-4, cE2-4, cE3-4]
  inner_columns_3_4:
    <<: *columns
    members: [cB2-3, cB3-3, cC2-3, cC3-3, cD2-3, cD3-3, cB2-4, cB3-4, cC2-4, cC3-4, cD2-4, cD3-4]
  side_columns_3_4:
    <<: *columns
    members: [cB1-3, cB4-3, cC1-3, cC4-3, cD1-3, cD4-3, cB1-4, cB4-4, cC1-4, cC4-4, cD1-4, cD4-4]
  corner_columns_5_6:
    <<: *columns
    members: [cA1-5, cA4-5, cE1-5, cE4-5, cA1-6, cA4-6, cE1-6, cE4-6]
  gable_columns_5_6:
    <<: *columns
    members: [cA2-5, cA3-5, cE2-5, cE3-5, cA2-6, cA3-6, cE2-6, cE3-6]
  inner_columns_5_6:
    <<: *columns
    members: [cB2-5, cB3-5, cC2-5, cC3-5, cD2-5, cD3-5, cB2-6, cB3-6, cC2-6, cC3-6, cD2-6, cD3-6]
  side_columns_5_6:
    <<: *columns
    members: [cB1-5, cB4-5, cC1-5, cC4-5, cD1-5, cD4-5, cB1-6, cB4-6, cC1-6, cC4-6, cD1-6, cD4-6]
  inner_girders_1:
    <<: &girders
      section: {catalog: aisc_w, depth: {min: 11, max: 31}}
      check: {<<: *lrfd, Lb: {top: 90}, Ly: 90}  # the joists hold the top flange only
    members: [gA2-1, gA3-1, gB2-1, gB3-1, gC2-1, gC3-1, gD2-1, gD3-1]
  outer_girders_1:
    <<: *girders
    members: [gA1-1, gA4-1, gB1-1, gB4-1, gC1-1, gC4-1, gD1-1, gD4-1]
  inner_girders_2:
    <<: *girders
    members: [gA2-2, gA3-2, gB2-2, gB3-2, gC2-2, gC3-2, gD2-2, gD3-2]
  outer_girders_2:
    <<: *girders
    members: [gA1-2, gA4-2, gB1-2, gB4-2, gC1-2, gC4-2, gD1-2, gD4-2]
  inner_girders_3:
    <<: *girders
    members: [gA2-3, gA3-3, gB2-3, gB3-3, gC2-3, gC3-3, gD2-3, gD3-3]
  outer_girders_3:
    <<: *girders
    members: [gA1-3, gA4-3, gB1-3, gB4-3, gC1-3, gC4-3, gD1-3, gD4-3]
  inner_girders_4:
    <<: *girders
    members: [gA2-4, gA3-4, gB2-4, gB3-4, gC2-4, gC3-4, gD2-4, gD3-4]
  outer_girders_4:
    <<: *girders
    members: [gA1-4, gA4-4, gB1-4, gB4-4, gC1-4, gC4-4, gD1-4, gD4-4]
  inner_girders_5:
    <<: *girders
    members: [gA2-5, gA3-5, gB2-5, gB3-5, gC2-5, gC3-5, gD2-5, gD3-5]
  outer_girders_5:
    <<: *girders
    members: [gA1-5, gA4-5, gB1-5, gB4-5, gC1-5, gC4-5, gD1-5, gD4-5]
  inner_girders_6:
    <<: *girders
    members: [gA2-6, gA3-6, gB2-6, gB3-6, gC2-6, gC3-6, gD2-6, gD3-6]
  outer_girders_6:
    <<: *girders
    members: [gA1-6, gA4-6, gB1-6, gB4-6, gC1-6, gC4-6, gD1-6, gD4-6]
  beams_1:
    <<: &beams
      section: {catalog: aisc_w, depth: {min: 9, max: 22}}
      check: {<<: *lrfd, Lb: {top: 0}, Ly: 0}  # the slab holds the top flange only
    members: [bA1-1, bA2-1, bA3-1, bB1-1, bB2-1, bB3-1, bC1-1, bC2-1, bC3-1, bD1-1, bD2-1, bD3-1, bE1-1,
      bE2-1, bE3-1]
  beams_2:
    <<: *beams
    members: [bA1-2, bA2-2, bA3-2, bB1-2, bB2-2, bB3-2, bC1-2, bC2-2, bC3-2, bD1-2, bD2-2, bD3-2, bE1-2,
      bE2-2, bE3-2]
  beams_3:
    <<: *beams
    members: [bA1-3, bA2-3, bA3-3, bB1-3, bB2-3, bB3-3, bC1-3, bC2-3, bC3-3, bD1-3, bD2-3, bD3-3, bE1-3,
      bE2-3, bE3-3]
  beams_4:
    <<: *beams
    members: [bA1-4, bA2-4, bA3-4, bB1-4, bB2-4, bB3-4, bC1-4, bC2-4, bC3-4, bD1-4, bD2-4, bD3-4, bE1-4,
      bE2-4, bE3-4]
  beams_5:
    <<: *beams
    members: [bA1-5, bA2-5, bA3-5, bB1-5, bB2-5, bB3-5, bC1-5, bC2-5, bC3-5, bD1-5, bD2-5, bD3-5, bE1-5,
      bE2-5, bE3-5]
  beams_6:
    <<: *beams
    members: [bA1-6, bA2-6, bA3-6, bB1-6, bB2-6, bB3-6, bC1-6, bC2-6, bC3-6, bD1-6, bD2-6, bD3-6, bE1-6,
      bE2-6, bE3-6]
  braces_1_2:
    <<: &braces
      type: truss
      section: {catalog: aisc_hss, only: [HSS4, HSS5, HSS6, HSS7, HSS8, HSS9, HSS10]}
      check: *lrfd
    members: [dA-1, dB-1, dC-1, dD-1, dE-1, dA-2, dB-2, dC-2, dD-2, dE-2]
  braces_3_4:
    <<: *braces
    members: [dA-3, dB-3, dC-3, dD-3, dE-3, dA-4, dB-4, dC-4, dD-4, dE-4]
  braces_5_6:
    <<: *braces
    members: [dA-5, dB-5, dC-5, dD-5, dE-5, dA-6, dB-6, dC-6, dD-6, dE-6]
loads:
  dead:
    self_weight: true
    groups:
      outer_girders_1: {wz: -0.1135}
      inner_girders_1: {wz: -0.1771}
      beams_1: {wz: -0.0531}
      outer_girders_2: {wz: -0.1135}
      inner_girders_2: {wz: -0.1771}
      beams_2: {wz: -0.0531}
      outer_girders_3: {wz: -0.1135}
      inner_girders_3: {wz: -0.1771}
      beams_3: {wz: -0.0531}
      outer_girders_4: {wz: -0.1135}
      inner_girders_4: {wz: -0.1771}
      beams_4: {wz: -0.0531}
      outer_girders_5: {wz: -0.1135}
      inner_girders_5: {wz: -0.1771}
      beams_5: {wz: -0.0531}
      outer_girders_6: {wz: -0.0854}
      inner_girders_6: {wz: -0.1458}
      beams_6: {wz: -0.0438}
  live:
    groups:
      outer_girders_1: {wz: -0.0677}
      inner_girders_1: {wz: -0.1354}
      beams_1: {wz: -0.0406}
      outer_girders_2: {wz: -0.0677}
      inner_girders_2: {wz: -0.1354}
      beams_2: {wz: -0.0406}
      outer_girders_3: {wz: -0.0677}
      inner_girders_3: {wz: -0.1354}
      beams_3: {wz: -0.0406}
      outer_girders_4: {wz: -0.0677}
      inner_girders_4: {wz: -0.1354}
      beams_4: {wz: -0.0406}
      outer_girders_5: {wz: -0.0677}
      inner_girders_5: {wz: -0.1354}
      beams_5: {wz: -0.0406}
      outer_girders_6: {wz: -0.0208}
      inner_girders_6: {wz: -0.0417}
      beams_6: {wz: -0.0125}
  wind_x:
    nodes:
      A1-1: {fx: 5.25}
      A2-1: {fx: 10.50}
      A3-1: {fx: 10.50}
      A4-1: {fx: 5.25}
      A1-2: {fx: 4.88}
      A2-2: {fx: 9.75}
      A3-2: {fx: 9.75}
      A4-2: {fx: 4.88}
      A1-3: {fx: 4.88}
      A2-3: {fx: 9.75}
      A3-3: {fx: 9.75}
      A4-3: {fx: 4.88}
      A1-4: {fx: 4.88}
      A2-4: {fx: 9.75}
      A3-4: {fx: 9.75}
      A4-4: {fx: 4.88}
      A1-5: {fx: 4.88}
      A2-5: {fx: 9.75}
      A3-5: {fx: 9.75}
      A4-5: {fx: 4.88}
      A1-6: {fx: 2.44}
      A2-6: {fx: 4.88}
      A3-6: {fx: 4.88}
      A4-6: {fx: 2.44}
  wind_y:
    nodes:
      A1-1: {fy: 6.30}
      B1-1: {fy: 12.60}
      C1-1: {fy: 12.60}
      D1-1: {fy: 12.60}
      E1-1: {fy: 6.30}
      A1-2: {fy: 5.85}
      B1-2: {fy: 11.70}
      C1-2: {fy: 11.70}
      D1-2: {fy: 11.70}
      E1-2: {fy: 5.85}
      A1-3: {fy: 5.85}
      B1-3: {fy: 11.70}
      C1-3: {fy: 11.70}
      D1-3: {fy: 11.70}
      E1-3: {fy: 5.85}
      A1-4: {fy: 5.85}
      B1-4: {fy: 11.70}
      C1-4: {fy: 11.70}
      D1-4: {fy: 11.70}
      E1-4: {fy: 5.85}
      A1-5: {fy: 5.85}
      B1-5: {fy: 11.70}
      C1-5: {fy: 11.70}
      D1-5: {fy: 11.70}
      E1-5: {fy: 5.85}
      A1-6: {fy: 2.92}
      B1-6: {fy: 5.85}
      C1-6: {fy: 5.85}
      D1-6: {fy: 5.85}
      E1-6: {fy: 2.92}
combinations:
  gravity: {dead: 1.2, live: 1.6}
  east: {dead: 1.2, live: 1, wind_x: 1}
  west: {dead: 1.2, live: 1, wind_x: -1}
  north: {dead: 1.2, live: 1, wind_y: 1}
  south: {dead: 1.2, live: 1, wind_y: -1}
  uplift: {dead: 0.9, wind_y: 1}
  service_live: {live: 1}
  service_x: {wind_x: 0.7}
  service_y: {wind_y: 0.7}
limits:
  - {drift: height/500, cases: [service_x, service_y]}
  - {deflection: span/360, cases: [service_live]}
