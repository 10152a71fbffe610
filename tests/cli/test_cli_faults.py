"""The machine's faults and the program's own. None may look like a verdict on the wall."""

import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from retwall.compiled import cache
from tests.consoles import MAIN, OWN_CONSOLE, press_ctrl_c


def failing(error):
    def fail(*arguments, **options):
        raise error

    return fail


@pytest.mark.parametrize("error", [ZeroDivisionError(), MemoryError(), EOFError(), RecursionError()])
def test_a_fault_of_the_program_exits_3(error, retwall, monkeypatch):
    monkeypatch.setattr("retwall.analysis.check", failing(error))
    ran = retwall("check", "wall.toml", "wall.toml", "--json")
    assert ran.status == 3 and "no verdict" in ran.err
    assert [json.loads(line)["passes"] for line in ran.out.splitlines()] == [None, None]
    monkeypatch.setattr("retwall.cli.schema.json_schema", failing(error))
    assert retwall("schema").status == 3


def test_a_broken_installation_exits_3(retwall, monkeypatch):
    monkeypatch.setitem(sys.modules, "retwall.cli.application", None)
    assert retwall("check", "wall.toml").status == 3


def test_a_full_disk_keeps_the_old_files_and_still_shows_the_result(retwall, monkeypatch):
    retwall("check", "wall.toml", "--out", "out")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    monkeypatch.setattr(os, "fsync", failing(OSError(errno.ENOSPC, "No space left on device")))
    ran = retwall("check", "wall.toml", "--out", "out", "--set", "title=New")
    assert ran.status == 2 and "PASSES" in ran.out
    assert ran.err.startswith(f"{Path('out/result.json')}: No space left on device. Free some space")
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before
    assert retwall("init").status == 2
    assert not Path("case.toml").exists()


@pytest.mark.parametrize("command", ["optimize", "reliability"])
def test_a_folder_that_cannot_be_written_is_refused_before_the_work(command, retwall, monkeypatch):
    ran = retwall(command, "wall.toml", "--out", "wall.toml/results")
    assert (ran.status, ran.out) == (2, "") and ran.err.startswith("wall.toml: Not a directory.")
    monkeypatch.setattr(os, "access", lambda path, mode: not mode & os.W_OK)  # root ignores real permissions
    ran = retwall(command, "wall.toml")
    assert (ran.status, ran.out) == (2, "") and "Permission denied" in ran.err


@pytest.mark.parametrize("arguments", [("check", "wall.toml", "--out", "out"), ("--help",)])
def test_a_closed_pipe_is_quiet_and_loses_no_file(arguments, process):
    reader, writer = os.pipe()
    os.close(reader)
    child = process(*arguments, stdout=writer)
    os.close(writer)
    assert (child.communicate()[1], child.returncode) == (b"", 141)
    assert Path("out/summary.md").exists() == ("--out" in arguments)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_streams_on_a_full_disk(process):
    with open("/dev/full", "wb") as full:
        output = process("check", "wall.toml", "--json", stdout=full)
        errors = process("check", "absent.toml", stderr=full)
    assert output.communicate()[1].startswith(b"No space left on device.")
    assert (output.returncode, errors.wait()) == (2, 2)


def test_ctrl_c_stops_compiled_work(process):
    endless = ("--set", "reliability.samples=1e11")
    child = process(
        "reliability", "wall.toml", *endless, python=("-X", "importtime", "-c", MAIN), **OWN_CONSOLE
    )
    next(line for line in child.stderr if line.rstrip().endswith(b"futures.thread"))  # the work starts
    with pytest.raises(subprocess.TimeoutExpired):
        child.wait(0.3)
    press_ctrl_c(child)
    out, err = child.communicate(timeout=60)
    assert (child.returncode, out) == (130, b"")
    assert b"Interrupted." in err and b"Traceback" not in err
    assert not Path("results").exists()


def test_ctrl_c_while_a_class_is_being_made(tmp_path):
    (tmp_path / "late.py").write_text(
        "from retwall.cli import application, main\n"
        "application.dispatch = lambda _: exec('raise KeyboardInterrupt')\n"
        "main()\n"
    )
    assert subprocess.run([sys.executable, "-m", "late"], cwd=tmp_path, check=False).returncode == 130


def test_two_first_runs_at_once_mend_a_damaged_cache(retwall, process, folder, monkeypatch, no_plots):
    retwall("init", "polyline")
    arguments = ("reliability", "--json", "--set", "reliability.samples=10000")
    expected = retwall(*arguments).out.encode()
    face = "retwall.kinds.polyline.kernel.assess_polyline"
    sound = {unit: cache.read(unit) for unit in ("sampler", face)}
    monkeypatch.setenv("RETWALL_CACHE_DIR", str(folder / "cache"))
    for unit, code in sound.items():
        cache.write(unit, code)
    (damaged,) = (folder / "cache").glob("polyline-*")
    damaged.write_bytes(damaged.read_bytes()[:-100])
    # A home that is a file cannot be written to, even by root.
    homeless = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"), str(folder / "wall.toml"))
    children = [process(*arguments), process(*arguments, env=homeless)]
    (first, told), (second, also_told) = (child.communicate() for child in children)
    assert [child.returncode for child in children] == [0, 0]
    assert first.splitlines() == second.splitlines() == expected.splitlines()
    assert b"Compiling kernels for this machine (polyline)" in told + also_told
    assert cache.read(face) is not None


def test_kernels_are_kept_elsewhere_if_the_cache_cannot_be_written(folder, monkeypatch):
    monkeypatch.setenv("RETWALL_CACHE_DIR", str(folder / "wall.toml" / "cache"))
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    assert cache.write("search", b"code")
    assert cache.read("search") == b"code"


@pytest.mark.parametrize(
    ("command", "unwanted"),
    [("check", {"numba", "numpy", "scipy", "llvmlite", "pint"}), ("optimize", {"numba", "matplotlib"})],
)
def test_heavy_libraries_stay_out(command, unwanted, process):
    child = process(command, "wall.toml", "--out", "out", python=("-X", "importtime", "-m", "retwall"))
    imported = {line.rpartition("|")[2].strip() for line in child.communicate()[1].decode().splitlines()}
    assert child.returncode == 0 and "pydantic" in imported
    assert not imported & unwanted
