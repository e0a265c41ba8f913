"""Showing a design in the OCP CAD Viewer."""

import contextlib
import io
import re
import time
import webbrowser
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from geomgen.building.solids import Solids
from geomgen.cad.kernel import load_kernel
from geomgen.errors import GeomgenError, MachineError
from geomgen.families.registry import warnings_of
from geomgen.model.design import Design
from geomgen.model.exploded import Apart, bounds, exploded, is_in_stand
from geomgen.model.key_frames import quaternions, sample_motion
from geomgen.view.connection import HOST, Standalone, direct_link, find_viewer, viewer_settings
from geomgen.view.watch import Watcher

POLL = 0.2
"""Seconds between looks at the spec file and at the browser."""


def view(
    design: Design,
    *,
    animate: bool = False,
    cut: bool = False,
    explode: bool = False,
    port: int | None = None,
    standalone: bool = False,
    watcher: Watcher | None = None,
    say: Callable[[str], None] = print,
) -> None:
    """Show the assembly. With a viewer of its own, or a file to watch, it runs until Ctrl-C."""
    with contextlib.ExitStack() as stack:
        server = None
        if standalone:
            load_kernel()  # the server measures with it
            server = stack.enter_context(Standalone(port))
            say(f"The viewer is at {server.address}; Ctrl-C stops it.")
            webbrowser.open(server.address)
        port = server.port if server else find_viewer(port)

        def prepare(design: Design) -> "Showing":
            say(f"Building {design.spec.name}")
            for warning in warnings_of(design):
                say(f"warning: {warning}")
            return Showing(design, animate, cut, explode)

        def send(showing: "Showing", keep_camera: bool = False) -> None:
            showing.send(port, keep_camera)
            hint = "; press the play button at the lower right of the viewer" if animate else ""
            say(f"Showing {showing.design.spec.name} on port {port}{hint}.")

        showing = prepare(design)
        if not server:
            send(showing)
        if watcher:
            say(f"Watching {watcher.path}; Ctrl-C stops.")
        served = None
        with contextlib.suppress(KeyboardInterrupt):
            while server or watcher:
                try:
                    if server and server.page not in (None, served):
                        served = server.page
                        time.sleep(POLL)  # the page draws its logo just after it connects
                        send(showing)
                    if watcher and (saved := watcher.saved()):
                        showing = prepare(saved)
                        if not server or server.page:
                            send(showing, keep_camera=True)
                except GeomgenError as error:  # the last good model stays, and the next save counts
                    say(f"error: {error}")
                time.sleep(POLL)


class Showing:
    """A design's solids, placed, and the tracks that move them."""

    def __init__(self, design: Design, animate: bool, cut: bool, explode: bool) -> None:
        self.design = design
        apart = exploded(design) if explode else dict.fromkeys(design.instances, Apart())
        shown = (name for name in design.instances if not (explode and is_in_stand(design, name)))
        rest = design.pose(0.0)
        poses = {name: apart[name].apply(rest[name]) for name in shown}
        # The viewer reads a name as HTML and as the path of a track, so only plain signs pass.
        self.name = re.sub(r"[^\w-]+", "_", design.spec.name or design.spec.kind)
        self.name += "_assembly" * (self.name in poses)
        self.assembly = Solids(design).assembly(poses, self.name)
        self.tracks = (
            [each for each in _tracks(design, apart) if each[0] in poses] if animate else []
        )
        self.options: dict[str, Any] = {"tab": "tree"}
        if cut:
            # At x = 0, which holds the axis and halves a wheel. The slider counts from the middle.
            middle = float(bounds(design, poses)[:, 0].mean())
            self.options = {"tab": "clip", "clip_slider_0": -middle, "clip_object_colors": True}

    def send(self, port: int, keep_camera: bool) -> None:
        import ocp_vscode

        find_viewer(port)  # it may have been closed while the parts were built
        with direct_link(port), contextlib.redirect_stdout(io.StringIO()):
            ocp_vscode.set_port(port, HOST)
            ocp_vscode.ignore_camera_warnings()
            ocp_vscode.show(
                self.assembly,
                progress=None,
                reset_camera=ocp_vscode.Camera.KEEP if keep_camera else ocp_vscode.Camera.RESET,
                **self.options,
            )
            if self.tracks:
                animation = ocp_vscode.Animation()
                for instance, *track in self.tracks:
                    animation.add_track(f"/{self.name}/{instance}", *track)
                animation.animate(speed=1)
        if (viewer_settings(port) or {}).get("_splash"):
            raise MachineError(f"the viewer has no window; open http://{HOST}:{port}/viewer first")


def _tracks(design: Design, apart: Mapping[str, Apart]) -> list[tuple[str, str, list, list]]:
    """Instance, action, times and values. The viewer adds them to the pose at rest, the first."""
    frames = sample_motion(design)
    times = frames.times.tolist()
    found = []
    for name, together in frames.poses.items():
        poses = apart[name].apply(together)
        found.append((name, "t", times, (poses[:, :3, 3] - poses[0][:3, 3]).tolist()))
        found.append((name, "q", times, quaternions(np.linalg.inv(poses[0]) @ poses).tolist()))
    return found
