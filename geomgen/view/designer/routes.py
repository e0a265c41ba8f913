"""What the designer's page asks for. The page holds the spec's text, and sends it each time."""

import asyncio
import json
import shutil
from contextlib import aclosing, suppress
from pathlib import Path
from typing import Any

from aiohttp import web

from geomgen.errors import GeomgenError, SpecError
from geomgen.export.files import new_folder
from geomgen.families.registry import KINDS
from geomgen.report.page.document import render
from geomgen.report.page.scene import viewer_values
from geomgen.spec.reading import check_size, decoded, model_of
from geomgen.spec.templates import template_files, templates
from geomgen.spec.text import parse
from geomgen.view.designer import jobs
from geomgen.view.designer.archive import build_archive
from geomgen.view.designer.editing import edited, typed, typed_values
from geomgen.view.designer.form import duties, forms
from geomgen.view.designer.guards import described, fields
from geomgen.view.designer.lanes import Lane
from geomgen.view.designer.own_file import OwnFile


class Routes:
    def __init__(self, folder: Path, own: OwnFile | None) -> None:
        self._folder, self._own = folder, own
        self._building = asyncio.Lock()
        self.lanes = {name: Lane(folder / f"cancel-{name}") for name in ("figures", "model")}

    def under(self, root: str) -> list[web.RouteDef]:
        posts = (self.edit, self.read, self.figures, self.model, self.thumbnail, self.size)
        return [
            web.get(root, self.page),
            web.get(root + "build.zip", self.archive),
            *(web.post(root + each.__name__, each) for each in (*posts, self.save, self.build)),
        ]

    async def page(self, _: web.Request) -> web.Response:
        files, own = template_files(), self._own
        start = {
            "forms": forms(),
            "duties": duties(),
            "templates": [
                {"name": name, "about": about, "text": files[name].read_text("utf-8")}
                for name, about in templates().items()
            ],
            "own": own and {"name": own.path.name, "text": own.read(), "writable": own.writable},
        }
        text = render(
            "designer.html",
            Path(__file__).parent,
            name="geomgen designer",
            more_policy="; connect-src 'self'",
            scene=viewer_values(),
            start=start,
        )
        return web.Response(text=text, content_type="text/html")

    async def edit(self, request: web.Request) -> web.Response:
        """`typed` holds the texts of fields, and `values` a cure."""
        text, entered, values = await fields(request, text=str, typed=dict, values=dict)
        changes = {key: typed(key, str(each)) for key, each in entered.items()} | values
        return web.json_response(await asyncio.to_thread(_document, text, changes))

    async def read(self, request: web.Request) -> web.Response:
        """The bytes of a file that the user chose in the browser."""
        return web.json_response({"text": decoded(await request.read())[0]})

    async def figures(self, request: web.Request) -> web.Response:
        return await self._answer("figures", jobs.figures, *await fields(request, text=str))

    async def model(self, request: web.Request) -> web.Response:
        return await self._answer("model", jobs.model, *await fields(request, text=str))

    async def thumbnail(self, request: web.Request) -> web.Response:
        return await self._answer("model", jobs.thumbnail, *await fields(request, text=str))

    async def size(self, request: web.Request) -> web.Response:
        return await self._answer("figures", jobs.candidates, *await fields(request, duty=dict))

    async def save(self, request: web.Request) -> web.Response:
        (text,) = await fields(request, text=str)
        if self._own is None:
            raise SpecError("spec", "no file was named on the command line", "save a copy")
        self._own.save(text)
        return web.json_response({"saved": self._own.path.name})

    async def build(self, request: web.Request) -> web.StreamResponse:
        """A line of JSON for each step, and one for the end."""
        (text,) = await fields(request, text=str)
        check_size(len(text))
        response = web.StreamResponse(headers={"Content-Type": "application/x-ndjson"})
        await response.prepare(request)

        async def say(message: dict[str, Any]) -> None:
            await response.write(json.dumps(message).encode() + b"\n")

        async with self._building:
            folder = new_folder(self._folder, "build-")
            with suppress(ConnectionError):  # The page was closed, which ends the build.
                try:
                    async with aclosing(build_archive(text, folder)) as steps:
                        async for step in steps:
                            await say({"step": step})
                    (folder / "build.zip").replace(self._folder / "build.zip")
                    await say({"done": True})
                except (GeomgenError, OSError) as error:
                    await say(described(error))
            shutil.rmtree(folder, ignore_errors=True)
        return response

    async def archive(self, _: web.Request) -> web.StreamResponse:
        return web.FileResponse(self._folder / "build.zip")

    async def _answer(self, lane: str, work: Any, argument: Any) -> web.Response:
        return web.json_response({"result": await self.lanes[lane].run(work, argument)})


def _document(text: str, changes: dict[str, Any]) -> dict[str, Any]:
    text = edited(text, changes)
    kind = model_of(KINDS, parse(text)).model_fields["kind"].default
    return {"text": text, "kind": kind, "typed": typed_values(text)}
