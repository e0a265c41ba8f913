"""Serving the designer on the loopback address until Ctrl-C."""

import asyncio
import secrets
import socket
import tempfile
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Thread

from aiohttp import web

from geomgen.errors import GeomgenError, SpecError
from geomgen.view.connection import HOST
from geomgen.view.designer import jobs
from geomgen.view.designer.guards import HEADERS, LARGEST_REQUEST, gate
from geomgen.view.designer.lanes import Lane
from geomgen.view.designer.own_file import OwnFile
from geomgen.view.designer.routes import Routes


def serve(source: str | None, port: int | None, browser: bool, say: Callable[[str], None]) -> None:
    own = OwnFile(source) if source else None
    try:
        listener = socket.create_server((HOST, port or 0))
    except OSError as error:
        cause = f"cannot serve on {port} ({error.strerror})"
        raise SpecError("--port", cause, "leave it out, and a free one is taken") from None
    host, token = f"{HOST}:{listener.getsockname()[1]}", secrets.token_urlsafe(16)

    def announce(_: str) -> None:
        address = f"http://{host}/{token}/"
        say(address)
        if browser:  # Some browsers return only when they are closed.
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    with listener, tempfile.TemporaryDirectory(prefix="geomgen-") as folder:
        routes = Routes(Path(folder), own)
        application = web.Application(
            middlewares=[gate(host, token)], client_max_size=LARGEST_REQUEST
        )
        application.add_routes(routes.under(f"/{token}/"))
        warming: list[asyncio.Task[None]] = []  # A task that nothing holds may be collected.

        async def add_headers(_: web.Request, response: web.StreamResponse) -> None:
            response.headers.update(HEADERS)

        async def warm(_: web.Application) -> None:
            warming.extend(asyncio.create_task(_warm(lane)) for lane in routes.lanes.values())

        async def stop(_: web.Application) -> None:
            for lane in routes.lanes.values():
                lane.stop()

        application.on_response_prepare.append(add_headers)
        application.on_startup.append(warm)
        application.on_shutdown.append(stop)
        web.run_app(
            application, sock=listener, print=announce, access_log=None, shutdown_timeout=0.1
        )


async def _warm(lane: Lane) -> None:
    """The lane loads its modules while the browser starts."""
    with suppress(GeomgenError):
        await lane.run(jobs.load_families)
