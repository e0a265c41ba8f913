"""The layouts. Each is the file of its name, and offers `design(spec)`."""

from importlib import import_module

from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.model.design import Design


def design_roller_screw(spec: RollerScrewSpec) -> Design:
    return import_module(f"{__name__}.{spec.layout.replace('-', '_')}").design(spec)
