"""How near a gauge comes to a part's mesh, with no use of the flanks' equations."""

import numpy as np
from trimesh.triangles import closest_point


def distance(mesh, point, reach):
    """From a point to the surface, if that is within `reach`."""
    corners = mesh.vertices[mesh.triangles]
    near = (
        (corners.min(1) < np.add(point, reach)) & (corners.max(1) > np.subtract(point, reach))
    ).all(1)
    nearest = closest_point(corners[near], np.tile(point, (near.sum(), 1)))
    return np.linalg.norm(nearest - point, axis=1).min()


def largest_ball(mesh, radius, angle, heights, reach):
    """The diameter of the largest ball with its centre on a stretch of a line along Z."""

    def room(z):
        return distance(mesh, (radius * np.cos(angle), radius * np.sin(angle), z), reach)

    middle, width = np.mean(heights), np.ptp(heights) / 2
    for _ in range(6):
        trials = middle + np.linspace(-width, width, 9)
        rooms = [room(z) for z in trials]
        middle, width = trials[np.argmax(rooms)], width / 4
    return 2 * max(rooms)
