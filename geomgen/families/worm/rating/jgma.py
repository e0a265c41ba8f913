"""The surface durability of a cylindrical pair by JGMA 405, which KHK's catalogue uses.

The standard and its charts were not seen; its factors are rough fits, and the zone factor is from
memory. It holds for an oil bath and good contact.
"""

import math

from geomgen.families.worm.rating.gearing import Gearing, Rated, out_of_range

BRONZE_ON_HARD_STEEL = 0.67


def durable_torque(gearing: Gearing, speed: float) -> Rated:
    sliding, wheel_speed = gearing.sliding_speed(speed), speed / gearing.ratio
    if outside := out_of_range(
        ("sliding speeds", sliding, 0.3, 3, " m/s"), ("wheel speeds", wheel_speed, 0, 600, " rpm")
    ):
        return outside
    quotient = gearing.diameter / gearing.module
    usual_width = 2 * gearing.module * math.sqrt(quotient + 1)
    # That of one start, which is on the safe side for more; its table ends at a quotient of 20.
    zone = (0.78 + 0.037 * min(quotient, 20)) * min(gearing.face_width / usual_width, 1.15)
    speeds = 0.57 * sliding**-0.2 * min(0.992 - 0.099 * math.log(wheel_speed), 1.0)
    size = gearing.wheel_diameter**1.8 * gearing.module
    return Rated(0.01873 * speeds * BRONZE_ON_HARD_STEEL * zone * size)
