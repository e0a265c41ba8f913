"""The build folder keeps the previous build whole, and other people's files alone."""

import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from geomgen.building.folder import MANIFEST, STAGING, default_folder, staged
from geomgen.errors import MachineError, SpecError

FIRST = {"report.json": "1", "stl/nut.stl": "1", "dxf/nut.dxf": "1"}
SECOND = {"report.json": "2", "stl/nut.stl": "2", "step/nut.step": "2"}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def publish(folder, files):
    with staged(folder) as staging:
        write(staging.path, files)
        return staging.publish()


def visible(folder):
    files = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
    return {name: path.read_text() for name, path in files.items() if name[0] != "."}


def everything(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_a_rebuild_removes_its_own_stale_files_only(tmp_path):
    mine = {"notes.txt": "mine", "stl/bracket.stl": "mine"}
    publish(tmp_path, FIRST)
    write(tmp_path, mine)
    assert publish(tmp_path, SECOND) == [tmp_path / name for name in sorted(SECOND)]
    assert visible(tmp_path) == SECOND | mine
    assert not (tmp_path / "dxf").exists() and not (tmp_path / STAGING).exists()


def test_a_file_of_the_user_is_not_replaced(tmp_path):
    write(tmp_path, {"report.json": "mine"})
    with pytest.raises(SpecError, match="report.json"):
        publish(tmp_path, FIRST)
    assert everything(tmp_path) == {tmp_path / "report.json": b"mine"}


def test_a_damaged_manifest_reaches_nothing_outside(tmp_path):
    write(tmp_path, {"keep": "mine", f"build/{MANIFEST}": f"../keep\n{tmp_path / 'keep'}\n\n"})
    publish(tmp_path / "build", FIRST)
    assert (tmp_path / "keep").read_text() == "mine"


def test_a_failed_first_build_leaves_no_folder(tmp_path):
    with pytest.raises(KeyboardInterrupt), staged(tmp_path / "out" / "new") as staging:
        write(staging.path, FIRST)
        raise KeyboardInterrupt
    assert not everything(tmp_path)


@pytest.mark.parametrize("links", [True, False])
@pytest.mark.parametrize("failing", range(5))
def test_a_failure_at_any_rename_restores_the_previous_build(tmp_path, monkeypatch, failing, links):
    publish(tmp_path, FIRST)
    before, replace, calls = everything(tmp_path), Path.replace, iter(range(99))

    def flaky(source, target):
        if next(calls) == failing:
            raise OSError(errno.ENOSPC, "No space left on device")
        return replace(source, target)

    def no_link(*_):
        raise OSError(errno.EPERM, "FAT has no links")

    monkeypatch.setattr(Path, "replace", flaky)
    if not links:
        monkeypatch.setattr(os, "link", no_link)
    with pytest.raises(MachineError, match="No space left.*free some space"):
        publish(tmp_path, SECOND)
    assert everything(tmp_path) == before


def test_ctrl_c_among_the_renames_waits_for_the_last(tmp_path, monkeypatch):
    publish(tmp_path, FIRST)
    replace = Path.replace

    def interrupted(source, target):
        signal.raise_signal(signal.SIGINT)
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        publish(tmp_path, SECOND)
    assert visible(tmp_path) == SECOND


def test_a_running_build_is_left_alone_and_a_killed_one_is_cleared(tmp_path):
    publish(tmp_path, FIRST)
    script = (
        "import sys, pathlib; from geomgen.building.folder import staged\n"
        "with staged(pathlib.Path(sys.argv[1])) as staging:\n"
        "    (staging.path / 'report.json').write_text('half'); print(flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, tmp_path], **pipes) as other:
        other.stdout.readline()
        with pytest.raises(MachineError, match="another build"):
            publish(tmp_path, SECOND)
        other.kill()
    assert visible(tmp_path) == FIRST
    publish(tmp_path, SECOND)
    assert visible(tmp_path) == SECOND and not (tmp_path / STAGING).exists()


def test_a_file_in_place_of_the_folder(tmp_path):
    write(tmp_path, {"out": "mine"})
    with pytest.raises(MachineError, match="cannot write to"):
        publish(tmp_path / "out", FIRST)
    assert visible(tmp_path) == {"out": "mine"}


@pytest.mark.parametrize(
    ("name", "folder"),
    [
        ("vis à rouleaux 19.5", "vis à rouleaux 19.5"),
        ("<script>", "_script_"),
        ("../up", "_up"),
        ("..", "design"),
        ("NUL", "_NUL"),
    ],
)
def test_any_name_gives_one_folder_under_out(name, folder):
    assert default_folder(name) == Path("out", folder)


def test_a_copied_spec_does_not_make_the_other_files_geomgens(tmp_path):
    write(tmp_path, {"spec.toml": "# Written by geomgen 0.1.0", "assembly.step": "mine"})
    before = everything(tmp_path)
    with pytest.raises(SpecError, match="holds assembly.step"):
        publish(tmp_path, {"spec.toml": "new", "assembly.step": "new"})
    assert everything(tmp_path) == before


def test_drafts_are_not_private_to_their_owner(tmp_path):
    (tmp_path / "usual").mkdir()
    with staged(tmp_path) as staging:
        assert staging.path.parent.stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_a_file_that_a_windows_program_holds_open_is_named(tmp_path, monkeypatch):
    publish(tmp_path, {"a.step": "old", "b.step": "old"})
    replace = Path.replace

    def held(source, target):
        if Path(target) == tmp_path / "b.step":
            error = PermissionError(errno.EACCES, "in use", str(source), None, str(target))
            error.winerror = 32
            raise error
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held)
    with pytest.raises(MachineError, match=r"b\.step: it is open in another program"):
        publish(tmp_path, {"a.step": "new", "b.step": "new"})
    assert visible(tmp_path) == {"a.step": "old", "b.step": "old"}
