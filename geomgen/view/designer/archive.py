"""A whole build as a zip file, made by the command that the user could have run."""

import asyncio
import os
import shutil
import sys
from collections.abc import AsyncGenerator
from pathlib import Path

from geomgen.building.folder import MANIFEST
from geomgen.errors import BuildError


async def build_archive(text: str, folder: Path) -> AsyncGenerator[str, None]:
    """Names the steps that lead to `folder`/build.zip. Closing it early ends the build."""
    (folder / "design.toml").write_bytes(text.encode(errors="replace"))
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "geomgen", "build", "design.toml", "-o", "build"),
        cwd=folder,
        env=os.environ
        | {
            "PYTHONIOENCODING": "utf-8",
            "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
        },
        stdin=asyncio.subprocess.DEVNULL,
        stdout=asyncio.subprocess.DEVNULL,
        stderr=asyncio.subprocess.PIPE,
    )
    last = "it gave no reason"
    try:
        while process.stderr and (line := await process.stderr.readline()):
            last = line.decode(errors="replace").strip()
            if not last.startswith(("error: ", "warning: ")):
                yield last.rpartition(": ")[2]
        if await process.wait():
            raise BuildError(f"the build failed: {last.removeprefix('error: ')}")
    finally:
        if process.returncode is None:
            process.terminate()  # It then ends the kernel's process, as after Ctrl-C.
            await process.wait()
    yield "zip file"
    (folder / "build" / MANIFEST).unlink()
    await asyncio.to_thread(shutil.make_archive, str(folder / "build"), "zip", folder / "build")
    shutil.rmtree(folder / "build")
