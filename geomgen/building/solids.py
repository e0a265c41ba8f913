"""The parts of a design as checked solids, and as STEP files."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from geomgen.cad.kernel import load_kernel
from geomgen.errors import BuildError
from geomgen.geometry.transforms import Array
from geomgen.model.design import Design
from geomgen.model.family import Family
from geomgen.spec.reading import Spec

if TYPE_CHECKING:
    import cadquery as cq

    from geomgen.cad.step import Product


class Solids:
    """Makes each solid when it is first asked for."""

    def __init__(self, design: Design) -> None:
        self._design = design
        self._products: dict[str, Product] = {}

    def product(self, name: str) -> "Product":
        if name not in self._products:
            load_kernel()
            from geomgen.cad.solid import make_solid
            from geomgen.cad.step import Product

            part = self._design.parts[name]
            try:
                solid = make_solid(part.body, self._design.spec.output.fit_tolerance)
            except BuildError as error:
                raise BuildError(f"{name}: {error}") from error
            self._products[name] = Product(name, solid, part.colour)
        return self._products[name]

    def solid(self, name: str) -> "cq.Solid":
        product = self.product(name)
        from geomgen.cad.assembly import cadquery_solid

        return cadquery_solid(product)

    def assembly(
        self, poses: Mapping[str, Array] | None = None, name: str | None = None
    ) -> "cq.Assembly":
        placed = self.placed(poses)
        from geomgen.cad.assembly import cadquery_assembly

        return cadquery_assembly(name or self.assembly_name, placed)

    def placed(
        self, poses: Mapping[str, Array] | None = None
    ) -> dict[str, tuple["Product", Array]]:
        pose = poses or self._design.pose()
        return {
            instance: (self.product(part), pose[instance])
            for instance, part in self._design.instances.items()
            if instance in pose
        }

    @property
    def assembly_name(self) -> str:
        """Readers confuse an assembly with a part of the same name."""
        name = self._design.spec.name or self._design.spec.kind
        taken = name in self._design.instances or name in self._design.parts
        return f"{name} assembly" if taken else name


def write_step_files(family: Family, spec: Spec, folder: Path) -> Iterator[str]:
    """Write step/<part>.step and assembly.step, naming each step before it is taken."""
    yield "loading the CAD kernel"
    load_kernel()
    from geomgen.cad.step import assembly_step, part_step

    design, schema = family.work_out(spec), spec.output.step_schema
    solids = Solids(design)
    (folder / "step").mkdir()
    for name in design.parts:
        yield f"solid of {name}"
        (folder / "step" / f"{name}.step").write_bytes(part_step(solids.product(name), schema))
    yield "assembly.step"
    content = assembly_step(solids.assembly_name, solids.placed(), schema)
    (folder / "assembly.step").write_bytes(content)
