"""Small kits with coarse meshes, made once for all tests of this folder."""

from functools import cache

import pytest

from geomgen.check.meshes import part_meshes
from geomgen.families.registry import read_design

THREAD = {"pitch": 4, "addendum": 0.6}
RINGS = {"starts": 0, "diameter": 12, "length": 24, "count": 3}
FEW = {"roller.count": 3, "roller.length": 42}
SPECS = {
    "planetary": ("planetary-printed", FEW | {"print.bed": [220, 220, 70], "screw.length": 70}),
    "inverted": ("inverted-printed", FEW | {"nut.length": 60, "stand.drive": "nema23"}),
    "screw-only": (
        {"layout": "screw-only", "thread": THREAD, "roller": RINGS},
        {"screw.diameter": 20, "screw.length": 40, "stand.drive": "nema17"},
    ),
    "nut-only": (
        {"layout": "nut-only", "thread": THREAD, "roller": RINGS},
        {"nut.diameter": 48, "nut.length": 36, "stand.drive": "crank"},
    ),
    "globoid": ("globoid-printed", {}),
    "worm": (
        {"kind": "worm", "module": 2, "worm": {"form": "ZI", "starts": 2, "hand": "left"}},
        {"wheel.teeth": 30, "stand.drive": "nema17"},
    ),
}


@cache
def _made(name):
    source, keys = SPECS[name]
    common = {"fit.process": "filament", "print.bed": [220] * 3, "output.mesh_tolerance": 0.06}
    kit = read_design(source, common | keys)
    return kit, part_meshes(kit, kit.instances.values())


@pytest.fixture
def made():
    """From a name to the kit and its meshes."""
    return _made


@pytest.fixture(params=SPECS)
def any_kit(request):
    return _made(request.param)
