"""Headless Chromium, for the tests of the report page and of the viewer."""

import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager

import numpy as np
import pytest
from playwright.sync_api import sync_playwright

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--enable-unsafe-swiftshader",
    "--use-angle=swiftshader",
]

_MATRICES = """viewer => {
    const { groups, rootGroup } = viewer.rendered.nestedGroup;
    rootGroup.updateMatrixWorld(true);
    const fromWorld = rootGroup.matrixWorld.clone().invert();
    const parts = Object.entries(groups).filter(([, group]) => group.front);
    const placement = (part) => fromWorld.clone().multiply(part.matrixWorld).elements;
    return parts.map(([path, part]) => [path, placement(part)]);
}"""


def program(*names):
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.skip(f"{names[0]} is not installed")
    return path


@contextmanager
def chromium():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield browser
        browser.close()


def open_page(browser, address, width=700, height=500, script=None):
    """The page, and lists that fill with its errors and with the addresses that it asks for."""
    page = browser.new_page(viewport={"width": width, "height": height})
    page.set_default_timeout(120_000)
    errors, requests = [], []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("request", lambda request: requests.append(request.url))
    if script:
        page.add_init_script(script)
    page.goto(address)
    return page, errors, requests


def drawn_poses(page, viewer):
    """Each drawn part's 4×4 placement, from the scene graph of the three-cad-viewer `viewer`."""
    matrices = page.evaluate(f"({_MATRICES})({viewer})")
    return {path.split("/")[2]: np.reshape(each, (4, 4)).T for path, each in matrices}


def assert_same_poses(found, expected):
    """Within what interpolation between key frames costs: 2e-4 of an orbit's radius."""
    assert found.keys() == expected.keys()
    for name, pose in expected.items():
        reach = 2e-4 * np.hypot(*pose[:2, 3]) + 2e-4
        np.testing.assert_allclose(found[name][:3, :3], pose[:3, :3], atol=1e-4, err_msg=name)
        np.testing.assert_allclose(found[name][:3, 3], pose[:3, 3], atol=reach, err_msg=name)


def time_of(frames, turns):
    """When the animation first passes so many turns of the input."""
    before, after = frames.turns[:-1], frames.turns[1:]
    index = np.flatnonzero((before - turns) * (after - turns) <= 1e-18)[0]
    share = (turns - before[index]) / (after[index] - before[index])
    return float(frames.times[index] + share * (frames.times[index + 1] - frames.times[index]))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running_designer(*arguments):
    """The address of `geomgen design`, for as long as it is entered."""
    command = [sys.executable, "-m", "geomgen", "design", "--no-browser", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()
