"""The Python interface. The CAD kernel is loaded when the first solid is asked for."""

import math
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geomgen.building.build import Build, build_folder
from geomgen.building.folder import default_folder
from geomgen.building.solids import Solids
from geomgen.building.worker import Worker
from geomgen.check.measure import STEPS, check_design
from geomgen.check.meshes import Progress, part_meshes, quiet
from geomgen.check.results import Check
from geomgen.errors import SpecError
from geomgen.families.registry import parse_design, read_design
from geomgen.geometry.transforms import Array
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design, Sampling
from geomgen.model.sizing import Candidate
from geomgen.report.content import make_report
from geomgen.spec.reading import Overrides, Source, Spec
from geomgen.spec.sampling import sampling_of
from geomgen.spec.templates import templates
from geomgen.spec.validation import suggestion
from geomgen.studies.size import size
from geomgen.studies.sweep import sweep

if TYPE_CHECKING:
    import cadquery as cq

__all__ = [
    "Build",
    "Candidate",
    "Check",
    "Mechanism",
    "build",
    "load",
    "loads",
    "size",
    "sweep",
    "templates",
]

Folder = str | os.PathLike[str]


class Mechanism:
    """A roller screw or a worm gear, as `load` returns it. Millimetres and degrees."""

    def __init__(
        self, design: Design, source: Source | None = None, overrides: Overrides | None = None
    ) -> None:
        self._design, self._source, self._overrides = design, source, overrides
        self._solids = Solids(design)

    @property
    def spec(self) -> Spec:
        """The spec with every default filled in."""
        return self._design.spec

    @property
    def parts(self) -> list[str]:
        return list(self._design.parts)

    @property
    def instances(self) -> dict[str, str]:
        """The name of each instance in the assembly, and of its part."""
        return dict(self._design.instances)

    def report(self) -> dict[str, Any]:
        """The content of report.json."""
        return make_report(self._design)

    def solid(self, part: str) -> "cq.Solid":
        """A part in its own frame, with its axis along Z."""
        return self._solids.solid(self._known(part))

    def assembly(self, turns: float = 0.0) -> "cq.Assembly":
        """The named and coloured parts after so many turns of the input."""
        return self._solids.assembly(self.pose(turns))

    def pose(self, turns: float = 0.0) -> dict[str, Array]:
        """Each instance's 4×4 placement after so many turns of the input."""
        return self._design.pose(turns)

    def mesh(self, part: str) -> Mesh:
        """The part's STL as arrays: `vertices` (n, 3) and `triangles` (m, 3)."""
        return part_meshes(self._design, [self._known(part)])[part]

    def grids(
        self, angles: Sequence[float] | None = None, across: Sequence[float] | None = None
    ) -> dict[str, dict[str, Array]]:
        """Points (rows, columns, 3) of the working surfaces, by part and surface.

        Rows lie at `angles` about the part's axis, columns at `across` the profile, from 0 to 1.
        Either defaults to the `output.grid_*` keys of the spec.
        """
        default = sampling_of(self.spec.output)
        rows = default.angles if angles is None else [math.radians(angle) for angle in angles]
        return self._design.grids(Sampling(rows, default.across if across is None else across))

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        """Where the parts touch once the play is taken up: polylines (n, 3) in the assembly.

        They are named by the worm's flank, or by the screw and the nut with one for each roller.
        """
        return self._design.contact_lines(turns)

    def check(self, steps: int = STEPS, *, full: bool = False, progress: Progress = quiet) -> Check:
        """Move the meshes through the cycle, and measure clearance, overlap and play."""
        return check_design(self._design, steps, progress, full=full)

    def build(self, folder: Folder | None = None, *, progress: Progress = quiet) -> Build:
        """Write the build folder, by default out/<name>."""
        path = default_folder(str(self.spec.name)) if folder is None else Path(folder)
        with Worker() as worker:
            return build_folder(self._design, path, worker, progress)

    def view(
        self,
        *,
        animate: bool = False,
        cut: bool = False,
        explode: bool = False,
        watch: bool = False,
        port: int | None = None,
        standalone: bool = False,
    ) -> None:
        """Show the assembly in the OCP CAD Viewer; `watch` follows its spec file until Ctrl-C."""
        from geomgen.view.viewer import view
        from geomgen.view.watch import Watcher

        watcher = None
        if watch:
            if not isinstance(self._source, str | os.PathLike):
                raise SpecError("watch", "the spec is not from a file", 'use load("my.toml")')
            watcher = Watcher(self._source, self._overrides)
        view(
            self._design,
            animate=animate,
            cut=cut,
            explode=explode,
            port=port,
            standalone=standalone,
            watcher=watcher,
        )

    def _repr_html_(self) -> str:
        from geomgen.view.notebook import notebook_html

        return notebook_html(self._design)

    def __repr__(self) -> str:
        return f"<{self.spec.kind} {self.spec.name!r}: {', '.join(self.parts)}>"

    def _known(self, part: str) -> str:
        if part not in self._design.parts:
            raise SpecError(str(part), "no such part", suggestion(str(part), self.parts))
        return part


def load(spec: Source, overrides: Overrides | None = None) -> Mechanism:
    """Work out a TOML file, a template's name or nested tables; nothing is built yet.

    `overrides` holds values by dotted key, such as {"screw.length": 200}.
    """
    return Mechanism(read_design(spec, overrides), spec, overrides)


def loads(text: str, overrides: Overrides | None = None) -> Mechanism:
    """As `load`, from TOML text."""
    return Mechanism(parse_design(text, overrides))


def build(spec: Source, folder: Folder | None = None, overrides: Overrides | None = None) -> Build:
    """What `geomgen build` does for one spec."""
    return load(spec, overrides).build(folder)
