"""Clearance, overlap and play of a design through its cycle."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from itertools import combinations
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold

from geomgen.check.fine_gap import FineFaces
from geomgen.check.meshed_parts import MeshedPart, inverted, thickest
from geomgen.check.meshes import Progress, part_mesh, quiet
from geomgen.check.motion import checked_turns
from geomgen.check.play import allowance, fine_tolerance, measure_play
from geomgen.check.results import Check, Encounter, Play
from geomgen.geometry.sewing import sew_body
from geomgen.geometry.transforms import Array, translation
from geomgen.model.design import Design, DesignedPlay

STEPS = 8
_FINER = 4
"""How much finer the meshes are that settle a doubtful overlap."""


class _Meeting(NamedTuple):
    """Two instances in one pose."""

    first: str
    second: str
    turns: float
    placement: Array
    """Of the second, in the frame of the first."""
    moving: bool


def check_design(
    design: Design, steps: int = STEPS, progress: Progress = quiet, *, full: bool = False
) -> Check:
    """Like pairs, such as each roller and the screw, share out the poses unless `full` is set."""
    checker = _Checker(design, checked_turns(design, max(steps, 1)), progress)
    encounters = []
    for (first, second, _), pairs in checker.like_pairs().items():
        progress(f"{first} against {second}")
        encounters.append(checker.worst(pairs, full))
    plays = []
    for fit in design.plays:
        progress(f"play: {fit.name}")
        plays.append(Play(fit.name, fit.play, checker.play(fit), allowance(fit, checker.tolerance)))
    return Check(checker.tolerance, list(checker.poses), list(filter(None, encounters)), plays)


class _Checker:
    def __init__(self, design: Design, turns: list[float], progress: Progress) -> None:
        self.tolerance: float = design.spec.output.mesh_tolerance
        self.poses = {each: design.pose(each) for each in [*turns, *design.critical_turns]}
        self._usual, self._critical = set(turns), set(design.critical_turns)
        self._watched = set(design.critical_instances or design.instances)
        self._parts = design.instances
        self._reach = max([10 * self.tolerance, *(fit.play for fit in design.plays)])
        self._pieces = self._meshed(design, self.tolerance, progress)
        self._finer = self._meshed(design, self.tolerance / _FINER, progress)
        self._fine = cache(partial(_fine_faces, design))

    def _meshed(
        self, design: Design, tolerance: float, progress: Progress
    ) -> dict[str, MeshedPart]:
        pieces = {
            part: MeshedPart(partial(part_mesh, design, part, tolerance, progress))
            for part in design.parts
        }
        return {instance: pieces[part] for instance, part in self._parts.items()}

    def _placement(self, first: str, second: str, turns: float) -> Array:
        return inverted(self.poses[turns][first]) @ self.poses[turns][second]

    def like_pairs(self) -> dict[tuple[str, str, bool], list[list[_Meeting]]]:
        """By parts, each pair of instances with the poses in which they may come near."""
        groups = defaultdict(list)
        # The second of a pair is the one that is moved, which costs less for the smaller mesh.
        names = sorted(self._parts, key=lambda name: -len(self._pieces[name].mesh.triangles))
        for first, second in combinations(names, 2):
            placements = {turns: self._placement(first, second, turns) for turns in self.poses}
            moving = bool(np.ptp(list(placements.values()), axis=0).max() > 1e-7)
            tube, other = self._pieces[first].tube, self._pieces[second].tube
            meetings = [
                _Meeting(first, second, turns, placement, moving)
                for turns, placement in placements.items()
                if (moving or turns == 0)
                and not tube.is_clear_of(other, placement, self._reach)
                and not other.is_clear_of(tube, inverted(placement), self._reach)
            ]
            if meetings:
                groups[self._parts[first], self._parts[second], moving].append(meetings)
        return groups

    def worst(self, pairs: list[list[_Meeting]], full: bool) -> Encounter | None:
        """The closest of like pairs, or the deepest overlap; None if all are out of reach."""
        chosen = [each for pair in pairs for each in pair]
        if not full:
            usual = ([each for each in pair if each.turns in self._usual] for pair in pairs)
            chosen = [*_shared_out(list(filter(None, usual))), *filter(self._is_critical, chosen)]
        distinct = {(each.placement.round(6) + 0.0).tobytes(): each for each in chosen}
        worst, clearance, thickness = None, self._reach, 0.0
        for meeting in distinct.values():
            first, second = self._solids(meeting, self._pieces, self._reach)
            if clearance > 0 and (gap := first.min_gap(second, clearance)) < clearance:
                worst, clearance = meeting, gap
            if clearance < 1e-9 and (found := thickest(first ^ second)) > thickness:
                worst, clearance, thickness = meeting, 0.0, found
        if worst is None:
            return None
        overlap = self._real_overlap(worst, thickness)
        return Encounter(worst.first, worst.second, worst.turns, worst.moving, clearance, overlap)

    def _is_critical(self, meeting: _Meeting) -> bool:
        return meeting.turns in self._critical and not self._watched.isdisjoint(meeting[:2])

    def _real_overlap(self, meeting: _Meeting, thickness: float) -> float:
        """Each mesh may stand out by its tolerance. On finer meshes only a real overlap stays."""
        if thickness <= self.tolerance:
            return 0.0
        if thickness > 2 * self.tolerance:
            return thickness
        first, second = self._solids(meeting, self._finer, self.tolerance)
        thickness = thickest(first ^ second)
        return thickness if thickness > 2 * self.tolerance / _FINER else 0.0

    @staticmethod
    def _solids(
        meeting: _Meeting, pieces: dict[str, MeshedPart], margin: float
    ) -> tuple[Manifold, Manifold]:
        first, second, placement = pieces[meeting.first], pieces[meeting.second], meeting.placement
        moved = second.level_with(first.tube, inverted(placement), margin)
        return first.level_with(second.tube, placement, margin), moved.transform(placement[:3])

    def play(self, fit: DesignedPlay) -> float | None:
        placement = translation(z=fit.offset) @ self._placement(fit.moving, fit.fixed, 0.0)
        moving, fixed = self._pieces[fit.moving], self._pieces[fit.fixed]
        finer = fine_tolerance(fit, self.tolerance)

        def fine() -> tuple[FineFaces, FineFaces]:
            return self._fine(self._parts[fit.moving], finer), self._fine(
                self._parts[fit.fixed], finer
            )

        return measure_play(fit, moving, fixed, placement, self.tolerance, fine)


def _fine_faces(design: Design, part: str, tolerance: float) -> FineFaces:
    shell = sew_body(design.parts[part].body, design.spec.output.fit_tolerance)
    return FineFaces(shell, tolerance)


def _shared_out(pairs: list[list[_Meeting]]) -> Iterator[_Meeting]:
    """Every pose on at least one pair, and every pair in at least one pose away from rest.

    A roller in the wrong place is wrong in every pose, and a wrong shape on every roller.
    """
    by_pose = defaultdict(list)
    for pair in pairs:
        for meeting in pair:
            by_pose[meeting.turns].append(meeting)
    moved = set()
    for index, meetings in enumerate(by_pose.values()):
        meeting = meetings[(index - 1) % len(meetings)]
        if meeting.turns:
            moved.add((meeting.first, meeting.second))
        yield meeting
    for index, pair in enumerate(pairs):
        if (pair[0].first, pair[0].second) not in moved:
            away = [meeting for meeting in pair if meeting.turns] or pair
            yield away[index % len(away)]
