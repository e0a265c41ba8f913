"""What keeps the designer its user's alone, and turns errors into answers."""

import secrets
from collections.abc import Awaitable, Callable
from typing import Any

from aiohttp import web

from geomgen.errors import GeomgenError, SpecError
from geomgen.spec.text import LARGEST_SPEC
from geomgen.view.designer.lanes import Superseded

LARGEST_REQUEST = 4 * LARGEST_SPEC
"""Bytes: a spec grows as JSON. Its own limit is held when it is read."""
HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}

Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]


def gate(host: str, token: str) -> Any:
    """Another Host is a name that was pointed at this computer; another Origin is another site."""

    @web.middleware
    async def admit(request: web.Request, handler: Handler) -> web.StreamResponse:
        given = request.path.split("/")[1] if request.path.startswith("/") else ""
        if not (
            request.headers.get("Host") == host
            and request.headers.get("Origin", f"http://{host}") == f"http://{host}"
            and secrets.compare_digest(given.encode(errors="replace"), token.encode())
        ):
            raise web.HTTPForbidden(text="Open the whole address that `geomgen design` printed.")
        try:
            return await handler(request)
        except Superseded:
            return web.json_response({"superseded": True})
        except web.HTTPRequestEntityTooLarge:
            cause = f"is larger than {LARGEST_SPEC // 1000} kB"
            return web.json_response(described(SpecError("spec", cause, "shorten it")), status=413)
        except web.HTTPException:
            raise
        except (GeomgenError, OSError, MemoryError, RuntimeError) as error:
            return web.json_response(described(error))

    return admit


def described(error: BaseException) -> dict[str, Any]:
    if isinstance(error, SpecError):
        return {"error": {"key": error.key, "text": str(error), "cure": error.cure}}
    # Of a traceback from another process, only the last line says something to a user.
    return {"error": {"key": "", "text": str(error).strip().rpartition("\n")[2] or repr(error)}}


async def fields(request: web.Request, **types: type) -> list[Any]:
    """The named members of a JSON object, each of its type."""
    try:
        body = await request.json()
    except (ValueError, LookupError, RecursionError):
        body = None
    if not isinstance(body, dict) or not all(isinstance(body.get(n), t) for n, t in types.items()):
        raise web.HTTPBadRequest(text=f"Send a JSON object with {', '.join(types)}.")
    return [body[name] for name in types]
