"""Random worm pairs of every form over the whole stated range, for the reliability sweep."""

import math
from typing import Any

Tables = dict[str, Any]


class _Dice:
    def __init__(self, rng: Any) -> None:
        self.rng = rng

    def chance(self, share: float) -> bool:
        return bool(self.rng.random() < share)

    def between(self, low: float, high: float, digits: int = 2) -> float:
        return round(float(self.rng.uniform(low, high)), digits)

    def one_of(self, *choices: Any) -> Any:
        return choices[int(self.rng.random() * len(choices))]


def random_globoid(rng: Any) -> Tables:
    """A spec as nested tables. `rng` is a numpy Generator or a `random.Random`."""
    dice = _Dice(rng)
    form = dice.one_of("straight", "straight", "plane", "plane", "ZA", "ZN", "ZI", "ZK")
    starts = dice.one_of(*range(1, 9))
    teeth = dice.one_of(20, 120) if dice.chance(0.15) else dice.one_of(*range(20, 121))
    if form == "plane":  # which is made for ratios from 10
        starts = min(starts, teeth // 10)
    worm: Tables = {"form": form, "hand": dice.one_of("right", "left")}
    spec: Tables = {"worm": worm, "wheel": {}}
    if dice.chance(0.25):
        spec["ratio"] = dice.one_of(f"{teeth}:{starts}", f"{starts}/{teeth}")
        worm["starts"] = starts
    else:
        worm["starts"], spec["wheel"]["teeth"] = starts, teeth
    kind = _globoid if form in ("straight", "plane") else _cylindrical
    module, diameter = kind(dice, spec, starts, teeth)
    _teeth(dice, spec, module)
    _seats(dice, spec, module, diameter, teeth)
    return spec


def _give_module(dice: _Dice, spec: Tables, module: float, teeth: int) -> None:
    way = dice.one_of("module", "module", "module", "circular", "diametral", "wheel")
    if way == "wheel":
        spec["wheel"]["diameter"] = round(module * teeth, 3)
    elif way == "module":
        spec["module"] = round(module, 2)
    else:
        spec[f"{way}_pitch"] = round(math.pi * module if way == "circular" else 25.4 / module, 3)


def _give_worm(dice: _Dice, worm: Tables, module: float, diameter: float) -> None:
    if dice.chance(0.25):
        worm["lead_angle"] = round(math.degrees(math.atan(worm["starts"] * module / diameter)), 2)
    else:
        worm["diameter"] = round(diameter, 2)


def _globoid(dice: _Dice, spec: Tables, starts: int, teeth: int) -> tuple[float, float]:
    worm, spec["kind"] = spec["worm"], "globoid"
    distance = round(15 * (500 / 15) ** dice.rng.random(), 1)
    distance = dice.one_of(15.0, 500.0) if dice.chance(0.1) else distance
    diameter = distance**0.875 / 1.47
    if sized := dice.chance(0.35):
        diameter *= dice.between(0.8, 1.5) if dice.chance(0.85) else 2.5
    module = (2 * distance - diameter) / teeth
    if sized:
        _give_worm(dice, worm, module, diameter)
    if dice.chance(0.3):
        _give_module(dice, spec, module, teeth)
    else:
        spec["center_distance"] = distance
    if dice.chance(0.45):
        least = max(20, math.ceil(540 / teeth))
        wrap_angle = dice.between(least, 60 if worm["form"] == "straight" else 36, 1)
        if dice.chance(0.3):
            worm["length"] = round(module * teeth * math.sin(math.radians(wrap_angle / 2)), 1)
        else:
            worm["wrap_angle"] = wrap_angle
    if dice.chance(0.3):
        worm["end_relief"] = dice.one_of(0.0, round(module * dice.between(0.005, 0.04, 3), 4))
    return module, diameter


def _cylindrical(dice: _Dice, spec: Tables, starts: int, teeth: int) -> tuple[float, float]:
    worm, spec["kind"] = spec["worm"], "worm"
    module = dice.one_of(0.3, 0.5, 0.8, 1, 1.5, 2, 2.5, 3.15, 4, 6.3, 8, 10, 16, 25)
    diameter = max(10, starts + 6) * module
    if sized := dice.chance(0.7):
        diameter = module * dice.between(max(7, starts + 6), 18, 1)
        _give_worm(dice, worm, module, diameter)
    if dice.chance(0.2):
        spec["normal_module"] = module
    else:
        _give_module(dice, spec, module, teeth)
        if sized and dice.chance(0.4):
            span = module * (teeth + 2 * dice.between(-0.4, 0.9)) + diameter
            spec["center_distance"] = round(span / 2, 2)
    if dice.chance(0.4):
        worm["length"] = round(module * dice.between(8, 30), 1)
    if worm["form"] == "ZK" and dice.chance(0.5):
        worm["tool_diameter"] = round(module * dice.between(15, 100))
    if dice.chance(0.2):
        spec["hob"] = {"oversize": dice.between(0.02, 0.1)}
    if dice.chance(0.15):
        worm["bought"] = True
    return module, diameter


def _teeth(dice: _Dice, spec: Tables, module: float) -> None:
    worm = spec["worm"]
    if dice.chance(0.5):
        key = dice.one_of("pressure_angle", "pressure_angle", "normal_pressure_angle")
        steepest = 30 if worm["form"] == "straight" and key == "pressure_angle" else 25
        spec[key] = dice.one_of(14.5, 20, 22, steepest, dice.between(14.5, steepest, 1))
    if dice.chance(0.6):
        spec["backlash"] = 0.0 if dice.chance(0.4) else round(module * dice.between(0.01, 0.2), 3)
    if dice.chance(0.3):
        worm["thickness"] = dice.between(0.4, 0.55)
    if dice.chance(0.2):
        worm["root_fillet"] = dice.one_of(0.0, round(max(0.1 * module, 0.03), 3))
    if dice.chance(0.25) and module >= 0.7:
        spec["fit"] = {"process": dice.one_of("resin", "filament")}


def _seats(dice: _Dice, spec: Tables, module: float, diameter: float, teeth: int) -> None:
    worm, wheel, root = spec["worm"], spec["wheel"], diameter - 2.4 * module
    if dice.chance(0.4):
        wheel["face_width"] = round(diameter * dice.between(0.45, 1.0), 1)
    if dice.chance(0.35):
        worm["bore"] = round(root * dice.between(0.2, 0.55), 1)
        if dice.chance(0.5):
            worm["set_screw"] = round(worm["bore"] * dice.between(0.25, 0.5), 1)
        if dice.chance(0.2):
            worm["key"] = "hex"
    elif dice.chance(0.2):
        worm["shaft_length"] = 0.0
    elif dice.chance(0.3):
        worm["shaft_diameter"] = round(root * dice.between(0.5, 0.95), 1)
        worm["key"] = dice.one_of("none", "flat")
    if dice.chance(0.5):
        bore = round(module * teeth * dice.between(0.06, 0.42), 1)
        wheel["bore"] = 0.0 if dice.chance(0.15) else bore
    if bore := wheel.get("bore"):
        wheel["key"] = dice.one_of("none", "flat", "hex", "keyway" if bore >= 6 else "flat")
        if dice.chance(0.4):
            wheel["set_screw"] = round(bore * dice.between(0.15, 0.5), 1)
        elif dice.chance(0.3):
            wheel["hub_length"] = 0.0
