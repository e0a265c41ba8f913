"""The wheel's equations and cautions against values from a separate program."""

import numpy as np
import pytest

import geomgen
from geomgen.errors import SpecError
from geomgen.families.registry import read_design

STEEP = {"module": 4, "worm.starts": 4, "worm.diameter": 40, "wheel.teeth": 40, "worm.form": "ZI"}
EVERYDAY = {"module": 2, "worm.diameter": 22.4, "wheel.teeth": 40, "worm.form": "ZA"}


def rim(keys, kind="worm"):
    return read_design({"kind": kind}, keys).rim


def topics(keys):
    return [caution.topic for caution in rim(keys).cautions()]


def test_the_flank_of_an_involute_hob():
    angles = np.degrees(rim(STEEP).envelope.flank(82, [-8, 0, 8]))
    assert angles == pytest.approx([0.01429, 2.82543, 4.76323], abs=6e-6)


def test_the_flank_of_a_plane_generated_hob():
    keys = {"center_distance": 100, "worm.form": "plane", "worm.diameter": 38.255}
    keys |= {"worm.wrap_angle": 36, "worm.base_diameter": 63, "worm.plane_angle": 8}
    angles = np.degrees(rim(keys, "globoid").envelope.flank(82, [-4, 0, 8]))
    assert angles == pytest.approx([1.93165, 2.33741, 2.57064], abs=6e-6)


def test_an_oversize_hob_crowns_the_flank():
    exact, crowned = (
        rim(EVERYDAY | {"hob.oversize": share}).envelope.flank(41, [-5, 0, 5]) for share in (0, 0.1)
    )
    assert 41 * (crowned - exact) == pytest.approx([0.0335, -0.0001, 0.0431], abs=6e-5)


@pytest.mark.parametrize(("teeth", "least"), [(40, 0.58), (39, 0.36)])
def test_the_least_tip_land(teeth, least):
    found = rim(STEEP | {"wheel.teeth": teeth, "center_distance": 100})
    offsets = np.linspace(0, 4 * np.sqrt(11), 201)
    radii = np.minimum(found.envelope.throat(offsets), found.radius(0.0) + 2)
    # The least is in a corner of the rim, which the reference's coarser grid just misses.
    assert least - 0.02 < found.envelope.thickness(radii, offsets).min() / 4 <= least


@pytest.mark.parametrize(("teeth", "undercut"), [(20, True), (21, False)])
def test_undercut_in_the_mid_plane_begins_as_on_a_spur_gear(teeth, undercut):
    depth = rim(EVERYDAY | {"wheel.teeth": teeth}).envelope.undercut(np.zeros(1))[0]
    assert depth == pytest.approx(undercut * (2.4 - teeth * np.sin(np.radians(20)) ** 2), abs=1e-4)


@pytest.mark.parametrize(("teeth", "found"), [(28, ["undercut"]), (30, [])])
def test_undercut_is_found_off_the_mid_plane(teeth, found):
    assert topics(STEEP | {"worm.form": "ZA", "wheel.teeth": teeth}) == found


def test_an_undercut_wheel_is_made_with_advice_that_cures_it():
    (warning,) = (
        each
        for each in geomgen.load({"kind": "worm"}, EVERYDAY | {"wheel.teeth": 20}).report()[
            "warnings"
        ]
        if "undercuts" in each
    )
    distance = float(warning.split("center_distance = ")[1].split()[0].rstrip(".,;"))
    assert 31.2 < distance < 31.6
    assert topics(EVERYDAY | {"wheel.teeth": 20, "center_distance": distance}) == []


def test_pointed_teeth_are_warned_of_and_then_refused():
    keys = EVERYDAY | {"wheel.teeth": 14}
    assert "pointed teeth" in topics(keys | {"wheel.profile_shift": 0.7})
    with pytest.raises(SpecError, match="come to a point") as refused:
        rim(keys | {"wheel.profile_shift": 1.2})
    assert refused.value.cure


def test_teeth_are_trimmed_where_a_steep_hob_leaves_no_flank():
    found = rim(STEEP | {"worm.form": "ZA", "worm.starts": 8, "wheel.face_width": 26})
    # There the pressure angle of the hob's section, on its pitch line, falls to zero.
    assert found.face_width == 26 and 6 < found.half_width < 10
    assert "trimmed teeth" in [caution.topic for caution in found.cautions()]


@pytest.mark.parametrize(("module", "worm", "face"), [(0.5, 9, 5), (0.8, 12, 8)])
def test_catalogue_wheels_without_a_throat_keep_their_width(module, worm, face):
    keys = {"module": module, "worm.diameter": worm, "wheel.teeth": 40, "wheel.face_width": face}
    found = rim(keys | {"wheel.outer_diameter": 42 * module})
    assert not found.throated and 2 * found.half_width == face and found.cautions() == []
