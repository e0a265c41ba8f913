"""The shape of a stand's part: a prism with bosses and cuts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, Manifold

from geomgen.geometry.boundary import Body, Cut
from geomgen.geometry.primitives import drill, raise_boss
from geomgen.geometry.prisms import Prism, disc, polygon
from geomgen.geometry.transforms import Array
from geomgen.mesh.triangles import Mesh
from geomgen.model.bulk import Bulk


class Round(NamedTuple):
    """A boss or a blind hole along Z, from the plane face at `start`."""

    centre: complex
    radius: float
    start: float
    end: float

    @property
    def prism(self) -> Prism:
        bottom, top = sorted((self.start, self.end))
        return Prism(disc(self.radius, self.centre), bottom, top)


@dataclass(frozen=True)
class Carving:
    base: Prism
    bosses: Sequence[Round] = ()
    pockets: Sequence[Round] = ()
    cuts: Sequence[tuple[Prism, Array]] = ()
    """Each tool with its placement."""

    def body(self) -> Body:
        body = self.base.body()
        for change, rounds in ((raise_boss, self.bosses), (drill, self.pockets)):
            for centre, *sizes in rounds:
                body = change(body, (centre.real, centre.imag), *sizes)
        return replace(body, cuts=[Cut(tool.body(), placement) for tool, placement in self.cuts])

    def solid(self) -> Manifold:
        """With arcs in steps of 5°, in a few milliseconds."""
        solid = prism_solid(self.base)
        for boss in self.bosses:
            solid += prism_solid(boss.prism)
        for pocket in self.pockets:
            solid -= prism_solid(pocket.prism)
        for tool, placement in self.cuts:
            solid -= prism_solid(tool).transform(placement[:3])
        return solid

    def bulk(self) -> Bulk:
        """Summed over the tetrahedra between the origin and the triangles of `solid`."""
        mesh = Mesh.from_manifold(self.solid())
        corners = mesh.vertices[mesh.triangles]
        volumes, flat = np.linalg.det(corners) / 6, corners[..., :2]
        squares = (flat**2).sum(axis=(1, 2)) + (flat.sum(axis=1) ** 2).sum(axis=1)
        return Bulk(float(volumes.sum()), float(volumes @ squares) / 20)


def prism_solid(prism: Prism) -> Manifold:
    section = CrossSection.even_odd([polygon(each) for each in (prism.outline, *prism.holes)])
    return Manifold.extrude(section, prism.top - prism.bottom).translate((0, 0, prism.bottom))
