"""Member axes: x runs from start to end, y is the direction of the section's depth, and z is x × y."""

import numpy as np

from structopt.arrays import Floats, lengths_of

# Far above rounding and any real out-of-plumb, and no lean that a user would write exactly.
_STEEPEST = np.cos(np.radians(1.0))
_ROUNDING = 1e-14


def member_axes(directions: Floats, roll: Floats, up: int) -> Floats:
    """Returns the unit vectors as member × member axis × global axis. `roll` is in degrees."""
    identity = np.eye(3)
    if directions.shape[1] == 2:
        directions = np.pad(directions, [(0, 0), (0, 1)])
        depth = np.cross(identity[2], directions)
    else:
        # As a beam that rises toward +x is stood upright, its upper side comes to face −x.
        sideways = -np.sign(directions[:, up, None].real) * identity[int(up == 0)]
        depth = np.where(np.abs(directions[:, up, None]) > _STEEPEST, sideways, identity[up])
        depth = depth - (depth * directions).sum(axis=1, keepdims=True) * directions
        depth /= lengths_of(depth)[:, None]
    width = np.cross(directions, depth)
    angle = np.radians(roll % 360)[:, None]
    cos, sin = (np.where(np.abs(part) < _ROUNDING, 0, part) for part in (np.cos(angle), np.sin(angle)))
    return np.stack([directions, cos * depth + sin * width, cos * width - sin * depth], axis=1)
