"""ZN: straight in the normal section of the space, as a tool set square to the helix cuts it."""

from dataclasses import dataclass

from geomgen.families.worm.forms.tool_cut import ToolCutThread
from geomgen.geometry.transforms import Array


@dataclass(frozen=True, kw_only=True)
class ZNThread(ToolCutThread):
    def touching(self, height: Array, half_width: Array) -> tuple[Array, Array]:
        return self.pitch_radius + height, 0 * height
