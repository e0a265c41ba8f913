"""How a worm pair is put together."""

from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.seats import Seat


def _fastening(seat: Seat) -> str:
    key, shaft = seat.parallel_key, f"a shaft of {seat.bore:g} mm"
    if key:
        shaft += f" with a {key.width:g} × {key.height:g} key"
    elif seat.key == "flat":
        shaft += f" with a flat {seat.flat_depth:g} mm deep"
    elif seat.key == "hex":
        shaft = f"a hexagon shaft of {seat.bore:g} mm across its flats"
    screw = ", and leave its set screw loose" if seat.set_screw else ""
    return f"Slide the {seat.part} onto {shaft}{screw}."


def assembly_steps(design: WormPair) -> list[str]:
    size, seats = design.size, (design.worm_seat, design.wheel_seat)
    steps = [_fastening(seat) for seat in seats if seat.bore]
    if size.radial_assembly:
        steps.append(
            "Push the wheel into the worm along the line of centres, turning the worm until the "
            + ("flanks at both ends let it in." if size.globoid else "teeth drop in.")
        )
    else:
        steps.append(
            "Mesh the wheel with one end of the thread, then swing the other end in while turning "
            "the worm: the end flanks overhang, so it does not go straight in."
        )
    steps += [
        f"Seat both in their bearings, {size.center_distance:g} mm apart and at right angles. The "
        "wheel cannot be pushed in along its axis.",
        "Shim the worm along its axis until its throat is on the line of centres, and the wheel "
        "until the middle of its teeth is on the worm's axis: a globoid pair needs both."
        if size.globoid
        else "Shim the wheel until the middle of its teeth is on the worm's axis. The worm needs "
        "no setting along its own.",
    ]
    if any(seat.set_screw for seat in seats):
        steps.append("Tighten the set screws.")
    return [
        *steps,
        f"Turn the worm through a whole turn of the wheel. The play at the wheel's pitch circle "
        f"should be {size.backlash:g} mm throughout.",
    ]
