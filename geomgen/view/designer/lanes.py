"""Work in another process, where a newer request cancels the one before."""

import _thread
import asyncio
import signal
import threading
from collections.abc import Callable, Generator
from contextlib import suppress
from pathlib import Path
from typing import Any

from geomgen.building.worker import Worker
from geomgen.errors import GeomgenError

POLL = 0.01
"""Seconds between a job's looks at its flag."""


class Superseded(GeomgenError):
    """A newer request has taken this one's place."""


class _Cancelled(BaseException):
    """Passes through any `except Exception` in the work."""


class Lane:
    """A cancelled job is interrupted and not killed: a new process would take a second to start."""

    def __init__(self, flag: Path) -> None:
        self._flag, self._worker = flag, Worker()
        self._lock, self._latest = asyncio.Lock(), object()

    async def run(self, work: Callable[..., Any], *arguments: Any) -> Any:
        ticket = self._latest = object()
        if self._lock.locked():
            self._flag.touch()
        async with self._lock:
            if ticket is not self._latest:
                raise Superseded
            self._flag.unlink(missing_ok=True)
            if not self._worker.alive:
                self._worker.stop()  # It crashed; the next job starts another.
            self._worker.start(_interruptible, self._flag, work, arguments)
            return await asyncio.to_thread(self._worker.finish, lambda _: None)

    def stop(self) -> None:
        self._latest = object()
        self._worker.stop()


def _interruptible(
    flag: Path, work: Callable[..., Any], arguments: tuple[Any, ...]
) -> Generator[str, None, Any]:
    """The flag is a file, since Windows has no signal for one process alone."""
    yield "working out the design"
    if threading.current_thread() is not threading.main_thread():
        return work(*arguments)  # There is no second process, as in a frozen program.
    done = threading.Event()

    def watch() -> None:
        while not done.wait(POLL):
            if flag.exists():
                _thread.interrupt_main()

    def interrupt(*_: object) -> None:
        if flag.exists() and not done.is_set():
            done.set()
            raise _Cancelled

    signal.signal(signal.SIGINT, interrupt)
    with suppress(_Cancelled):
        try:
            threading.Thread(target=watch, daemon=True).start()
            return work(*arguments)
        finally:
            done.set()
    raise Superseded
