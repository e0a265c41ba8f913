"""Many flips and splits at once leave a Delaunay triangulation of the same polygons."""

import numpy as np
import pytest

from geomgen.mesh.delaunay import Triangulation


@pytest.mark.parametrize("seed", range(12))
def test_random_splits_keep_the_triangles_upright_joined_and_delaunay(seed):
    random = np.random.default_rng(seed)
    stars = [
        random.uniform(1, 2, count) * np.exp(2j * np.pi * np.arange(count) / count)
        for count in (7, 19)
    ]
    mesh = Triangulation([[np.column_stack([star.real, star.imag])] for star in stars])
    for _ in range(9):
        edges = mesh.inner_edges()
        mesh.split(edges, random.random(len(edges)))
        edges = mesh.inner_edges()
        assert np.array_equal(mesh.ends(edges), mesh.ends(mesh.twins[edges])[:, ::-1])
        assert np.array_equal(mesh.twins[mesh.twins[edges]], edges)
        assert (mesh.twins < 0).sum() == 26

    corners = (mesh.points[:, 0] + 1j * mesh.points[:, 1])[mesh.starts.reshape(-1, 3)]
    facing, after = np.roll(corners, 1, axis=1), np.roll(corners, -1, axis=1)
    spans = (corners - facing).conj() * (after - facing)
    assert spans.imag.min() > 0
    area = sum((star.conj() * np.roll(star, -1)).imag.sum() for star in stars)
    assert spans.imag[:, 0].sum() == pytest.approx(area, rel=1e-12)
    angles = np.angle(spans).ravel()
    assert (angles[edges] + angles[mesh.twins[edges]]).max() < np.pi + 1e-5
