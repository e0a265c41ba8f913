"""Profiles as DXF drawings, and what all DXF files share."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from geomgen.geometry.transforms import Array


@contextmanager
def new_document(path: Path) -> Iterator[Any]:
    """In millimetres. It is saved at the end, with no date or random number in it."""
    import ezdxf  # half a second, which only these formats should cost

    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        document = ezdxf.new("R2010", units=ezdxf.units.MM)
        yield document
        # Left to itself, ezdxf lists these in the order of a set.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        document.saveas(path)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def add_polyline(space: Any, outline: Array, attributes: Mapping[str, Any] | None = None) -> None:
    """Of points (n, 2), closed if it ends where it starts."""
    closed = bool(np.allclose(outline[0], outline[-1], rtol=0, atol=1e-9))
    polyline = space.add_lwpolyline([], close=closed, dxfattribs=attributes)
    # In one go: adding the points one by one takes quadratic time.
    polyline.lwpoints.set(np.pad(outline[:-1] if closed else outline, ((0, 0), (0, 3))))


def write_dxf(outline: Array, path: Path) -> None:
    """One polyline (n, 2)."""
    with new_document(path) as document:
        add_polyline(document.modelspace(), outline)
        size = np.ptp(outline, axis=0)
        document.set_modelspace_vport(1.2 * size.max(), tuple(outline.min(0) + size / 2))
