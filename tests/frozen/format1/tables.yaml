title: Bracket from tables
units: {length: in, force: kip}
materials:
  steel: {E: 29000 ksi, density: 490 pcf}
nodes: nodes.csv
members: members.csv
groups:
  ties: {section: {catalog: rods.csv}}
defaults:
  section: {area: {start: 4, min: 0.25, max: 20, step: 0.25}}
  allowable: 20
loads: loads.csv
