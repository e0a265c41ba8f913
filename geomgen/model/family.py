"""A family of mechanisms, as the registry holds it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any

from geomgen.model.sizing import Sizing
from geomgen.spec.base import Document

if TYPE_CHECKING:
    from geomgen.model.design import Design


@dataclass(frozen=True)
class Late:
    """A function that is imported when it is called: a command pays only for what it uses."""

    module: str
    name: str

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return getattr(import_module(self.module), self.name)(*arguments, **options)


@dataclass(frozen=True)
class Family:
    """It is sent to a sweep's processes, so its functions stand at the top level of a module."""

    kinds: Mapping[str, type[Document]]
    """The model of a spec, by the value of its key `kind`."""
    design: Callable[[Any], "Design"]
    """Works a spec out, or raises a Refusal."""
    kit: Callable[[Any], "Design"] | None = None
    """Likewise for a spec with a [print] or a [stand] table."""
    sheets: Callable[[Any], Any] | None = None
    """From a design to what its drawings show."""
    section: Callable[[Any], list[tuple[str, Any]]] | None = None
    """The teeth in mesh, without a boundary: polygons (n, 2) by part, with the axis along x."""
    sizing: Sizing | None = None
    sweep_panels: Mapping[str, str] = field(default_factory=dict)
    """The figures that a sweep plots unless told otherwise, with their units."""

    def work_out(self, spec: Any) -> "Design":
        if self.kit and (spec.print or spec.stand):
            return self.kit(spec)
        return self.design(spec)
