"""The kernel's measures of a solid whose faces repeat, taken once for each kind of face."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from OCP.BRepCheck import BRepCheck_Analyzer, BRepCheck_Shell, BRepCheck_Status
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SHELL
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape

from geomgen.geometry.sewing import Shell
from geomgen.geometry.trimming import FaceShape


def within(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


class Repeats:
    """The kernel's faces of a shell. A solid that was cut from them keeps most, and adds others."""

    def __init__(self, shell: Shell, faces: Sequence[TopoDS_Shape]) -> None:
        self._shell, self._faces, self._numbers = shell, faces, TopTools_IndexedMapOfShape()
        kinds: dict[FaceShape, list[int]] = defaultdict(list)
        for number, (sewn, face) in enumerate(zip(shell.faces, faces, strict=True)):
            self._numbers.Add(face)
            kinds[sewn.shape].append(number)
        # A face's cone does not change with a turn about Z, and is linear in a shift along it.
        shifts = np.array([face.motion.shift for face in shell.faces])
        signs, self._cones = np.where(shell.flipped, -1, 1), np.zeros(len(faces))
        for copies in kinds.values():
            ends = list(dict.fromkeys(pick(copies, key=shifts.__getitem__) for pick in (min, max)))
            cones = [signs[end] * _cone_volume(faces[end]) for end in ends]
            self._cones[copies] = signs[copies] * np.interp(shifts[copies], shifts[ends], cones)

    def volume(self, solid: TopoDS_Shape) -> float:
        """The sum of the cones from the origin to each face."""
        total = 0.0
        for face, number in self._numbered(solid):
            if number is None:
                total += _cone_volume(face)
            else:
                total += self._cones[number] * (1 if face.IsEqual(self._faces[number]) else -1)
        return float(total)

    def is_valid(self, solid: TopoDS_Shape) -> bool:
        """One closed and oriented shell, and one valid face of each kind, with all its edges."""
        checks = [BRepCheck_Shell(TopoDS.Shell_s(shell)) for shell in within(solid, TopAbs_SHELL)]
        fine = BRepCheck_Status.BRepCheck_NoError
        if len(checks) != 1 or checks[0].Closed() != fine or checks[0].Orientation() != fine:
            return False
        kinds = {
            place if number is None else self._shell.faces[number].shape: face
            for place, (face, number) in enumerate(self._numbered(solid))
        }
        return all(BRepCheck_Analyzer(face).IsValid() for face in kinds.values())

    def _numbered(self, solid: TopoDS_Shape) -> Iterator[tuple[TopoDS_Shape, int | None]]:
        for face in within(solid, TopAbs_FACE):
            number = self._numbers.FindIndex(face)
            yield face, number - 1 if number else None


def _cone_volume(shape: TopoDS_Shape) -> float:
    face = TopoDS.Face_s(shape)
    return float(BRepGProp_Vinert(BRepGProp_Face(face), BRepGProp_Domain(face), gp_Pnt()).Mass())
