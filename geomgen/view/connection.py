"""Finding a running OCP CAD Viewer, or serving the standalone one. Loopback only."""

import json
import logging
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import TracebackType
from typing import Any
from unittest.mock import patch

from geomgen.errors import MachineError, SpecError

HOST = "127.0.0.1"
DEFAULT_PORT = 3939


def find_viewer(port: int | None = None) -> int:
    """The port of a viewer that answers: the given one, OCP_PORT, or the highest registered."""
    ports = _candidates(port)
    for candidate in ports:
        if viewer_settings(candidate) is not None:
            return candidate
    raise MachineError(
        f"no OCP CAD Viewer answers on port {' or '.join(map(str, ports))}: in VS Code, install "
        'the extension "OCP CAD Viewer" and run its command "Open viewer".\n'
        "Without VS Code, add --standalone (in Python, standalone=True) to view in your browser."
    )


def viewer_settings(port: int) -> dict[str, Any] | None:
    """What a viewer says of itself, or None when there is none on this port.

    ocp_vscode.show() prints a warning and returns normally without a viewer, so ask first.
    """
    from websockets.exceptions import WebSocketException
    from websockets.sync.client import connect

    try:
        with connect(f"ws://{HOST}:{port}", proxy=None, open_timeout=3, close_timeout=0.1) as link:
            link.send(b'C:"config"')
            answer = json.loads(link.recv(timeout=5))
    except (OSError, ValueError, WebSocketException):
        return None
    return answer if isinstance(answer, dict) else None


@contextmanager
def direct_link(port: int) -> Iterator[None]:
    """Around calls of ocp_vscode, which would go through `http_proxy`, and which only warns,
    once, of a message that did not arrive."""
    from ocp_viewer_core import websocket

    failures: list[str] = []
    exempt = os.environ.get("no_proxy", os.environ.get("NO_PROXY", ""))  # noqa: SIM112
    with (
        patch.dict(os.environ, no_proxy=exempt if exempt == "*" else f"{HOST},{exempt}"),
        patch.object(websocket, "comms_warning", failures.append),
    ):
        yield
    if failures:
        reason = failures[0].partition("\n")[0]
        raise MachineError(f"the model did not reach the viewer on port {port} ({reason})")


def _candidates(port: int | None) -> list[int]:
    if port is not None:
        return [_checked("port", str(port))]
    if os.environ.get("OCP_PORT"):
        return [_checked("OCP_PORT", os.environ["OCP_PORT"])]
    from ocp_viewer_core.state import get_ports

    try:
        registered = [int(text) for text in get_ports() if text.isdecimal()]
    except (OSError, RuntimeError):  # the registry takes a lock in a home that may be read-only
        registered = []
    # The registry does not say which viewer is the newest: VS Code writes it sorted by port.
    return list(dict.fromkeys([*sorted(registered, reverse=True), DEFAULT_PORT]))


def _checked(key: str, text: str) -> int:
    if not (text.strip().isdecimal() and 0 < int(text) < 65536):
        raise SpecError(key, f"{text[:20]!r} is no port number", f"use one such as {DEFAULT_PORT}")
    return int(text)


def _worth_logging(record: logging.LogRecord) -> bool:
    """Ctrl-C in the middle of a model, or a killed browser, drops a link: that is no fault."""
    from websockets.exceptions import ConnectionClosed

    return not (record.exc_info and isinstance(record.exc_info[1], ConnectionClosed))


class Standalone:
    """The viewer of the ocp-viewer package, served from a thread for as long as it is entered."""

    def __init__(self, port: int | None = None) -> None:
        from ocp_viewer.server import create_server

        wanted = 0 if port is None else _checked("port", str(port))
        try:
            self._viewer, self._server = create_server({"host": HOST, "port": wanted})
        except OSError as error:
            cause = f"cannot serve on {wanted} ({error.strerror})"
            raise SpecError("port", cause, "leave it out, and a free one is taken") from None
        self.port: int = self._server.socket.getsockname()[1]
        self.address = f"http://{HOST}:{self.port}/viewer"

    @property
    def page(self) -> object | None:
        """The browser page that is attached; a reload makes it another object."""
        return self._viewer.browser

    def __enter__(self) -> "Standalone":
        logging.getLogger("websockets.server").addFilter(_worth_logging)
        threading.Thread(target=self._server.serve_forever, daemon=True).start()
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        if (page := self._viewer.browser) is not None:
            page.close()  # its handler thread would otherwise keep the process alive
        self._server.shutdown()
