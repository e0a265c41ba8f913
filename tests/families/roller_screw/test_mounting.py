"""Ends, bores, flanges and fits, measured on the built parts."""

import math

import pytest
from rolling import roller_screw, solid

from geomgen.cad.solid import make_solid, volume_of
from geomgen.families.registry import read_design, warnings_of
from geomgen.families.roller_screw.warnings import find_warnings


def volume(part, **keys):
    tables = {"screw": {"diameter": 24, "length": 30}, "nut": {"outer_diameter": 60}}
    tables[part] |= keys
    return volume_of(make_solid(roller_screw(thread={"pitch": 2}, **tables).parts[part].body))


def test_a_bore_goes_right_through():
    assert volume("screw") - volume("screw", bore=8) == pytest.approx(math.pi * 16 * 30)


def test_a_flat_and_a_keyway():
    end = {"end_diameter": 20, "end_length": 40}
    plain = volume("screw", end="plain", **end)
    angle = 2 * math.acos(8 / 10)
    flat = 50 * (angle - math.sin(angle)) * 34
    assert plain - volume("screw", end="flat", **end) == pytest.approx(flat, rel=0.03)
    # DIN 6885: 6 mm wide and 3.5 mm deep, less the shaft's curve.
    keyway = (22 * 6 + math.pi * 9) * (3.5 - 0.15)
    assert plain - volume("screw", end="keyway", **end) == pytest.approx(keyway, rel=0.01)


def test_a_flange_has_its_bolt_holes():
    flange = {"style": "flanged", "flange_diameter": 90, "flange_thickness": 8, "bolt_diameter": 5}
    more = volume("nut", bolt_count=4, **flange) - volume("nut", bolt_count=7, **flange)
    assert more == pytest.approx(3 * math.pi * 2.5**2 * 8)
    ring = math.pi * (45**2 - 30**2 - 4 * 2.5**2) * 8
    assert volume("nut", bolt_count=4, **flange) - volume("nut") == pytest.approx(ring, rel=0.01)


def test_a_keyed_nut_loses_a_keyway():
    assert 500 < volume("nut") - volume("nut", style="keyed") < 18 * 7 * 40


def test_one_setting_chooses_every_fit_and_each_can_be_overridden():
    def fits(**fit):
        spec = roller_screw(screw={"diameter": 30, "starts": 4}, fit=fit).spec
        return spec.thread.backlash, spec.gear.backlash, spec.fit.journal, spec.fit.seat

    columns = zip(*(fits(process=name) for name in ("machining", "resin", "filament")), strict=True)
    assert all(machined < resin < filament for machined, resin, filament in columns)
    assert fits(process="filament", seat=0.11) == (*fits(process="filament")[:3], 0.11)


def test_the_seat_clearance_is_on_the_built_parts():
    design = read_design("planetary-printed", {"fit.seat": 0.3})
    low, high = solid(design, "ring_gear").bounding_box()[1:5:3]
    assert min(-low, high) == pytest.approx(design.cage.clip.seat_radius - 0.15, abs=0.02)


def test_thin_features_are_warned_of():
    screw, fit = {"diameter": 12, "starts": 4, "bore": 9.6}, {"process": "resin", "nozzle": 0.4}
    warnings = " ".join(warnings_of(roller_screw(screw=screw, thread={"pitch": 1.5}, fit=fit)))
    assert all(words in warnings for words in ("thread crest", "tooth tip", "wall"))


@pytest.mark.parametrize("template", ["planetary-printed", "inverted-printed"])
def test_the_printed_templates_suit_their_nozzle(template):
    assert find_warnings(read_design(template)) == []
