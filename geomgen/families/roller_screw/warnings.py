"""What builds and runs, but that the designer should know."""

from geomgen.families.roller_screw.mechanism import RollerScrew


def find_warnings(design: RollerScrew) -> list[str]:
    return [*_motion(design), *_support(design), *_thin_features(design)]


def _motion(design: RollerScrew) -> list[str]:
    kinematics, gears, found = design.kinematics, design.core.gears, []
    if kinematics.lead == 0:
        found.append("The lead is zero: these threads turn without travelling.")
    elif kinematics.rests_on_friction:
        found.append(
            "The lead rests on friction, not on gears: it changes when the rollers slip, "
            "so measure the position at the output."
        )
    if len(design.pairs) == 2 and not gears and design.members.roller.starts:
        found.append("The rollers walk in both screw and nut, so no gears can keep them in place.")
    if gears and gears.contact_ratio < 1:
        found.append(
            f"The gears' contact ratio is only {gears.contact_ratio:.2f}: they keep the timing, "
            "but run roughly; more teeth or a larger pitch would help."
        )
    return found


def _support(design: RollerScrew) -> list[str]:
    found = []
    if design.core.placement.gaps.max() > 3.14:
        found.append(
            "The rollers leave half the circle or more empty, so they do not centre the thread."
        )
    elif not design.core.placement.even:
        found.append("The rollers are unevenly spaced, so they do not share the load equally.")
    if design.cage.clip is None and not design.cage.posts:
        found.append("No posts fit between the rollers to tie the carriers; use fewer rollers.")
    for name, pair in design.pairs.items():
        if not pair.is_line and pair.on_edge[0] and design.spec.roller.profile == "arc":
            found.append(
                f"Roller and {name} touch on a crest's edge; "
                'roller.profile = "conjugate" gives contact on the flanks.'
            )
    return found


def _thin_features(design: RollerScrew) -> list[str]:
    core, cage, orbit = design.core, design.cage, design.members.orbit
    features = [
        (
            f"The {name}'s thread crest",
            float(thread.thickness(thread.tip_radius)),
            "a larger pitch or a smaller thread.addendum",
        )
        for name, thread in design.threads.items()
        if design.spec.thread.profile != "round" or name != design.members.first
    ]
    if gears := core.gears:
        wheels = {
            "roller": gears.roller,
            "ring gear" if design.nut and design.nut.lug else "screw": gears.mate,
        }
        features += [
            (f"The {name}'s tooth tip", wheel.tip_thickness, "fewer gear teeth")
            for name, wheel in wheels.items()
        ]
    inner, outer = cage.plate_radii
    beside = min(orbit - inner, outer - orbit) - cage.journal_radius - core.clearances.journal / 2
    if cage.journal_radius:
        features.append(("The carrier's wall beside a journal", beside / 2, "a thinner journal"))
        features.append(("The roller's journal", cage.journal_radius / 2, "a larger design"))
    if design.screw and design.screw.bore_radius:
        features.append(("The screw's wall", design.screw.wall / 2, "a smaller bore"))
    if design.nut:
        features.append(("The nut's wall", design.nut.wall / 2, "a larger outer diameter"))
    nozzle = core.clearances.nozzle
    return [
        f"{name} is too thin for a nozzle of {nozzle:g} mm; {cure} would help."
        for name, width_for_each_line, cure in features
        if width_for_each_line < nozzle
    ]
