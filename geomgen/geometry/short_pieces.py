"""A flank without pieces too short to be faces. No material is added."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.transforms import Array

SMOOTH = math.radians(2)
"""Two curves that meet at less than this can be one face."""
DEEPEST_HOLLOW = 0.25
"""Of the least length: how far a chord may sink."""
_ALONG = np.linspace(0, 1, 65)


def without_short_pieces(flank: Flank, least: float) -> Flank:
    """A short curve joins a neighbour that it runs smoothly into, and keeps its shape. Beyond a
    crease it gives way to that neighbour's tangent, or to a chord of the `least` length. Straight
    pieces stay as drawn."""
    pieces, index = list(flank.pieces), 0
    while index < len(pieces):
        piece = pieces[index]
        if piece.straight or _chord(piece, piece.low, piece.high) >= least:
            index += 1
            continue
        pairs = [n for n in (index - 1, index) if 0 <= n < len(pieces) - 1]
        pairs = [n for n in pairs if pieces[n].sweep and pieces[n + 1].sweep]
        pairs.sort(key=lambda n: _crease(pieces[n], pieces[n + 1]))
        if pairs and _crease(*pieces[pairs[0] : pairs[0] + 2]) < SMOOTH:
            index = pairs[0]
            pieces[index : index + 2] = [_joined(*pieces[index : index + 2])]
        elif (
            index in (0, len(pieces) - 1)
            and pairs
            and (on := _run_on(pieces[abs(index - 1)], piece))
        ):
            pieces[pairs[0] : pairs[0] + 2] = [on]
        else:
            index += 1
    for piece in list(pieces):
        if piece in pieces and not piece.straight and _chord(piece, piece.low, piece.high) < least:
            pieces = _bevelled(pieces, piece, least)
    return flank if pieces == list(flank.pieces) else Flank(tuple(pieces))


def _chord(piece: Segment, low: float, high: float) -> float:
    start, end = piece.value(np.array([low, high]))
    return math.hypot(high - low, end - start)


def _crease(first: Segment, second: Segment) -> float:
    before, after = (math.atan(Flank((each,)).slope(first.high)) for each in (first, second))
    return abs(after - before)


def _joined(first: Segment, second: Segment) -> Segment:
    """Of two stretches of one sweep."""
    sweeps = [*(first.sweep or ()), *(second.sweep or ())]
    value = Flank((first, second)).half_thickness
    return Segment(first.low, second.high, value, sweep=(sweeps[0], sweeps[-1]))


def _run_on(neighbour: Segment, short: Segment) -> Segment | None:
    """The neighbour, continued by its tangent in place of the short piece, if that is thinner."""
    joint = short.low if short.low == neighbour.high else short.high
    half, slope = float(neighbour.value(np.asarray(joint))), float(Flank((neighbour,)).slope(joint))
    tangent = replace(short, value=lambda radius: half + slope * (radius - joint))
    radii = short.radius(_ALONG)
    if (tangent.value(radii) > short.value(radii) + 1e-9).any():
        return None
    return _joined(*sorted((neighbour, tangent), key=lambda piece: piece.low))


def _bevelled(pieces: Sequence[Segment], short: Segment, least: float) -> list[Segment]:
    """With the chord from one end of the short piece that takes away the least. Across a hollow
    every chord would add material, so there it sinks, and draws its neighbours' ends along."""
    flank, chords = Flank(tuple(pieces)), []
    for anchor, limit in ((short.low, flank.high), (short.high, flank.low)):
        radii = anchor + np.clip(limit - anchor, -1.05 * least, 1.05 * least) * _ALONG
        halves = flank.half_thickness(radii)
        long_enough = np.hypot(radii - anchor, halves - halves[0]) >= least
        if not long_enough.any():
            continue
        end = float(radii[long_enough.argmax()])
        # It takes a neighbour whole, rather than leave too little of that.
        other = next(piece for piece in pieces if piece.low <= end <= piece.high)
        far = other.high if limit > anchor else other.low
        end = far if _chord(other, end, far) < least else end
        chord = Segment.line(*((r, float(flank.half_thickness(r))) for r in (anchor, end)))
        radii = chord.radius(_ALONG)
        removed = flank.half_thickness(radii) - chord.value(radii)
        sunk = 0.0 if removed.min() > -1e-3 * least else -float(removed.min())
        if sunk < DEEPEST_HOLLOW * least:
            chords.append((sunk, float(removed.max()), chord))
    if not chords:
        return list(pieces)
    sunk, _, chord = min(chords, key=lambda each: each[:2])
    below = [
        p if p.high <= chord.low else p.between(p.low, chord.low)
        for p in pieces
        if p.low < chord.low
    ]
    above = [
        p if p.low >= chord.high else p.between(chord.high, p.high)
        for p in pieces
        if p.high > chord.high
    ]
    if sunk:
        below[-1:] = [_drawn_in(piece, piece.high, sunk) for piece in below[-1:]]
        above[:1] = [_drawn_in(piece, piece.low, sunk) for piece in above[:1]]
    return [*below, chord.shifted(-sunk), *above]


def _drawn_in(piece: Segment, end: float, depth: float) -> Segment:
    """Thinner by this depth at one end. A line stays one; a curve soon regains its shape."""
    length, power = piece.high - piece.low, 1 if piece.straight else 8

    def value(radius: Array) -> Array:
        return piece.value(radius) - depth * (1 - np.abs(radius - end) / length) ** power

    return replace(piece, value=value)
