"""`geomgen build` as a user runs it, on a small pair, and what it leaves when it is cut short."""

import json
import os
import shutil
import signal
import subprocess
import sys
from collections import Counter

import pytest

SMALL = (
    'kind = "globoid"\ncenter_distance = 30\n[wheel]\nteeth = 20\n[output]\nmesh_tolerance = 0.05\n'
)
COMMAND = [sys.executable, "-m", "geomgen", "build"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def build(*arguments, **options):
    return subprocess.run(
        [*COMMAND, *arguments], capture_output=True, text=True, errors="replace", **options
    )


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def points(step):
    entities = b"".join(step.split()).split(b";")
    return Counter(entity.partition(b"=")[2] for entity in entities if b"CARTESIAN" in entity)


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    home = tmp_path_factory.mktemp("Zoë's Übung")
    (home / "petite vis.toml").write_text(SMALL)
    result = build("petite vis.toml", cwd=home)
    assert result.returncode == 0, result.stderr
    return result, home / "out" / "petite vis"


@pytest.fixture
def previous(first, tmp_path):
    return shutil.copytree(first[1], tmp_path / "déjà vu")


def test_the_files_the_progress_and_the_summary(first):
    result, folder = first
    parts = [
        f"{kind}/{part}.{kind}" for kind in ("step", "stl") for part in ("hob", "wheel", "worm")
    ]
    others = [".geomgen-files", "assembly.step", "report.html", "report.json", "spec.toml"]
    assert sorted(contents(folder)) == sorted(parts + others)
    assert "ratio 20:1" in result.stdout and len(result.stdout.splitlines()) == 4
    assert "mesh of wheel" in result.stderr
    assert all(line.startswith(("petite vis: ", "warning")) for line in result.stderr.splitlines())
    assert json.loads((folder / "report.json").read_text())["geometry"]["wheel"]["teeth"] == 20


def test_its_own_spec_rebuilds_the_same_from_a_script_without_a_guard(first, previous, tmp_path):
    script = tmp_path / "script.py"
    script.write_text("import sys, geomgen\nprint('once')\ngeomgen.build(*sys.argv[1:])")
    shutil.rmtree(previous / "step")
    (previous / "notes.txt").write_text("mine")
    ran = subprocess.run(
        [sys.executable, script, previous / "spec.toml", previous], capture_output=True
    )
    assert (ran.returncode, ran.stdout.split(), ran.stderr) == (0, [b"once"], b"")
    before, after = contents(first[1]), contents(previous)
    assert after.pop("notes.txt") == b"mine" and after.keys() == before.keys()
    for name in before:
        same = points if name.endswith(".step") else bytes
        assert same(before[name]) == same(after[name]), name


def broken_kernel(folder, code):
    (folder / "OCP.py").write_text(code)
    paths = [str(folder), *filter(None, [os.environ.get("PYTHONPATH")])]
    return os.environ | {"PYTHONPATH": os.pathsep.join(paths)}


NO_LIBGL = "raise ImportError('libGL.so.1: cannot open shared object file: No such file')"


@pytest.mark.parametrize(
    ("code", "exit_code", "said"),
    [(NO_LIBGL, 2, "apt install libgl1"), ("import os; os._exit(9)", 1, "ended with code 9")],
    ids=["no libGL", "crash"],
)
def test_a_broken_kernel_is_one_line(previous, tmp_path, code, exit_code, said):
    before = contents(previous)
    result = build(previous, "-o", previous, env=broken_kernel(tmp_path, code))
    lines = [line for line in result.stderr.splitlines() if not line.startswith("petite vis")]
    assert result.returncode == exit_code and len(lines) == 1 and said in lines[0]
    assert contents(previous) == before


def test_several_specs_as_meshes_only_need_no_kernel(previous, tmp_path):
    folder = previous.rename(tmp_path / "petite vis")
    (tmp_path / "other.toml").write_text(SMALL)
    specs = [folder, tmp_path / "other.toml"]
    result = build(
        *specs, "-o", tmp_path, "--format", "stl,GLB", env=broken_kernel(tmp_path, NO_LIBGL)
    )
    assert result.returncode == 0, result.stderr
    assert contents(folder).keys() == contents(tmp_path / "other").keys()
    assert {"assembly.glb", "stl/worm.stl"} <= contents(folder).keys()
    assert not (folder / "step").exists() and not (folder / "assembly.step").exists()


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interrupted_build_leaves_the_previous_one(previous, name):
    before = contents(previous)
    arguments = [previous, "-o", previous, "--set", "backlash=0.3"]
    with subprocess.Popen(
        [*COMMAND, *arguments],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert "boundary of" in process.stderr.readline()
        os.killpg(process.pid, getattr(signal, name))
        said = process.stderr.read()
    after = contents(previous)
    if name == "SIGKILL":
        after = {path: after[path] for path in after if not path.startswith(".geomgen-unfinished")}
    else:
        assert process.returncode == 130 and "Traceback" not in said
    assert after == before


@posix_only
def test_a_write_that_fails_half_way_leaves_the_previous_build(previous):
    import resource

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    before = contents(previous)
    result = build(previous, "-o", previous, "--set", "backlash=0.3", preexec_fn=small_disk)
    assert result.returncode == 2 and "cannot write to" in result.stderr.splitlines()[-1]
    assert contents(previous) == before


@pytest.mark.skipif(os.name != "posix" or os.geteuid() == 0, reason="root may write anywhere")
def test_a_read_only_folder(previous):
    before = contents(previous)
    previous.chmod(0o555)
    result = build(previous, "-o", previous)
    previous.chmod(0o755)
    assert result.returncode == 2 and "cannot write to" in result.stderr
    assert contents(previous) == before
