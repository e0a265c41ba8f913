"""Following a spec file as it is edited."""

import os

from geomgen.errors import SpecError
from geomgen.families.registry import read_design
from geomgen.model.design import Design
from geomgen.spec.reading import Overrides, find_spec_file
from geomgen.spec.templates import template_files


class Watcher:
    """Polls the file, which also follows editors that save by replacing it."""

    def __init__(self, source: str | os.PathLike[str], overrides: Overrides | None = None) -> None:
        self.path, self._overrides = find_spec_file(source), overrides
        if os.fspath(source) in template_files() and self.path in template_files().values():
            raise SpecError(
                "--watch",
                f"{source} is a template, not a file of yours",
                f"run `geomgen new {source} my.toml` and watch my.toml",
            )
        self._read = self._seen = self._stamp()

    def saved(self) -> Design | None:
        """The new design once a save is complete: when two polls in a row see the same file."""
        previous, self._seen = self._seen, self._stamp()
        if self._seen is None or self._seen != previous or self._seen == self._read:
            return None
        self._read = self._seen
        return read_design(self.path, self._overrides)

    def _stamp(self) -> tuple[int, int, int] | None:
        try:
            status = self.path.stat()
        except FileNotFoundError:  # between an editor's removal and its rename
            return None
        return status.st_mtime_ns, status.st_size, status.st_ino
