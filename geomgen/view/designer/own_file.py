"""The spec named on the command line: the one file of the user's that the designer touches."""

from pathlib import Path

from geomgen.errors import SpecError
from geomgen.export.files import write_whole
from geomgen.spec.reading import check_size, find_spec_file, read_text
from geomgen.spec.templates import template_files
from geomgen.spec.text import strict_toml


class OwnFile:
    def __init__(self, source: str) -> None:
        self.path = find_spec_file(source).resolve()
        self._certain, self._text = True, ""
        self.read()

    @property
    def writable(self) -> bool:
        """A template is not the user's, and comments in an unknown code page would be garbled."""
        return self._certain and self.path not in map(Path.resolve, template_files().values())

    def read(self) -> str:
        self._text, self._certain = read_text(self.path)
        return strict_toml(self._text)

    def save(self, text: str) -> None:
        check_size(len(text))
        if not self.writable:
            raise SpecError(self.path.name, "is not written back", "save a copy")
        if self.path.exists() and read_text(self.path)[0] != self._text:
            cause = "was changed by another program since it was opened"
            raise SpecError(self.path.name, cause, "copy the spec, or reload the page to read it")
        text = strict_toml(text).replace("\n", "\r\n" if "\r\n" in self._text else "\n")
        write_whole(self.path, text.encode(errors="replace"))
        self._text = text
