"""Profiles as DXF drawings."""

from pathlib import Path

import numpy as np

from geomgen.geometry.transforms import Array


def write_dxf(outline: Array, path: Path) -> None:
    """One polyline (n, 2) in millimetres, closed if it ends where it starts."""
    import ezdxf  # half a second, which only this format should cost

    drawing = ezdxf.new("R2010", units=ezdxf.units.MM)
    closed = bool(np.allclose(outline[0], outline[-1], rtol=0, atol=1e-9))
    points = outline[:-1] if closed else outline
    polyline = drawing.modelspace().add_lwpolyline([], close=closed)
    # In one go: adding the points one by one takes quadratic time.
    polyline.lwpoints.set(np.pad(points, ((0, 0), (0, 3))))
    size = np.ptp(points, axis=0)
    drawing.set_modelspace_vport(1.2 * size.max(), tuple(points.min(0) + size / 2))
    drawing.saveas(path)
