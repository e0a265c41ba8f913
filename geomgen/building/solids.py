"""The parts of a design as checked solids."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from geomgen.cad.kernel import load_kernel
from geomgen.errors import naming
from geomgen.geometry.transforms import Array
from geomgen.model.design import Design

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
            with naming(name):
                solid = make_solid(part.body, self._design.spec.output.fit_tolerance)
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

        return cadquery_assembly(name or assembly_name(self._design), placed)

    def placed(
        self, poses: Mapping[str, Array] | None = None
    ) -> dict[str, tuple["Product", Array]]:
        pose = poses or self._design.pose()
        return {
            instance: (self.product(part), pose[instance])
            for instance, part in self._design.instances.items()
            if instance in pose
        }


def assembly_name(design: Design) -> str:
    """Readers confuse an assembly with a part of the same name."""
    name = design.spec.name or design.spec.kind
    return f"{name} assembly" if name in design.instances or name in design.parts else name
