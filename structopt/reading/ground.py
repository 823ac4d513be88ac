"""Grows a ground structure: a grid of nodes, each joined to all its near neighbours."""

import numpy as np

from structopt.arrays import Floats, Indices, Mask
from structopt.errors import InputError
from structopt.formats.document import Document
from structopt.reading.schema.model_spec import GroundSpec, ModelSpec

MOST_MEMBERS = 2_000_000
_ROUNDING = 1e-6  # as a share of the spacing


def with_ground(document: Document, spec: ModelSpec) -> ModelSpec:
    """Returns the model with its ground structure's nodes and members added.

    The model's own nodes are joined too. One that is at a point of the grid takes that point's place.
    """
    if not (ground := spec.ground):
        return spec
    from scipy.spatial import KDTree  # slow to import

    def refusal(cause: str, *path: str) -> InputError:
        return InputError(document.describe(path or ("ground",), cause))

    for name, point in spec.nodes.items():
        if len(point) != len(ground.box[0]) or not all(isinstance(each, float) for each in point):
            raise refusal(
                f"needs {len(ground.box[0])} fixed coordinates, like the ground's box", "nodes", name
            )
    lowest, highest = np.sort(ground.box, axis=0)
    counts = np.floor((highest - lowest) / ground.spacing + _ROUNDING) + 1
    neighbours = np.prod(np.minimum(2 * ground.reach + 1, counts)) / 2
    if counts.prod() * neighbours > MOST_MEMBERS:
        raise refusal(f"would have over {MOST_MEMBERS:,} members; widen the spacing, or shorten the reach")

    cells = np.indices(counts.astype(int)).reshape(len(counts), -1).T
    grid, own = lowest + ground.spacing * cells, np.array(list(spec.nodes.values()), dtype=float)
    is_kept = _is_clear(ground, grid, grid) & (KDTree(own).query(grid)[0] > _ROUNDING * ground.spacing)
    names = [*spec.nodes, *("g" + "_".join(map(str, cell)) for cell in cells[is_kept].tolist())]
    points = np.vstack([own, grid[is_kept]])

    reach = (ground.reach + _ROUNDING) * ground.spacing
    pairs = _without_overlaps(points, KDTree(points).query_pairs(reach, p=np.inf, output_type="ndarray"))
    is_pinned = np.array([spec.supports.get(name) in ("pinned", "fixed") for name in names])
    pairs = pairs[_is_clear(ground, *points[pairs.T]) & ~is_pinned[pairs].all(axis=1)]
    members = {
        f"g{number}": [names[one], names[other]] for number, (one, other) in enumerate(pairs.tolist(), 1)
    }
    if not members:
        raise refusal("has no members; make the spacing smaller than the box")
    for taken in (members.keys() & spec.members.keys(), spec.nodes.keys() & names[len(own) :]):
        if taken:
            raise refusal(f"needs the name {min(taken)} for its own; rename yours")
    nodes = dict(zip(names, points.tolist(), strict=True))
    return spec.model_copy(update={"nodes": nodes, "members": spec.members | members})


def _without_overlaps(points: Floats, pairs: Indices) -> Indices:
    """Returns the pairs, keeping only the shortest of the bars that leave a node in one direction."""
    both_ways = np.vstack([pairs, pairs[:, ::-1]])
    spans = points[both_ways[:, 1]] - points[both_ways[:, 0]]
    lengths = np.linalg.norm(spans, axis=1)
    directions = spans / lengths[:, None].clip(1e-300)
    headings = np.column_stack(
        [both_ways[:, 0], np.rint(directions / _ROUNDING)]
    )  # the node, and the way out
    order = np.lexsort([lengths, *headings.T[::-1]])
    is_first = np.diff(headings[order], axis=0, prepend=-1).any(axis=1)
    kept = both_ways[order[is_first]]
    return kept[kept[:, 0] < kept[:, 1]]


def _is_clear(ground: GroundSpec, starts: Floats, ends: Floats) -> Mask:
    """Returns whether each straight line keeps out of every hole."""
    spans, is_clear = ends - starts, np.ones(len(starts), dtype=bool)
    for hole in ground.holes:
        offsets = hole.centre - starts
        nearest = ((offsets * spans).sum(axis=1) / (spans**2).sum(axis=1).clip(1e-300)).clip(0, 1)
        distances = np.linalg.norm(offsets - nearest[:, None] * spans, axis=1)
        is_clear &= distances > hole.radius * (1 - _ROUNDING)
    return is_clear
