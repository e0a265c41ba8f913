"""The fit coupon: gauges with five clearances, told apart by one to five notches."""

from collections.abc import Callable, Mapping, Sequence

from manifold3d import Manifold

from geomgen.geometry.prisms import Prism, disc, rectangle
from geomgen.kit.carving import prism_solid
from geomgen.kit.pieces import Piece
from geomgen.kit.steps import Step
from geomgen.kit.trimming import finished
from geomgen.model.figure import Section, length

WALL = 1.6
_NOTCH = 0.8
"""Millimetres, wide and deep."""


def five_about(designed: float, usual: float) -> list[float]:
    """The third is the designed clearance, or the usual one where that is 0."""
    return [round((designed or usual) * share, 3) for share in (0.4, 0.7, 1.0, 1.3, 1.6)]


def gauge(name: str, cutters: Callable[[], list[Manifold]], width: float, height: float) -> Piece:
    """Five rings in two rows, each about a cutter on the Z axis that is at most `width` wide."""

    def make() -> Manifold:
        radius = max(width / 2 + WALL, 5.0)
        step, block = 2 * radius - WALL / 2, Manifold()
        places = [complex((n - 2) * step / 2, 0.85 * step * (n % 2)) for n in range(5)]
        for number, place in enumerate(places):
            way = 1 if number % 2 else -1
            tab = Prism(rectangle(4.4, 2.0, place + 1j * way * (radius - 0.3)), 0.0, height / 2)
            marked = notched(prism_solid(tab), number + 1, place + 1j * way * (radius + 1.7))
            block += marked + prism_solid(Prism(disc(radius, place), 0.0, height))
        for place, cutter in zip(places, cutters(), strict=True):
            block -= cutter.translate((place.real, place.imag, 0.0))
        return block

    return aid(name, make)


def hole_gauge(name: str, rod: float, clearances: Sequence[float]) -> Piece:
    def cutters() -> list[Manifold]:
        return [prism_solid(Prism(disc((rod + each) / 2), -1.0, 4.0)) for each in clearances]

    return gauge(name, cutters, rod + max(clearances), 3.0)


def notched(solid: Manifold, count: int, middle: complex) -> Manifold:
    """In an edge that runs along X."""
    for each in range(count):
        centre = middle + (2 * each - count + 1) * _NOTCH
        solid -= prism_solid(Prism(rectangle(_NOTCH / 2, _NOTCH, centre), -1.0, 100.0))
    return solid


def aid(name: str, make: Callable[[], Manifold]) -> Piece:
    return Piece(name, lambda _: finished(make(), name))


def coupon_figures(values: Mapping[str, Sequence[float]]) -> Section:
    """From each key of the spec to what the five places stand for."""
    rows = [
        {"notches": f"{number + 1} notch{'es' * bool(number)}"}
        | {key.replace(".", "_"): length(each[number], key) for key, each in values.items()}
        for number in range(5)
    ]
    return {"coupon": rows}


def coupon_step(trials: str) -> Step:
    return Step(
        f"Print print_coupon.3mf first. {trials} Count the notches, set the keys that the coupon's "
        "table gives for them, build again, and print the plates."
    )
