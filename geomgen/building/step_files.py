"""The job of the kernel's process. It knows no design: it is fed each part's sewn boundary."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from geomgen.cad.kernel import load_kernel
from geomgen.errors import naming


def write_step_files(
    parts: Iterable[tuple[str, Any, Any]],
    name: str,
    instances: Mapping[str, tuple[str, Any]],
    schema: str,
    folder: Path,
) -> Iterator[str]:
    """Write step/<part>.step and assembly.step, naming each step before it is taken.

    A part is its name, sewn solid and colour; an instance is its part's name and its placement.
    """
    yield "loading the CAD kernel"
    load_kernel()
    from geomgen.cad.solid import solid_from
    from geomgen.cad.step import Product, assembly_step, part_step

    (folder / "step").mkdir()
    products, written = {}, {}
    for part, sewn, colour in parts:
        yield f"solid of {part}"
        with naming(part):
            products[part] = Product(part, solid_from(sewn), colour)
        written[part] = part_step(products[part], schema)
        (folder / "step" / f"{part}.step").write_bytes(written[part])
    yield "assembly.step"
    placed = {each: (products[part], pose) for each, (part, pose) in instances.items()}
    (folder / "assembly.step").write_bytes(assembly_step(name, placed, schema, written))
