"""Rectangles on as few plates as a simple rule finds: the largest first, each as low as it goes."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

GAP = 6.0
"""Millimetres between pieces: room for a brim."""

Size = Sequence[float]
_Box = tuple[float, float, float, float]
"""Left, bottom, right and top."""


class Spot(NamedTuple):
    number: int
    """Of the rectangle, in the order given."""
    centre: tuple[float, float]
    """From the middle of the plate."""
    turned: bool
    """By a quarter, which is done only where it would not fit otherwise."""


def pack(sizes: Sequence[Size], room: Size) -> list[list[Spot]]:
    """A rectangle that is too large gets a plate of its own."""
    plates: list[dict[tuple[int, bool], _Box]] = []
    for number in sorted(range(len(sizes)), key=lambda each: -sizes[each][0] * sizes[each][1]):
        for plate, turned in product([*plates, {}], (False, True)):
            size = sizes[number][:: -1 if turned else 1]
            if box := _lowest_free(size, list(plate.values()), room):
                break
        else:
            turned, box = False, (0.0, 0.0, sizes[number][0], sizes[number][1])
        if not plate:
            plates.append(plate)
        plate[number, turned] = box
    return [_centred(plate) for plate in plates]


def _lowest_free(size: Size, taken: Sequence[_Box], room: Size) -> _Box | None:
    if any(box[2] > room[0] or box[3] > room[1] for box in taken):
        return None
    lefts, bottoms = (sorted({0.0, *(box[side] + GAP for box in taken)}) for side in (2, 3))
    clear = GAP - 1e-9
    for bottom, left in product(bottoms, lefts):
        right, top = left + size[0], bottom + size[1]
        apart = (max(left - b[2], b[0] - right, bottom - b[3], b[1] - top) for b in taken)
        if right <= room[0] and top <= room[1] and all(each > clear for each in apart):
            return left, bottom, right, top
    return None


def _centred(plate: dict[tuple[int, bool], _Box]) -> list[Spot]:
    width, depth = (max(box[side] for box in plate.values()) for side in (2, 3))
    return [
        Spot(number, ((left + right - width) / 2, (bottom + top - depth) / 2), turned)
        for (number, turned), (left, bottom, right, top) in plate.items()
    ]
