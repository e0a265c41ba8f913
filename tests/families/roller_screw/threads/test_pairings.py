"""Built parts of every pairing, moved here by the reported travel and by a wrong one."""

import math
from itertools import product

import pytest
from rolling import overlap, placed, roller_screw, threaded

from geomgen.geometry.transforms import rotation_z, translation

PITCH, BACKLASH, TOLERANCE, ROLLER = 3, 0.2, 0.02, 10
MATES = {"screw": (16, 1), "nut": (34, -1)}
"""The diameter, and whether the rollers run outside."""


def pair(mate, starts, roller_starts, profile="trapezoidal", roller_profile="conjugate", **thread):
    roller = {"diameter": ROLLER, "length": 14, "count": 1, "profile": roller_profile}
    return roller_screw(
        f"{mate}-only",
        thread={"pitch": PITCH, "profile": profile, "backlash": BACKLASH, **thread},
        roller=roller | threaded(roller_starts),
        output={"mesh_tolerance": TOLERANCE},
        **{mate: {"diameter": MATES[mate][0], "length": 24, **threaded(starts)}},
    )


def depth(design, mate, turns, travel, nudge=0.0):
    """With the carrier held, the mate turns and advances, and the roller rolls on it."""
    (diameter, outward), rest, angle = MATES[mate], design.pose(), math.tau * turns
    moved = translation(z=turns * travel + nudge) @ rotation_z(angle) @ rest[mate]
    spun = rest["roller_1"] @ rotation_z(-outward * angle * diameter / ROLLER)
    return overlap(placed(design, mate, moved), placed(design, "roller_1", spun))


def reported_travel(design, mate):
    return design.report()["kinematics"]["pairs"][mate]["travel_per_turn"]


@pytest.mark.parametrize(
    ("mate", "starts", "roller_starts"), list(product(MATES, (1, 0, -1), (1, 0, -1)))
)
def test_a_pairing_runs_free_at_its_travel_only(mate, starts, roller_starts):
    design = pair(mate, starts, roller_starts)
    travel = reported_travel(design, mate)
    for turns in (-0.31, 0.0, 0.17, 0.43):
        assert depth(design, mate, turns, travel) == 0
    for error in (1, -1):
        assert depth(design, mate, 0.43, travel + error) > TOLERANCE


LOPSIDED = [[-1.1, -0.7], [-0.4, 0.6], [0.5, 0.6], [0.7, 0.0], [0.9, -0.7]]


@pytest.mark.parametrize("mate", MATES)
@pytest.mark.parametrize(
    ("profile", "roller_profile"),
    [
        ("v", "arc"),
        ("v", "straight"),
        ("v", "conjugate"),
        ("trapezoidal", "straight"),
        ("round", "conjugate"),
        ("round", "arc"),
        ("points", "conjugate"),
    ],
)
def test_every_profile_has_the_asked_play(mate, profile, roller_profile):
    points = {"points": LOPSIDED} if profile == "points" else {}
    design = pair(mate, 2, -1, profile, roller_profile, **points)
    travel = reported_travel(design, mate)
    for way in (1, -1):
        assert depth(design, mate, 0.1, travel, way * (BACKLASH / 2 - 3 * TOLERANCE)) == 0
        assert depth(design, mate, 0.1, travel, way * (BACKLASH / 2 + 3 * TOLERANCE)) > 0


def test_rollers_between_the_allowed_places_run_crest_into_crest():
    design = roller_screw(
        "general",
        thread={"pitch": 2, "backlash": 0.2},
        screw={"diameter": 20, "starts": 1, "length": 20},
        roller={"diameter": 9, "starts": 1, "length": 10},
        nut={"starts": 4, "length": 20},
        output={"mesh_tolerance": TOLERANCE},
    )

    def in_nut(degrees):
        """The first roller, carried along the screw's thread to another place."""
        angle = math.radians(degrees)
        moved = translation(z=angle / math.pi) @ rotation_z(angle) @ design.pose()["roller_1"]
        roller = placed(design, "roller_1", moved)
        assert overlap(roller, placed(design, "screw")) == 0
        return overlap(roller, placed(design, "nut"))

    assert in_nut(120) == in_nut(240) == 0 and in_nut(60) > 0.2
