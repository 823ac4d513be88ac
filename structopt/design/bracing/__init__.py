"""Where a structure holds its members against buckling, and the lengths that follow.

A *run* is a line of members that buckles as one. A *track* is a run seen in one of its two planes of
buckling, and a *piece* is one member of a track. A *bay* is the pieces between two braces.
"""
