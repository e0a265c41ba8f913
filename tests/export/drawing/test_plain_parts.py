"""Parts that no family describes get their views and dimensions from their shape alone."""

from dataclasses import replace

import numpy as np
import pytest

from geomgen.elements import keys
from geomgen.export.drawing.blocks import Title
from geomgen.export.drawing.marks import Arc, Hatch, Measure
from geomgen.export.drawing.page import lay_out
from geomgen.export.drawing.sheets import part_content
from geomgen.export.drawing.solid import Solid
from geomgen.geometry.primitives import body_of_revolution, box, drill
from geomgen.mesh.body import mesh_body
from geomgen.model.part import Part
from geomgen.model.sheet import Band, Fit, Sheet


def content_of(body, sheet=None):
    sheet, part = sheet or Sheet(), Part("part", "", (0, 0, 0), lambda: body)
    solid = Solid(mesh_body(body, 0.01), 0.01, sheet.band)
    return part_content(Title("design", "part", "", "", "1", ""), part, solid, sheet)


def labels(content):
    return sorted(mark.label.text for mark in lay_out(content).marks if isinstance(mark, Measure))


def test_a_bush_is_cut_open_with_every_step_and_groove():
    outside = [(15, 0), (15, 6), (11, 6), (11, 33), (10, 33), (10, 35), (11, 35), (11, 40)]
    content = content_of(
        body_of_revolution([*outside, (5, 40), (5, 9), (7, 9), (7, 0)]),
        Sheet(fits=[Fit(10, "Ø<> H7", internal=True), Fit(14, "Ø<> h6")]),
    )
    diameters = ["Ø30", "Ø22", "Ø20", "Ø14", "Ø10 H7"]
    assert labels(content) == sorted([*diameters, "40", "6", "9", "5", "2"])
    (hatch,) = (mark for mark in content.views[0].marks if isinstance(mark, Hatch))
    area = sum((loop.conj() * np.roll(loop, -1)).imag.sum() / 2 for loop in hatch.loops)
    assert area == pytest.approx(2 * (6 * 40 + 4 * 6 - 2 - 2 * 9), abs=1)


def test_a_shaft_has_its_keyway_and_cross_hole():
    shaft = body_of_revolution([(0, 0), (10, 0), (10, 80), (0, 80)])
    cuts = [keys.shaft_keyway(20, keys.key_for(20), 50, 75), keys.cross_hole(4, 12, -11, 11)]
    content = content_of(replace(shaft, cuts=cuts))
    assert labels(content) == sorted(["80", "Ø20", "25", "5", "6 N9", "16.5", "Ø4", "12"])
    assert [view.title for view in content.views] == ["", "A-A"]


def test_a_keyway_that_lies_aslant_has_a_turned_section():
    tube = body_of_revolution([(9, 0), (20, 0), (20, 90), (9, 90)])
    cuts = [keys.shaft_keyway(40, keys.key_for(40), 5, 45, 0.3)]
    cuts.append(keys.shaft_keyway(40, keys.key_for(20), 60, 80, 0.3 + np.pi / 4))
    content = content_of(replace(tube, cuts=cuts))
    assert {"12 N9", "35", "6 N9", "36.5"} <= set(labels(content))
    # The sections look towards +Z, so the second keyway lay clockwise from the top.
    assert [view.title for view in content.views[1:]] == ["A-A", "B-B, turned 45° anticlockwise"]


def test_a_thin_ring_has_its_keyway_in_the_view_from_the_end():
    ring = body_of_revolution([(17, 0), (25, 0), (25, 1), (17, 1)])
    content = content_of(replace(ring, cuts=[keys.shaft_keyway(50, keys.key_for(50), -20, 20)]))
    assert labels(content) == sorted(["1", "Ø50", "Ø34", "14 N9", "44.5"])


def test_a_long_shaft_has_its_end_drawn_larger():
    end = [(8, 900), (6, 900), (6, 920), (5, 920), (5, 935), (0, 935)]
    sheet = Sheet(band=Band(8, 7, "true", (0, 900)))
    content = content_of(body_of_revolution([(0, 0), (8, 0), *end]), sheet)
    measures = [mark for mark in lay_out(content).marks if isinstance(mark, Measure)]
    scales = {each.label.text: each.scale for each in measures}
    assert scales["935"] == 0.2 and scales["35"] == scales["15"] >= 1


def test_a_block_has_three_views_and_a_table_of_holes():
    block = drill(drill(box((0, 0, 0), (60, 40, 12)), (15, 10), 4, 12, 0), (45, 25), 3, 0, 5)
    block = drill(block, (30, 30), 2, 12, 10)
    content = content_of(block)
    assert labels(content) == sorted(["60", "40", "12", "5", "10", "H1: Ø8", "H2: Ø6", "H3: Ø4"])
    assert content.tables[0].rows == [
        ("H1", "Ø8, through", "(15;10)"),
        ("H2", "Ø6, 5 deep", "(45;25)"),
        ("H3", "Ø4, 2 deep", "(30;30)"),
    ]
    assert [view.place for view in content.views] == ["main", "right", "below"]
    circles = [mark for mark in content.views[0].marks if isinstance(mark, Arc)]
    pens = {(round(each.radius, 2), each.pen) for each in circles}
    assert {(4, "outline"), (3, "hidden"), (2, "outline")} <= pens and (3, "outline") not in pens
