"""A part's colour as the file formats want it."""

from geomgen.model.part import Colour


def hex_colour(colour: Colour) -> str:
    return "#" + "".join(f"{round(255 * channel):02X}" for channel in colour)


def linear_colour(colour: Colour) -> list[float]:
    """With the sRGB curve undone."""
    return [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour]
