"""The build folder: new files appear together and whole, and only geomgen's own are replaced.

Everything is written to a hidden folder inside it and renamed into place at the end.
"""

import errno
import os
import re
import shutil
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path, PurePosixPath
from typing import IO

from geomgen.errors import MachineError, SpecError
from geomgen.export.files import new_folder, refuse_if_held_open

MANIFEST = ".geomgen-files"
"""Lists the files of the last build."""
STAGING = ".geomgen-unfinished"

_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def default_folder(name: str) -> Path:
    """out/<name>, without what a file system would refuse or follow."""
    safe = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in name)
    safe = safe.encode()[:120].decode(errors="ignore").strip(" .") or "design"
    return Path("out", f"_{safe}" if _RESERVED_ON_WINDOWS.match(safe) else safe)


class Staging:
    """Where a build writes its files, until `publish` moves them to the build folder."""

    def __init__(self, folder: Path, workspace: Path) -> None:
        self.path = workspace / "new"
        self.path.mkdir()
        self._folder, self._backups = folder, workspace

    def refuse_to_replace_others(self, names: Iterable[str]) -> None:
        own = _own_files(self._folder)
        for name in names:
            if name not in own and os.path.lexists(self._folder / name):
                cause = f"holds {name}, which geomgen did not write there"
                raise SpecError(str(self._folder), cause, "move that file or choose another folder")

    def publish(self) -> list[Path]:
        files = (path for path in self.path.rglob("*") if path.is_file())
        names = sorted(path.relative_to(self.path).as_posix() for path in files)
        self.refuse_to_replace_others(names)
        own = _own_files(self._folder)
        stale = sorted(own.difference(names))
        # Should a kill come between two renames, the next build still knows all of its files.
        meanwhile = self._listing("meanwhile", [*names, *stale])
        final = self._listing("final", names)
        with _signals_held(), ExitStack() as undo:
            self._replace(MANIFEST, meanwhile, undo)
            for name in names:
                self._replace(name, self.path / name, undo)
            for name in stale:
                self._replace(name, None, undo)
            final.replace(self._folder / MANIFEST)
            undo.pop_all()
            for parent in {(self._folder / name).parent for name in stale}:
                _remove_if_empty(parent)
        return [self._folder / name for name in names]

    def _listing(self, name: str, lines: list[str]) -> Path:
        path = self._backups / name
        path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
        return path

    def _replace(self, name: str, new: Path | None, undo: ExitStack) -> None:
        target, backup = self._folder / name, self._backups / "old" / name
        if target.is_file():
            backup.parent.mkdir(parents=True, exist_ok=True)
            try:
                os.link(target, backup)  # With a link, the name is never without a whole file.
            except OSError:
                target.replace(backup)
            undo.callback(backup.replace, target)
            if new is None:
                target.unlink(missing_ok=True)
        elif new is not None and not target.exists():
            undo.callback(_remove_if_empty, target.parent)
            target.parent.mkdir(parents=True, exist_ok=True)
            undo.callback(target.unlink, missing_ok=True)
        if new is not None:
            new.replace(target)


@contextmanager
def staged(folder: Path) -> Iterator[Staging]:
    """Leaves `folder` as it was, or absent, unless the staging is published."""
    try:
        with ExitStack() as cleanup:
            for missing in reversed(
                [path for path in (folder, *folder.parents) if not path.exists()]
            ):
                cleanup.callback(_remove_if_empty, missing)
            hidden = folder / STAGING
            hidden.mkdir(parents=True, exist_ok=True)
            lock = cleanup.enter_context((hidden / "lock").open("ab"))
            if not _acquire(lock):
                raise MachineError(f"another build is writing to {folder}; wait until it ends")
            cleanup.callback(shutil.rmtree, hidden, ignore_errors=True)
            if sys.platform == "win32":
                cleanup.callback(lock.close)  # Windows does not delete an open file.
            for abandoned in hidden.glob("build-*"):
                shutil.rmtree(abandoned, ignore_errors=True)
            yield Staging(folder, new_folder(hidden, "build-"))
    except OSError as error:
        refuse_if_held_open(error)
        full = error.errno in (errno.ENOSPC, errno.EDQUOT)
        fix = (
            "free some space" if full else "check that it is a folder and that you may write there"
        )
        cause = f"cannot write to {folder}: {error.strerror or error}"
        raise MachineError(f"{cause}; {fix}, or choose another. Nothing was changed") from error


def _own_files(folder: Path) -> set[str]:
    try:
        lines = (folder / MANIFEST).read_text("utf-8", "replace").splitlines()
    except FileNotFoundError:
        return set()
    plain = re.compile(r"[\w-][\w. -]*")
    return {name for name in lines if all(map(plain.fullmatch, PurePosixPath(name).parts or "."))}


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _acquire(file: IO[bytes]) -> bool:
    """A lock that the system releases when its holder is killed."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Other errors come from network drives that have no locks.
        return error.errno not in (errno.EAGAIN, errno.EACCES)
    return True


@contextmanager
def _signals_held() -> Iterator[None]:
    """Ctrl-C and a polite kill wait until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    numbers = [n for n in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(n) is not None]
    before = {n: signal.signal(n, lambda number, _: caught.append(number)) for n in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        if caught:
            signal.raise_signal(caught[0])
