"""Solids have the volume of a closed form, and a wrong boundary is refused."""

import math
import pickle
from dataclasses import replace

import pytest
from rolling import roller_screw

from geomgen.cad.solid import make_solid, solid_from, volume_of
from geomgen.errors import BuildError
from geomgen.geometry.boundary import Body, Cut
from geomgen.geometry.primitives import box, cylinder, drill, raise_boss
from geomgen.geometry.surfaces import Plane
from geomgen.mesh.body import sewn_solid


def test_holes_and_bosses():
    body = raise_boss(drill(cylinder(10, 0, 5), (4, 0), 2, 5, 0), (-5, 1), 3, 5, 7)
    assert volume_of(make_solid(body)) == pytest.approx(math.pi * (500 - 20 + 18))


def test_a_flat_takes_away_a_segment():
    body = replace(cylinder(10, 0, 5), cuts=[Cut(box((-11, 5, -1), (11, 11, 6)))])
    segment = 50 * (math.tau / 3 - math.sin(math.tau / 3))
    assert volume_of(make_solid(body)) == pytest.approx(5 * (100 * math.pi - segment))


def test_a_sewn_solid_with_splines_and_cuts_can_be_sent_to_another_process():
    screw = {"diameter": 12, "length": 10, "end": "flat"}
    body = roller_screw("screw-only", screw=screw, roller={"diameter": 8}).parts["screw"].body
    sent = pickle.loads(pickle.dumps(sewn_solid(body)))
    assert volume_of(solid_from(sent)) == pytest.approx(volume_of(make_solid(body)), rel=1e-12)
    with pytest.raises(BuildError, match="the cuts remove"):
        solid_from(sent._replace(removed=sent.removed._replace(volume=1.1 * sent.removed.volume)))


ROD = cylinder(10, 0, 5)
RAISED = ROD.faces[0]._replace(surface=Plane((0, 0, 0.001)))


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (replace(ROD, volume=1.001 * ROD.volume), "holds"),
        (replace(ROD, faces=ROD.faces[1:]), "open"),
        (replace(ROD, faces=[RAISED, *ROD.faces[1:]]), "off its face"),
        (Body([*ROD.faces, *cylinder(1, 8, 9).faces], ROD.volume + math.pi), "more than one"),
        (replace(ROD, cuts=[Cut(box((-11, -11, 2), (11, 11, 3)))]), "2 solids"),
    ],
)
def test_a_wrong_body_is_refused(body, message):
    with pytest.raises(BuildError, match=message):
        make_solid(body)
