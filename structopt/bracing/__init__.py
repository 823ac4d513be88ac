"""Finds the points that brace each member, and from them its unbraced lengths. It knows no design code.

Its words:

- A *run* is a line of members joined end to end, such as a column through all its storeys.
- A *track* is a run in one of its two planes of buckling, and a *piece* is one member of a track.
- A *bay* is the part of a track between two braces.
- A *loose* part reaches the supports through one node alone, as a bracket does, and so braces nothing.
- *Nominal* braces follow from the geometry. A design keeps those of them that are stiff enough.
"""
