"""A second process for the CAD kernel.

The kernel holds Python's lock and ignores Ctrl-C while it works, so it runs apart: meshes and
plots are made meanwhile, and a crash in it becomes a message. multiprocessing would run the
user's script again on Windows and macOS, so this is a plain subprocess.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty, Queue
from threading import Thread
from typing import IO, Any, Self

from geomgen.errors import BuildError, GeomgenError

Job = Callable[..., Iterator[str]]
"""A module-level generator that names its steps, and may return a result."""
Answer = str | BaseException | tuple[Any]
"""A step, an error, or the result."""

LAST_LINES = 5
"""Of the kernel's own output, which the message of a crash quotes."""
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Feed:
    """As a job's argument: the items that `Worker.feed` sends while the job runs, up to a None."""

    def __init__(self) -> None:
        self.items: deque[Any] = deque()
        """Filled only where the job runs in the caller's process, after the last item."""

    def __iter__(self) -> Iterator[Any]:
        return iter(
            self.items.popleft if self.items else lambda: pickle.load(sys.stdin.buffer), None
        )


class Worker:
    """Runs one job at a time. It starts at once, so that its imports overlap with the caller's."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._answers: Queue[Answer] = Queue()
        self._deferred: Iterator[str] = iter(())
        self._step: str | None = None
        """What the process is doing; None when it has no job."""
        self._result: Any = None
        self._outbox: Queue[bytes | None] = Queue()
        self._launch()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def _launch(self) -> None:
        # Inside FreeCAD or a frozen program, sys.executable is no Python.
        if Path(sys.executable or "").name.lower().startswith("python"):
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            )
            self._answers = Queue()
            self._last_words: deque[str] = deque(maxlen=LAST_LINES)
            # Read all the while, so that a full pipe never stops the kernel.
            self._reader = Thread(
                target=_keep, args=(self._process.stderr, self._last_words), daemon=True
            )
            self._reader.start()
            # Written by a thread, since the pipe fills while the process is busy.
            self._outbox = Queue()
            Thread(target=_post, args=(self._outbox, self._process.stdin), daemon=True).start()
            Thread(target=_listen, args=(self._process.stdout, self._answers), daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process is not None and self._process.poll() is None

    def stop(self) -> None:
        """End the process and its job; the next job starts another."""
        if self._process:
            self._process.kill()
            self._outbox.put(None)
            with suppress(OSError), self._process:
                self._process = self._step = None

    def start(self, job: Job, *arguments: Any) -> None:
        if not self._process:
            self._launch()
        if self._process:
            self._step = "starting"
            self._outbox.put(pickle.dumps((job, arguments)))
        else:
            self._deferred = self._keeping(job(*arguments))

    def feed(self, feed: Feed, item: Any) -> None:
        if self._process:
            self._outbox.put(pickle.dumps(item))
        else:
            feed.items.append(item)

    def _keeping(self, steps: Iterator[str]) -> Iterator[str]:
        self._result = yield from steps  # type: ignore[func-returns-value]

    def poll(self) -> None:
        """Raise the job's error, if it has met one."""
        while self._step and not self._answers.empty():
            self._take(self._answers.get())

    def finish(self, progress: Callable[[str], None]) -> Any:
        """Wait for the job's result, naming the steps that are still to come."""
        for step in self._deferred:
            progress(step)
        self.poll()
        while self._step:
            progress(self._step)
            self._take(self._next_answer())
        return self._result

    def _next_answer(self) -> Answer:
        while True:
            with suppress(Empty):  # Without a timeout, Windows does not deliver Ctrl-C.
                return self._answers.get(timeout=0.2)

    def _take(self, answer: Answer) -> None:
        if isinstance(answer, EOFError) and not self._process:
            raise BuildError("the work was stopped")
        if isinstance(answer, EOFError) and self._process:
            cause = f"the CAD kernel ended with code {self._process.wait()}"
            self._reader.join(timeout=2)
            words = " | ".join(self._last_words)
            said = f", and its last words were: {words}" if words else ""
            raise BuildError(f"{self._step}: {cause}; it crashed or ran out of memory{said}")
        if isinstance(answer, BaseException):
            raise answer
        if isinstance(answer, tuple):
            self._step, self._result = None, answer[0]
        else:
            self._step = answer


def _listen(stream: IO[bytes], answers: "Queue[Any]") -> None:
    try:
        while True:
            answers.put(pickle.load(stream))
    except Exception:  # However the stream ends, the caller must not wait for ever.
        answers.put(EOFError())


def _post(outbox: "Queue[bytes | None]", stream: IO[bytes]) -> None:
    with suppress(OSError, ValueError):  # If the process has died, listening to it says so.
        for message in iter(outbox.get, None):
            stream.write(message)
            stream.flush()


def _keep(stream: IO[bytes], lines: deque[str]) -> None:
    with suppress(OSError, ValueError):  # It is closed when the process is stopped.
        for line in stream:
            if text := line.decode(errors="replace").strip():
                lines.append(text[:300])


def _send(message: Any, stream: IO[bytes]) -> None:
    stream.write(pickle.dumps(message))
    stream.flush()


def collect_seldom() -> None:
    """Imports and boundaries make many objects and little garbage: by default, a tenth of a
    build's time goes to searching for it."""
    gc.set_threshold(200_000, 20, 20)


def serve() -> None:
    """The worker's side. Once the caller is gone, the next message fails and ends it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # The kernel prints to the standard output.
    while True:
        job, arguments = pickle.load(sys.stdin.buffer)
        try:
            steps = job(*arguments)
            while True:
                _send(next(steps), answers)
        except StopIteration as end:
            _send((end.value,), answers)
        except (GeomgenError, OSError, MemoryError) as error:
            _send(error, answers)
        except Exception:
            _send(RuntimeError(f"in the CAD process:\n{traceback.format_exc()}"), answers)
