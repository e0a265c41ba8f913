from types import SimpleNamespace

from geomgen.geometry.primitives import cylinder
from geomgen.geometry.transforms import translation
from geomgen.model.exploded import exploded
from geomgen.model.part import Part


def test_parts_that_all_stand_on_the_axis_come_apart():
    part = Part("disc", "", (0, 0, 0), lambda: cylinder(5, -1, 1))
    heights = {"disc_1": -1.0, "disc_2": 1.0}
    design = SimpleNamespace(
        parts={"disc": part},
        instances=dict.fromkeys(heights, "disc"),
        pose=lambda _: {name: translation(z=height) for name, height in heights.items()},
    )
    apart = exploded(design)
    assert apart["disc_1"].lift < -1 and apart["disc_2"].lift > 1
