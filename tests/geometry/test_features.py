"""The smallest features, against closed forms and against the kernel's measures."""

import math

import pytest
from rolling import roller_screw

from geomgen.geometry.features import smallest_features
from geomgen.geometry.primitives import body_of_revolution, box


def test_a_thin_plate():
    found = smallest_features(box((0, 0, 0), (3, 2, 0.008)))
    assert [each.size for each in found] == pytest.approx([0.008, 2 * 0.008 / 2.008, 90])
    edge, face = found.faults(pitch=2)
    assert edge.startswith("an edge of 0.008 mm at (") and face.startswith("a face 0.008 mm wide")
    assert found.faults(pitch=0.3) == []


def test_a_knife_edge_of_material_or_of_air():
    rise = math.tan(math.radians(18))
    of_material = [(0, 0), (5, 0), (4, rise), (0, rise)]
    of_air = [(0, -2), (5, -2), (5, 0), (4, 0), (5, rise), (5, 2), (0, 2)]
    for outline, radius in ((of_material, 5), (of_air, 4)):
        size, (x, y, z) = smallest_features(body_of_revolution(outline)).wedge
        assert (size, math.hypot(x, y), z) == pytest.approx((18, radius, 0))


def test_a_thread_measures_as_in_the_kernel():
    import cadquery as cq

    from geomgen.cad.solid import make_solid

    design = roller_screw("screw-only", screw={"diameter": 12, "length": 4}, roller={"diameter": 8})
    body = design.parts["screw"].body
    found, solid = smallest_features(body), cq.Solid(make_solid(body))
    widths = [2 * f.Area() / sum(edge.Length() for edge in f.Edges()) for f in solid.Faces()]
    assert found.edge.size == pytest.approx(min(e.Length() for e in solid.Edges()), rel=1e-3)
    assert found.face.size == pytest.approx(min(widths), rel=1e-2)
