"""`geomgen design`, started as a user would, on a free port of this computer."""

import http.client
import json
import signal
import subprocess
import sys
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import cadquery as cq
import psutil
import pytest
from browsing import chromium, open_page

import geomgen
from geomgen.families.registry import KINDS
from geomgen.spec.templates import template_files
from geomgen.spec.text import LARGEST_SPEC
from geomgen.spec.validation import all_keys
from geomgen.view.designer import jobs
from geomgen.view.designer.editing import edited
from geomgen.view.designer.form import forms

SPEC = """# My own pair
kind = "globoid"
name = "<img src=x onerror=alert(1)>"
center_distance = 30 mm # fits the housing

[Wheel]
teeth = 20  # keep it even
"""
READY = '#editor[data-figures="ready"][data-model="ready"]'
WHEEL_PLACE = """document.getElementById("scene").viewer.rendered.nestedGroup
    .groups["/model/wheel"].position.y"""


class Designer:
    def __init__(self, *arguments):
        command = [sys.executable, "-m", "geomgen", "design", "--no-browser", *map(str, arguments)]
        self.process = subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        )
        self.address = self.process.stdout.readline().strip()
        self.parts = urlsplit(self.address)

    def request(self, route, body=None, headers=None, root=None):
        link = http.client.HTTPConnection(self.parts.netloc, timeout=120)
        data = body if body is None or isinstance(body, bytes) else json.dumps(body)
        path = (self.parts.path if root is None else root) + route
        link.request("GET" if body is None else "POST", path, data, headers or {})
        response = link.getresponse()
        return response.status, response.read()

    def ask(self, route, **body):
        return json.loads(self.request(route, body)[1])

    def children(self):
        return psutil.Process(self.process.pid).children(recursive=True)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("designer") / "my pair.toml"
    path.write_text(SPEC)
    return path


@pytest.fixture(scope="module")
def designer(file):
    started = Designer(file)
    yield started
    started.process.terminate()
    started.process.communicate(timeout=60)


def test_a_user_changes_cures_saves_and_downloads(designer, file, tmp_path):
    with chromium() as browser:
        page, errors, requests = open_page(browser, designer.address, 1100, 750)
        page.wait_for_selector(READY)
        assert page.inner_text("#name") == "<img src=x onerror=alert(1)>"
        assert page.evaluate(WHEEL_PLACE) == -30
        section, diameter = page.inner_html("#section svg"), page.locator('[name="worm.diameter"]')
        assert float(diameter.get_attribute("placeholder")) == pytest.approx(30**0.875 / 1.47, 1e-4)

        for stop in ("restart", "save", "copy", "download"):
            page.keyboard.press("Tab")
            assert page.evaluate("document.activeElement.id") == stop
        for _ in range(8):
            if page.evaluate("document.activeElement.name") != "center_distance":
                page.keyboard.press("Tab")
        page.keyboard.insert_text("36")  # Tab has selected the old value.
        page.locator("#summary").get_by_text("36 mm", exact=True).wait_for()
        page.wait_for_selector(READY)
        assert page.evaluate(WHEEL_PLACE) == -36
        assert page.inner_html("#section svg") != section

        page.locator("summary", has_text="Wheel").press("Enter")
        page.fill('[name="wheel.bore"]', "55")
        cure = page.locator('.field:has([name="wheel.bore"])').get_by_role("button", name="Apply")
        cure.wait_for()
        assert page.evaluate(WHEEL_PLACE) == -36 and "36 mm" in page.inner_text("#summary")
        cure.press("Enter")
        page.wait_for_selector(READY)
        bore = float(page.input_value('[name="wheel.bore"]'))
        assert 30 < bore < 55 and cure.count() == 0

        page.keyboard.press("Control+s")
        page.get_by_text("Saved to my pair.toml").wait_for()
        saved = SPEC.replace("30 mm #", "36  #") + f"bore = {bore:g}\n"
        assert file.read_text() == saved

        with page.expect_download() as download:
            page.click("#download")
            page.get_by_text("Building: ").wait_for()
        zipfile.ZipFile(download.value.path()).extractall(tmp_path)
        assert not errors
        assert all(each.startswith((designer.address, "blob:", "data:")) for each in requests)
    wheel = cq.importers.importStep(str(tmp_path / "step" / "wheel.step")).val()
    assert wheel.isValid()
    assert wheel.Volume() == pytest.approx(geomgen.load(file).solid("wheel").Volume(), rel=1e-5)


def test_a_load_leads_to_specs_that_hold(designer):
    duty = {"force": "5 kN", "lead": "5", "stroke": "100", "life": "10"}
    first, *_ = designer.ask("size", duty=duty)["result"]
    assert geomgen.loads(first["text"]).report()["verdict"]["holds"]
    assert designer.ask("size", duty=duty | {"lead": "x"})["error"]["key"] == "lead"


@pytest.mark.parametrize(
    ("root", "headers"),
    [
        ("/", {}),
        ("/wrong/", {}),
        ("/%C3%A9/", {}),
        (None, {"Host": "example.test"}),
        (None, {"Origin": "http://example.test"}),
        (None, {"Origin": "null"}),
    ],
)
def test_a_stranger_is_refused(designer, file, root, headers):
    before = file.read_bytes()
    assert designer.request("", None, headers, root)[0] == 403
    assert designer.request("save", {"text": "a = 1"}, headers, root)[0] == 403
    assert file.read_bytes() == before


def test_no_request_names_a_file(designer, file):
    for route in ("../my%20pair.toml", "designer.html", "cancel-model", "build.zip/../../x"):
        assert designer.request(route)[0] in (403, 404)
    assert "error" in designer.ask("figures", text=str(file))


@pytest.mark.parametrize("route", ["edit", "figures", "model", "thumbnail", "save", "build"])
def test_every_request_has_the_specs_limits(designer, route):
    for size in (LARGEST_SPEC + 1, 5 * LARGEST_SPEC):
        answer = designer.ask(route, text="#" * size, typed={}, values={})
        assert "larger than 256 kB" in answer["error"]["text"]
    for body in (b"\xff", b"[" * 100_000, {"text": 3}, []):
        assert designer.request(route, body)[0] == 400


def test_a_file_that_changed_meanwhile_is_not_overwritten(designer, file):
    designer.request("")
    before = file.read_text()
    file.write_text(before + "# theirs\n")
    assert "another program" in designer.ask("save", text=SPEC)["error"]["text"]
    assert file.read_text().endswith("# theirs\n")
    file.write_text(before)


def test_a_newer_change_cancels_older_work(designer):
    slow = 'layout = "inverted"\nscrew.diameter = 30\noutput.mesh_tolerance = 0.0003\n'
    designer.ask("thumbnail", text=SPEC)
    with ThreadPoolExecutor() as pool:
        older = pool.submit(designer.ask, "model", text=slow)
        while not older.done():
            assert "error" not in designer.ask("thumbnail", text=SPEC)
    assert older.result() == {"superseded": True}
    assert len(designer.ask("thumbnail", text=SPEC)["result"]) == 2


def test_a_crash_is_a_message_and_ctrl_c_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    designer = Designer()
    designer.ask("thumbnail", text=SPEC)
    with ThreadPoolExecutor() as pool:
        lanes = designer.children()
        build = pool.submit(designer.request, "build", {"text": SPEC})
        while len(designer.children()) < len(lanes) + 2:
            assert not build.done()
        kernel = next(each for each in designer.children() if each.ppid() != designer.process.pid)
        for process in (kernel, *lanes):
            process.kill()
        assert "crashed" in json.loads(build.result()[1].splitlines()[-1])["error"]["text"]
        assert designer.ask("figures", text=SPEC)["result"]["title"]

        pool.submit(designer.request, "build", {"text": SPEC})
        while not any(each.ppid() != designer.process.pid for each in designer.children()):
            assert designer.process.poll() is None
        children = designer.children()
        designer.process.send_signal(signal.SIGINT)
        _, said = designer.process.communicate(timeout=60)
    assert designer.process.returncode == 0 and "Traceback" not in said
    # The kernel's process is no child of the designer's: it ends when it finds its pipe closed.
    _, alive = psutil.wait_procs(children, timeout=10)
    assert not alive and not list(tmp_path.iterdir())


def test_the_form_has_every_key_of_every_kind():
    for kind, fields in forms().items():
        keys = {key for key in all_keys(KINDS[kind]) if key.count(".") < 2} - {"format", "kind"}
        assert {field["key"] for field in fields} == keys
        assert all(field["meaning"] for field in fields)


@pytest.mark.parametrize("template", geomgen.templates())
def test_every_template_has_its_figures_and_section(template):
    shown = jobs.figures(template_files()[template].read_text("utf-8"))
    assert "Mass" in shown["summary"] and len(shown["section"]) >= 2
    json.dumps(shown, allow_nan=False)


@pytest.mark.parametrize(
    ("text", "changes", "expected"),
    [
        ("[a]\nb = 1 # why\n", {"top": 2, "a.b": 3}, {"top": 2, "a": {"b": 3}}),
        (
            "a.b = 1 # why\nc = 2\na.d = 3\n",
            {"a.e": 4, "a.d": None},
            {"a": {"b": 1, "e": 4}, "c": 2},
        ),
        ("a = { b = 1 } # why\n", {"a.c": [[1, 2]]}, {"a": {"b": 1, "c": [[1, 2]]}}),
        ("# why\n[A]\nflank-angle = 1\n", {"a.flank_angle": 2}, {"A": {"flank-angle": 2}}),
        (
            "# why\nc = 1\n",
            {"print": {}, "a.b": None, "d.e": 'x"\n'},
            {"c": 1, "print": {}, "d": {"e": 'x"\n'}},
        ),
        ('# why\nm.nut = "pla"\n', {"m.nut.e": 1}, {"m": {"nut": {"name": "pla", "e": 1}}}),
    ],
)
def test_an_edit_keeps_comments_and_the_other_keys(text, changes, expected):
    result = edited(text, changes)
    assert tomllib.loads(result) == expected and "# why" in result
