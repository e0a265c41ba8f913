"""Writing a file so that it is either what it was or complete, on any system."""

import secrets
import shutil
from pathlib import Path

from geomgen.errors import MachineError

_HELD_OPEN = (5, 32, 33)
"""Windows' codes when a file is replaced that another program has open: access denied, sharing
violation and lock violation."""


def new_folder(parent: Path, prefix: str) -> Path:
    """For drafts. tempfile's folders have the mode 0o700, which on Windows is an access list for
    the owner alone, and a file that is renamed out of such a folder keeps that list."""
    folder = parent / f"{prefix}{secrets.token_hex(6)}"
    folder.mkdir()
    return folder


def write_whole(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    folder = new_folder(path.parent, ".geomgen-")
    try:
        draft = folder / path.name
        draft.write_bytes(content)
        if path.is_file():
            shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        refuse_if_held_open(error)
        raise
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def refuse_if_held_open(error: OSError) -> None:
    names = (Path(name) for name in (error.filename2, error.filename) if isinstance(name, str))
    file = next((name for name in names if name.is_file()), None)
    if file and getattr(error, "winerror", None) in _HELD_OPEN:
        raise MachineError(
            f"cannot replace {file}: it is open in another program, or read-only; "
            "close it there and try again. Nothing was changed"
        ) from error
