"""The [preload] table."""

from typing import Annotated, Literal

from pydantic import Field

from geomgen.spec.base import Table
from geomgen.spec.units import NEWTONS


class PreloadTable(Table):
    """Takes the play out of the nut."""

    method: Literal["split-nut", "double-nut"] = "split-nut"
    """One nut in two halves on the same rollers, or two whole nuts."""
    force: Annotated[float, NEWTONS, Field(gt=0, le=1e9)] | None = None
    """With which the halves are forced apart, in newtons. Default: enough that the load lifts no
    half off, up to 10 % of the dynamic rating; without a load, 5 %."""
