"""The section of report.json with the sizes of ends, seats, keyways and grooves."""

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.member_sizes import NutBody, ScrewBody
from geomgen.families.roller_screw.mounting.supports import Supports
from geomgen.model.figure import Section, length


def mounting_section(design: RollerScrew) -> Section:
    section: Section = {}
    if (screw := design.screw) and screw.supports:
        section |= _supports(screw, screw.supports)
    if design.nut:
        section |= _nut(design.nut)
    if (clip := design.cage.clip) and (ring := clip.ring):
        section["retaining_ring"] = {
            "designation": ring.designation,
            "seat_diameter": length(ring.seat_diameter),
            "groove_diameter": length(ring.groove_diameter),
            "groove_width": length(ring.groove_width),
        }
    return {"mounting": section} if section else {}


def _supports(screw: ScrewBody, supports: Supports) -> Section:
    fixed, floating = supports
    section: Section = {
        "fixed_end": {
            "support": fixed.support,
            "journal_diameter": length(fixed.diameter),
            "journal_length": length(fixed.length),
            "lock_thread": fixed.thread,
            "lock_thread_length": length(fixed.thread_length),
        }
    }
    if screw.end != "none":
        section["fixed_end"] |= {
            "pin_diameter": length(2 * screw.end_radius),
            "pin_length": length(screw.end_length),
        }
    if floating:
        section["floating_end"] = {
            "support": floating.support,
            "journal_diameter": length(floating.diameter),
            "journal_length": length(floating.length),
            "groove_diameter": length(floating.ring.groove_diameter),
            "groove_width": length(floating.groove_width),
            "groove_place": length(floating.groove_place),
        }
    return section


def _nut(nut: NutBody) -> Section:
    section: Section = {
        f"{seat.use}_seat": {"diameter": length(seat.diameter), "length": length(seat.length)}
        for seat in nut.seats
    }
    if keyway := nut.keyway:
        section["nut_keyway"] = {
            "width": length(float(keyway.key.width)),
            "length": length(keyway.length),
            "depth": length(keyway.key.shaft_depth),
            "wall": length(keyway.wall, "Wall under it"),
        }
    return section
