"""What has to be bought to mount a roller screw, and has no solid."""

from geomgen.elements.keys import key_designation
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.parts.screw import drive_span
from geomgen.model.part import Supply


def list_supplies(design: RollerScrew) -> list[Supply]:
    screw, nut, supplies = design.screw, design.nut, []
    if screw and screw.supports:
        fixed, floating = screw.supports
        supplies.append(Supply("fixed support", 1, fixed.support))
        supplies.append(Supply("lock nut", 1, f"{fixed.thread}, usually sold with the support"))
        if floating:
            supplies.append(Supply("floating support", 1, floating.support))
            supplies.append(Supply("ring of the floating end", 1, floating.ring.designation))
    if screw and screw.key:
        start, end = drive_span(design.core, design.cage, screw)
        supplies.append(Supply("key of the screw", 1, key_designation(screw.key, end - start)))
    if nut and (keyway := nut.keyway):
        supplies.append(Supply("key of the nut", 1, key_designation(keyway.key, keyway.length)))
    if nut and (seats := [seat for seat in nut.seats if seat.use == "bearing"]):
        size = f"with a bore of {seats[0].diameter:g} mm, for a seat {seats[0].length:g} mm long"
        supplies.append(Supply("bearing of the nut", len(seats), f"rolling bearing {size}"))
    return supplies
