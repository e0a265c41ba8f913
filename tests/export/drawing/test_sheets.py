"""No text, leader or view overlaps another, judged by geometry of this file's own."""

from itertools import combinations
from random import Random

import numpy as np
import pytest
from matplotlib.path import Path
from matplotlib.transforms import Bbox
from random_globoids import random_globoid
from random_kits import random_kit
from random_roller_screws import random_roller_screw

from geomgen.check.meshes import part_meshes
from geomgen.errors import SpecError
from geomgen.export.drawing.marks import Arc, Hatch, Line, Text, as_pairs, flattened, line
from geomgen.export.drawing.page import SCALES, Page
from geomgen.export.drawing.sheets import pages
from geomgen.families.registry import read_design

MOST_FACES = 1200
"""In one part. Larger ones only take longer to mesh."""


def random_newer_layout(rng):
    layout = rng.choice(["recirculating", "differential", "standard"])
    spec = {"kind": "roller-screw", "layout": layout, "roller": {"count": rng.randint(3, 5)}}
    spec["screw"] = {"diameter": rng.randint(8, 60)}
    spec["nut"] = {"style": rng.choice(["plain", "keyed", "flanged"])}
    if layout == "standard" or rng.random() < 0.3:
        spec["preload"] = {"method": rng.choice(["split-nut", "double-nut"])}
    return spec


MAKERS = [*[random_globoid] * 3, *[random_roller_screw] * 4, *[random_newer_layout] * 2, random_kit]


def random_design(seed):
    """Coarsely meshed."""
    rng = Random(seed)
    while True:
        spec = MAKERS[seed % len(MAKERS)](rng)
        try:
            usual = read_design(spec).spec.output.mesh_tolerance
            output = {"mesh_tolerance": 5 * usual, "fit_tolerance": min(usual / 2, 0.01)}
            design = read_design(spec | {"output": output})
        except SpecError:
            continue
        made = [name for name, part in design.parts.items() if part.role != "tool"]
        if all(len(design.parts[name].body.faces) < MOST_FACES for name in made):
            return design, part_meshes(design, made)


def box_of(marks):
    points = as_pairs(np.concatenate([mark.points for mark in marks]))
    return Bbox([points.min(0), points.max(0)])


def overlaps(page):
    found = []
    marks = list(flattened(page.marks))
    texts = [(mark.text, box_of([mark])) for mark in marks if isinstance(mark, Text)]
    lines = [Path(as_pairs(mark.points)) for mark in marks if isinstance(mark, Line | Arc)]
    low, high = (
        np.array([end(each.vertices, axis=0) for each in lines]) for end in (np.min, np.max)
    )
    hatches = [mark.loops for mark in marks if isinstance(mark, Hatch)]
    for text, box in texts:
        near = np.flatnonzero(((low <= box.max) & (high >= box.min)).all(1))
        if any(lines[each].intersects_bbox(box, filled=False) for each in near):
            found.append(f"a line runs through {text}")
        for loops in hatches:
            if sum(Path(as_pairs(loop)).contains_point(box.min) for loop in loops) % 2:
                found.append(f"{text} stands on hatching")
        if box.count_overlaps([other for _, other in texts]) > 1:
            found.append(f"{text} overlaps another text")
    leaders = [m for m in marks if isinstance(m, Line) and m.pen == "leader" and not m.filled]
    for first, second in combinations([Path(as_pairs(each.points)) for each in leaders], 2):
        if first.intersects_path(second, filled=False):
            found.append(f"leaders cross near {first.vertices[0]}")
    boxes, frame = [box_of(block).padded(-0.01) for block in page.blocks], box_of(page.frame[:1])
    found += [f"{a} overlaps {b}" for a, b in combinations(boxes, 2) if a.overlaps(b)]
    inside = [frame.contains(*box.min) and frame.contains(*box.max) for box in boxes]
    return found + ["a block leaves the frame"] * (not all(inside))


@pytest.mark.parametrize("seed", range(20))
def test_nothing_overlaps_on_the_sheets_of_a_random_design(seed):
    design, meshes = random_design(seed)
    drawn = dict(pages(design, meshes))
    assert set(drawn) == {"assembly", *(n for n, p in design.parts.items() if p.role == "made")}
    for name, page in drawn.items():
        assert page.scale in SCALES
        assert overlaps(page) == [], name
    balloons = [m for m in drawn["assembly"].marks if isinstance(m, Arc) and m.pen == "leader"]
    assert len(balloons) == len(set(design.instances.values()))


def test_the_judge_sees_each_kind_of_overlap():
    frame = [line("frame", 0, 100, 100 + 100j, 100j, 0)]
    square = np.array([10 + 10j, 40 + 10j, 40 + 40j, 10 + 40j])
    for blocks in (
        [[Text("12", 20 + 20j), Text("34", 22 + 21j)]],
        [[Text("12", 20 + 20j), line("thin", 21 + 10j, 21 + 30j)]],
        [[Text("12", 20 + 20j), Hatch([square])]],
        [[line("leader", 10 + 10j, 30 + 30j), line("leader", 10 + 30j, 30 + 10j)]],
        [[Arc(30 + 30j, 10)], [Arc(45 + 30j, 10)]],
        [[Arc(95 + 30j, 10)]],
    ):
        assert len(overlaps(Page(None, "A4", 1, frame, blocks))) in (1, 2)
