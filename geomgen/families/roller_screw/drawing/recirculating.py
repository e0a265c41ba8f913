"""What the return of the rollers adds to the sheets of a recirculating screw."""

import math
from dataclasses import replace

from geomgen.families.roller_screw.layouts.recirculating import RecirculatingDesign
from geomgen.families.roller_screw.preload.design import HALVES
from geomgen.model.sheet import DataTable, Sheet, degrees, number


def returning(sheet: Sheet, design: RecirculatingDesign, name: str) -> Sheet:
    path, sleeve, ring = design.path, design.sleeve, design.cam_ring
    cuts, notes = [], []
    if name.startswith("nut"):
        title = "Return groove"
        rows = [
            ("Radius", number(path.groove_radius)),
            ("Its centre, from the axis", number(path.centre)),
            ("Its floor, from the axis", number(path.groove_floor)),
            ("Direction", "opposite the slot"),
        ]
        cuts = [HALVES.get(name, 0) * design.cage.gear_start / 2]
        notes = [
            "The return groove runs through the whole thread; only the cross section shows it."
        ]
    elif name == "cage":
        title, cuts = "Slots", [0.0]
        places = (number(math.degrees(angle - sleeve.angles[0]), 2) for angle in sleeve.angles)
        rows = [
            ("Count", str(len(sleeve.angles))),
            ("Width", number(sleeve.slot_width)),
            ("Length", number(sleeve.slot_length)),
            ("Angles", ", ".join(f"{place}°" for place in places)),
        ]
    elif name == "cam_ring":
        title, (start, top, end) = "Cam", ring.angles
        rows = [
            ("Rise", number(path.cam_rise)),
            ("Outer diameter", number(2 * ring.cam_radius)),
            ("Starts, from the lug", degrees(start)),
            ("Has its whole rise at", degrees(top)),
            ("Ends at", degrees(end)),
        ]
        notes = ["The cam's angles run anticlockwise, seen from the plain side."]
    else:
        return sheet
    tables = [*sheet.tables, DataTable(title, rows)]
    return replace(sheet, tables=tables, cross_sections=cuts, notes=notes)
