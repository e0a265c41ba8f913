"""`geomgen view` against the real standalone viewer, which each test starts on a free port."""

import http.server
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest
from browsing import assert_same_poses, chromium, drawn_poses, free_port, open_page, time_of
from typer.testing import CliRunner

import geomgen
from geomgen.check.measure import STEPS
from geomgen.check.motion import checked_turns
from geomgen.cli.main import app
from geomgen.export.colours import hex_colour
from geomgen.families.registry import read_design
from geomgen.model.exploded import exploded
from geomgen.model.key_frames import sample_motion
from geomgen.view.connection import Standalone, direct_link, find_viewer, viewer_settings
from geomgen.view.watch import Watcher

SCREW = {
    "kind": "roller-screw",
    "name": "<b>a.b/c</b>",
    "thread": {"pitch": 3},
    "screw": {"diameter": 24, "starts": 4, "length": 50},
    "roller": {"count": 3, "length": 24},
}
PAIR = 'kind = "globoid"\nname = "pair"\ncenter_distance = {}\n[wheel]\nteeth = 20\n'

# The page keeps its viewer to itself, so the test notes it when it draws.
NOTE_THE_VIEWER = """import("/static/js/three-cad-viewer.esm.js").then(({ Viewer }) => {
    const render = Viewer.prototype.render;
    Viewer.prototype.render = function (...given) {
        render.apply(this, given);
        window.viewer = this;
        window.shown = Object.keys(this.getStates());
    };
})"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(autouse=True)
def no_other_viewer(monkeypatch):
    monkeypatch.setenv("OCP_PORT", str(free_port()))


def test_the_viewer_gets_the_parts_and_moves_them_as_the_check_does(browser, monkeypatch):
    monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{free_port()}")
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    design = read_design(SCREW)
    with Standalone() as server:
        page, errors, _ = open_page(browser, server.address, script=NOTE_THE_VIEWER)
        while server.page is None:
            page.wait_for_timeout(50)
        geomgen.load(SCREW).view(animate=True, port=server.port)
        page.wait_for_function("window.viewer?.hasAnimation()")

        assert_same_poses(drawn_poses(page, "viewer"), design.pose(0.0))
        colours = page.evaluate(
            """Object.entries(viewer.rendered.nestedGroup.groups).filter(([, g]) => g.front)
            .map(([path, g]) => [path.split("/")[2], g.front.material.color.getHex()])"""
        )
        for name, colour in colours:
            wanted = hex_colour(design.parts[design.instances[name]].colour)
            assert list(colour.to_bytes(3)) == pytest.approx(list(bytes.fromhex(wanted[1:])), abs=1)
        assert page.locator(".tcv_cad_tree b").count() == 0

        frames = sample_motion(design)
        for turns in checked_turns(design, STEPS):
            share = time_of(frames, turns) / frames.times[-1]
            page.evaluate(f"viewer.animation.setRelativeTime({share}), viewer.animation.apply()")
            assert_same_poses(drawn_poses(page, "viewer"), design.pose(turns))
        assert errors == []
        page.close()


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_the_command_serves_cuts_explodes_and_follows_the_file(browser, tmp_path):
    file, port = tmp_path / "my pair.toml", free_port()
    file.write_text(PAIR.format(30))
    options = ["--standalone", "--port", str(port), "--watch", "--cut", "--explode"]
    command = subprocess.Popen(
        [sys.executable, "-m", "geomgen", "view", str(file), *options],
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"BROWSER": "true", "HOME": str(tmp_path)},
    )

    def wait_for(text):
        return next(line for line in command.stderr if text in line)

    def wait_for_the_wheel():
        design = read_design(file)
        y = exploded(design)["wheel"].apply(design.pose()["wheel"])[1, 3]
        assert y < -1.2 * design.spec.center_distance
        wheel = 'window.viewer?.rendered.nestedGroup.groups["/pair/wheel"]'
        page.wait_for_function(f"Math.abs({wheel}?.position.y - {y}) < 1e-6")

    try:
        address = f"http://127.0.0.1:{port}/viewer"
        wait_for(address)
        page, errors, _ = open_page(browser, address, script=NOTE_THE_VIEWER)
        wait_for_the_wheel()
        assert page.evaluate("viewer.renderer.localClippingEnabled")
        plane = page.evaluate("viewer.rendered.clipping.clipPlanes[0]")
        assert abs(plane["normal"]["x"]) == 1 and abs(plane["constant"]) < 0.05

        file.write_text(PAIR.format(-1))
        assert "line 3: center_distance" in wait_for("error")
        file.write_text(PAIR.format(40))
        wait_for_the_wheel()
        page.reload()
        wait_for_the_wheel()
        assert errors == []

        command.send_signal(signal.SIGINT)
        assert command.wait(60) == 0
        assert "Traceback" not in command.stderr.read()
        page.close()
    finally:
        command.kill()
        command.communicate()


def test_without_a_viewer_two_lines_say_how_to_get_one():
    port = free_port()
    result = CliRunner().invoke(app, ["view", "globoid", "--port", str(port)])
    first, second = result.output.splitlines()
    assert result.exit_code == 2
    assert str(port) in first and "VS Code" in first and "--standalone" in second


def test_another_program_on_the_port_is_no_viewer():
    server = http.server.HTTPServer(("127.0.0.1", 0), http.server.BaseHTTPRequestHandler)
    threading.Thread(target=server.handle_request, daemon=True).start()
    with server:
        with pytest.raises(geomgen.MachineError, match="no OCP CAD Viewer"):
            find_viewer(server.server_port)
        with pytest.raises(geomgen.SpecError, match="cannot serve"):
            Standalone(server.server_port)


def test_a_viewer_is_found_by_ocp_port_and_one_without_a_window_is_named(monkeypatch):
    with Standalone() as server:
        monkeypatch.setenv("OCP_PORT", str(server.port))
        assert find_viewer() == server.port
        with pytest.raises(geomgen.MachineError, match=server.address):
            geomgen.loads(PAIR.format(30)).view()


@pytest.mark.parametrize("port", [0, -1, 70_000])
def test_an_impossible_port_is_refused(port):
    with pytest.raises(geomgen.SpecError, match="no port number"):
        find_viewer(port)


def test_a_watcher_waits_for_a_save_that_replaces_the_file(tmp_path):
    file = tmp_path / "pair.toml"
    file.write_text(PAIR.format(30))
    watcher = Watcher(file, {"worm.hand": "left"})
    assert watcher.saved() is None
    file.unlink()
    assert watcher.saved() is None
    file.write_text(PAIR.format(100))
    unsettled, design, unchanged = watcher.saved(), watcher.saved(), watcher.saved()
    assert unsettled is None and unchanged is None
    assert (design.spec.center_distance, design.spec.worm.hand) == (100, "left")
    assert np.isclose(design.pose()["wheel"][1, 3], -100)


def test_a_template_cannot_be_watched():
    with pytest.raises(geomgen.SpecError, match="geomgen new globoid"):
        Watcher("globoid")


def test_a_link_that_breaks_off_logs_no_traceback(caplog):
    from websockets.sync.client import connect

    with Standalone() as server:
        with connect(f"ws://127.0.0.1:{server.port}", proxy=None) as link:
            link.close(1011)
        assert viewer_settings(server.port) is not None
    assert "Traceback" not in caplog.text


def test_a_message_that_does_not_arrive_is_an_error_every_time():
    from ocp_vscode.comms import send_command

    port = free_port()
    for _ in range(2):
        with pytest.raises(geomgen.MachineError, match="did not reach"), direct_link(port):
            send_command("config", port=port)


def test_of_several_viewers_the_highest_port_is_taken(monkeypatch):
    monkeypatch.delenv("OCP_PORT")
    with Standalone() as first, Standalone() as second:
        ports = sorted([first.port, second.port], reverse=True)
        monkeypatch.setattr("ocp_viewer_core.state.get_ports", lambda: list(map(str, ports)))
        assert find_viewer() == ports[0]
