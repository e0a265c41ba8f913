"""How much room text takes. Heights are those of the capitals, as in ISO 3098."""

from functools import cache
from pathlib import Path

from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font

FONT = Path(get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
"""It comes with matplotlib, and runs wider than the fonts that a CAD program would choose."""
CAPITAL = 0.729
"""Height of its capitals, in em."""
DESCENT = 0.3
"""Of the height."""
SMALL, NORMAL, LARGE = 1.8, 2.5, 3.5


@cache
def _font() -> FT2Font:
    font = FT2Font(str(FONT))
    font.set_size(100, 72)
    return font


def has_glyph(character: str) -> bool:
    return bool(_font().get_char_index(ord(character)))


@cache
def _advance(character: str) -> float:
    """In em. Another font will supply what this one lacks."""
    if not has_glyph(character):
        return 1.2
    return _font().load_char(ord(character)).linearHoriAdvance / 65536 / 100


def width(text: str, height: float = NORMAL) -> float:
    return sum(map(_advance, text)) * height / CAPITAL


def one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def wrapped(text: str, room: float, height: float = NORMAL) -> list[str]:
    """Broken between words, or else inside them."""
    lines, rest = [], one_line(text)
    while width(rest, height) > room + 1e-9:
        end = 1
        while width(rest[: end + 1], height) <= room:
            end += 1
        space = rest.rfind(" ", 1, end + 1)
        end = space if space > 0 else end
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines, rest] if rest or not lines else lines
