"""A worm pair's fit coupon: a tooth of the worm, five spaces for it, and five bores."""

import math

from manifold3d import Manifold

from geomgen.elements.processes import PROCESSES
from geomgen.families.worm.pair import WormPair
from geomgen.geometry.prisms import Loop, Prism, loop, rectangle
from geomgen.geometry.transforms import rotation_x
from geomgen.kit.carving import prism_solid
from geomgen.kit.coupon import aid, coupon_figures, coupon_step, five_about, hole_gauge, notched
from geomgen.kit.design import Additions
from geomgen.kit.pieces import require_room

THICKNESS, BACK = 3.0, 4.0


def add_coupon(kit: Additions, pair: WormPair) -> None:
    size, usual = pair.size, PROCESSES["filament"]
    plays = five_about(size.backlash, usual.worm_backlash)
    pitch, depth = math.pi * size.module, size.addendum + size.dedendum
    step, lean = max(1.4 * pitch, 10.0), math.tan(size.axial_pressure_angle)
    require_room(pair.spec.print, "coupon", (5 * step, depth + BACK, THICKNESS), [])

    def tooth(play: float, height: float, middle: float = 0.0) -> Loop:
        """The thread's axial section, on y = 0 and reaching a little below it."""
        root = (size.tip_width + play) / 2 + depth * lean
        foot, tip = complex(root + 0.1 * lean, -0.1), complex(root - height * lean, height)
        return loop(*(middle + each for each in (foot, tip, -tip.conjugate(), -foot.conjugate())))

    def comb() -> Manifold:
        """It lies as the wheel does."""
        top = depth + size.clearance + BACK
        solid = prism_solid(Prism(rectangle(2.5 * step, top / 2, 0.5j * top), 0.0, THICKNESS))
        for number, play in enumerate(plays):
            middle = (number - 2) * step
            solid -= prism_solid(Prism(tooth(play, depth + size.clearance, middle), -1.0, 9.0))
            solid = notched(solid, number + 1, complex(middle, top))
        return solid

    def thread() -> Manifold:
        """It points upwards, as on a half of the worm."""
        back = Prism(rectangle(step / 2, BACK / 2, -0.5j * BACK), -4.0, 4.0)
        solid = prism_solid(back) + prism_solid(Prism(tooth(0.0, depth), -3.0, 3.0))
        return solid.transform(rotation_x(math.pi / 2)[:3])

    kit.coupon += [aid("thread_gauge", comb), aid("thread_sample", thread)]
    values = {"backlash": plays}
    trials = "Find the narrowest space in which the tooth's shoulders close on the comb"
    if rod := pair.worm_seat.bore or pair.wheel_seat.bore:
        values["fit.bore"] = five_about(pair.worm_seat.allowance, usual.bore)
        kit.coupon.append(hole_gauge("bore_gauge", rod, values["fit.bore"]))
        trials += f", and the tightest hole that a rod of {rod:g} mm can be pushed through"
    kit.figures["print"] = coupon_figures(values)
    kit.steps.append(coupon_step(f"{trials}."))
