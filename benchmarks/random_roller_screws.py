"""Random roller screw specs over all layouts and the whole stated range."""

import math
from random import Random
from typing import Any

LAYOUTS = (
    *("standard", "inverted", "general", "screw-only", "nut-only"),
    *("standard", "recirculating", "differential"),
)
DESIGNATIONS = (
    *("T8x8", "T8x2", "Tr8x4", "Tr8x1,5", "Tr10x4(P2)", "Tr12x3", "Tr16x8(P4)LH", "Tr20x8"),
    *("Tr 40 × 7-7e", "M6", "M12", "M18x1", "M30x2 LH", "1/2-10 ACME", "3/4-6 ACME 2 start"),
)
Tables = dict[str, Any]


class _Dice(Random):
    def chance(self, share: float) -> bool:
        return self.random() < share

    def between(self, low: float, high: float, size: float = 1.0) -> float:
        return float(f"{size * self.uniform(low, high):.3g}")

    def thread(self, most: int) -> Tables:
        starts = 0 if self.chance(0.15) else self.choice([1, self.randint(1, most)])
        return {"starts": starts, "hand": self.choice(["right", "left"])}

    def length(self, pitch: float, low: int, high: int) -> float:
        """Mostly a whole number of pitches, or a hair off one."""
        hair = self.choice([0, 0, 1e-7, -1e-6, 1e-4, -1e-3, pitch / 2, self.between(0, 1, pitch)])
        return round(pitch * self.randint(low, high) + hair, 9)


def random_roller_screw(rng: Random) -> dict[str, Any]:
    """A spec as nested tables, drawn as a user might write it, with no look at what works."""
    dice = _Dice(rng.getrandbits(64))
    names = "thread", "screw", "roller", "nut", "gear", "fit", "preload"
    spec: Tables = {"kind": "roller-screw", "layout": dice.choice(LAYOUTS)}
    spec |= {name: {} for name in names}
    if spec["layout"] == "screw-only" and dice.chance(0.4):
        _bought_screw(dice, spec)
    else:
        diameter, roller = _members(dice, spec)
        _profile(dice, spec)
        _lengths(dice, spec, roller)
        _screw_ends(dice, spec, diameter)
        _nut(dice, spec, diameter, roller)
        _gears_and_fits(dice, spec)
        _given_otherwise(dice, spec, diameter, roller)
        _fine_lead_extras(dice, spec, diameter)
    return {key: value for key, value in spec.items() if value}


def _bought_screw(dice: _Dice, spec: Tables) -> None:
    spec["thread"]["designation"] = dice.choice(DESIGNATIONS)
    if dice.chance(0.5):
        spec["roller"] |= dice.thread(2)
    if dice.chance(0.3):
        spec["screw"]["supports"] = dice.choice(["BK/BF", "FK/FF"])


def _members(dice: _Dice, spec: Tables) -> tuple[float, float]:
    """Returns the diameters of the first member and of the roller."""
    layout, screw, roller = spec["layout"], spec["screw"], spec["roller"]
    diameter = round(3 * (200 / 3) ** dice.random(), 1)
    diameter = dice.choice([3.0, 200.0]) if dice.chance(0.1) else diameter
    spec["nut" if layout == "nut-only" else "screw"] |= dice.thread(8) | {"diameter": diameter}
    coarseness = dice.uniform(0.08, 0.5)
    if layout in ("standard", "inverted"):
        screw["starts"] = dice.randint(3 if layout == "standard" else 1, 8)
        small = diameter / (screw["starts"] - 2 * (layout == "standard"))
    elif layout in ("recirculating", "differential"):
        returning = layout == "recirculating"
        diameter = screw["diameter"] = dice.between(*((8, 125) if returning else (4, 60)))
        screw["starts"] = dice.randint(1, 2 if returning else 3)
        shares = (0.15, 0.4) if returning else (0.35, 0.8)
        small = roller["diameter"] = dice.between(*shares, diameter)
        coarseness = dice.uniform(0.08, 0.25)
    else:
        small = dice.between(*((0.15, 0.36) if layout == "nut-only" else (0.25, 1)), diameter)
        if layout == "general" and dice.chance(0.5):
            small = diameter / dice.randint(1, 4)
        roller |= dice.thread(3) | {"diameter": small}
        if layout == "general" and dice.chance(0.6):
            spec["nut"] |= dice.thread(8)
    spec["thread"]["pitch"] = max(0.05, float(f"{min(small, diameter / 2) * coarseness:.2g}"))
    return diameter, small


def _profile(dice: _Dice, spec: Tables) -> None:
    thread, pitch = spec["thread"], spec["thread"]["pitch"]
    if spec["layout"] in ("recirculating", "differential"):
        pass
    elif dice.chance(0.5 if spec["layout"].endswith("only") else 0.2):
        thread["profile"] = dice.choice(["trapezoidal", "round", "points"])
        if thread["profile"] == "points":
            crest = dice.between(0.1, 0.2)
            shape = [(-0.38, -0.25), (-0.25, 0), (-0.13, 0.22), (crest, 0.22), (0.33, -0.25)]
            thread["points"] = [[round(pitch * share, 5) for share in point] for point in shape]
    else:
        spec["roller"]["profile"] = dice.choice(["arc", "arc", "straight", "conjugate"])
        if dice.chance(0.3):
            thread["flank_angle"] = dice.choice([30, 40, 50, 60])
    if dice.chance(0.7):
        thread["backlash"] = 0.0 if dice.chance(0.45) else dice.between(0.005, 0.12, pitch)


def _lengths(dice: _Dice, spec: Tables, roller: float) -> None:
    layout, pitch = spec["layout"], spec["thread"]["pitch"]
    if dice.chance(0.8):
        spec["roller"]["length"] = dice.length(pitch, 9, 16)
    if layout != "nut-only" and dice.chance(0.7):
        extra = math.ceil(3 * roller / pitch)
        spec["screw"]["length"] = dice.length(pitch, 25 + extra, 50 + extra)
    if layout in ("inverted", "nut-only") and dice.chance(0.7):
        spec["nut"]["length"] = dice.length(pitch, 18, 45)


def _screw_ends(dice: _Dice, spec: Tables, diameter: float) -> None:
    if spec["layout"] == "nut-only":
        return
    screw = spec["screw"]
    if dice.chance(0.5):
        screw["end"] = dice.choice(["plain", "flat", "keyway" if diameter >= 12 else "flat"])
    if dice.chance(0.2):
        screw["bore"] = dice.between(0.08, 0.25, diameter)
        screw["bore_shape"] = dice.choice(["round", "hex"])
    if spec["layout"] != "inverted" and dice.chance(0.3):
        screw["supports"] = dice.choice(["BK/BF", "FK/FF", "FK"])
        if diameter <= 60 and dice.chance(0.3):
            screw["fixed_length"] = dice.randint(30, 80)


def _nut(dice: _Dice, spec: Tables, diameter: float, roller: float) -> None:
    layout, nut, pitch = spec["layout"], spec["nut"], spec["thread"]["pitch"]
    if layout == "screw-only":
        return
    bore = diameter if layout == "nut-only" else diameter + 2 * roller
    if dice.chance(0.4):
        nut["style"] = dice.choice(["keyed", "flanged"])
    if layout == "standard" and dice.chance(0.2):
        spec["preload"]["method"] = dice.choice(["split-nut", "double-nut"])
        if spec["preload"]["method"] == "double-nut" and "length" in spec["screw"]:
            spec["screw"]["length"] *= 2
    elif layout in ("inverted", "nut-only") and dice.chance(0.4):
        nut["bearing_length"] = dice.between(2, 4, pitch)
        if dice.chance(0.6):
            nut["rotor_diameter"] = dice.between(1.2, 1.6, bore + 2 * pitch)
            nut["rotor_length"] = dice.between(4, 8, pitch)
    elif dice.chance(0.3):
        nut["outer_diameter"] = dice.between(1.12, 1.4, bore + pitch)


def _fine_lead_extras(dice: _Dice, spec: Tables, diameter: float) -> None:
    """A preload or a stand; the kits of the other layouts are in random_kits.py."""
    if spec["layout"] not in ("recirculating", "differential"):
        return
    if dice.chance(0.25):
        spec["preload"]["method"] = dice.choice(["split-nut", "double-nut"])
        if spec["preload"]["method"] == "double-nut" and "length" in spec["screw"]:
            spec["screw"]["length"] *= 2
    elif 12 <= diameter <= 50 and dice.chance(0.5):
        spec["stand"] = {"drive": dice.choice(["crank", "nema17", "nema23"])}
        for key in ("supports", "fixed_length", "bore", "bore_shape", "end"):
            spec["screw"].pop(key, None)


def _gears_and_fits(dice: _Dice, spec: Tables) -> None:
    if spec["layout"] in ("standard", "inverted"):
        if dice.chance(0.3):
            spec["gear"]["teeth"] = dice.randint(9, 24)
        if dice.chance(0.2):
            spec["gear"]["backlash"] = 0.0
        if dice.chance(0.3):
            spec["roller"]["count"] = dice.randint(3, min(spec["screw"]["starts"] + 2, 7))
    if not spec["layout"].endswith("only") and dice.chance(0.4):
        spec["fit"]["retaining_rings"] = "standard"
    if spec["thread"]["pitch"] >= 2 and dice.chance(0.3):
        spec["fit"]["process"] = dice.choice(["resin", "filament"])


def _given_otherwise(dice: _Dice, spec: Tables, diameter: float, roller: float) -> None:
    """Says the same design by other sizes."""
    layout, thread, screw = spec["layout"], spec["thread"], spec["screw"]
    first = spec["nut"] if layout == "nut-only" else screw
    lead = round(first["starts"] * thread["pitch"], 9)
    if lead and "points" not in thread and dice.chance(0.4):
        if layout in ("standard", "inverted", "recirculating") and dice.chance(0.7):
            spec["lead"] = lead
        else:
            first["lead_angle"] = math.degrees(math.atan(lead / math.pi / diameter))
        table, key = dice.choice([(thread, "pitch"), (first, "starts")])
        del table[key]
    if layout in ("standard", "inverted", "general") and dice.chance(0.4):
        if layout == "general" or dice.chance(0.5):
            spec["nut"]["diameter"] = diameter + 2 * roller
        elif teeth := spec["gear"].get("teeth"):
            spec["gear"]["module"] = roller / teeth
        else:
            spec["roller"]["diameter"] = roller
        if "starts" in screw:
            del screw[dice.choice(["diameter", "diameter" if layout == "general" else "starts"])]
