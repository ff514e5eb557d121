"""Where output goes: whole or not at all, and into the very file that was named."""

import errno
import os
import shutil
import signal
import stat
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pytest

from crossedvertex._cli import output
from platforms import needs_dev_full, needs_proc
from support import assert_refused, assert_rows_accurate, attempt

LONG_WORK = ["table", "--from", "-9", "--to", "9", "--points", "1e9"]


def test_a_failed_run_leaves_the_output_as_it_was(cli, tmp_path):
    (tmp_path / "in").write_text("1\n" * 9000 + "oops\n")
    (tmp_path / "out").write_text("precious")
    assert_refused(cli("eval", "--input", "in", "--output", "out"), "in, line 9001")
    assert (tmp_path / "out").read_text() == "precious"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in", "out"]


def test_replacing_keeps_links_and_permissions(cli, tmp_path):
    (tmp_path / "data").write_text("-5\n")
    (tmp_path / "data").chmod(0o640)
    (tmp_path / "link").symlink_to("data")
    cli("eval", -5, "--output", "link")
    assert_rows_accurate((tmp_path / "data").read_text())
    assert stat.S_IMODE((tmp_path / "data").stat().st_mode) == 0o640


def is_writing_in(folder, pid):
    with suppress(OSError):
        return any(
            str(folder) in str(link.readlink()) and link.stat().st_size for link in Path(f"/proc/{pid}/fd").iterdir()
        )
    return False


@needs_proc
@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_run_leaves_the_output_as_it_was(command, tmp_path, interruption):
    (tmp_path / "out").write_text("precious")
    with subprocess.Popen(
        [*command, *LONG_WORK, "--output", "out"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background would pass on an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not is_writing_in(tmp_path, process.pid):
            time.sleep(0.02)
        process.send_signal(interruption)
        message = process.communicate()[1]
    assert interruption == signal.SIGKILL or (process.returncode, message) == (130, "crossedvertex: interrupted\n")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "precious")]


@pytest.mark.parametrize("name", ["in", "soft", "hard", "./in"])
def test_the_input_is_not_the_output(cli, command, tmp_path, name):
    (tmp_path / "in").write_text("-5\n")
    (tmp_path / "soft").symlink_to("in")
    (tmp_path / "hard").hardlink_to(tmp_path / "in")
    assert_refused(cli("eval", "--input", "in", "--output", name), "input file itself")
    assert_refused(
        attempt("sh", "-c", f'"$@" eval --input - <in >>{name}', "sh", *command, cwd=tmp_path), "input file itself"
    )
    assert (tmp_path / "in").read_text() == "-5\n"


@pytest.fixture(params=["eval", "run", "Fortran"])
def write(request, command, made, tmp_path):
    """Writes the values at -5 to a file, within a line of shell script."""
    program = {"eval": [*command, "eval", -5, "--output"], "run": [*command, "run", -5], "Fortran": [made / "run", -5]}
    return lambda script: attempt("sh", "-c", script, "sh", *program[request.param], cwd=tmp_path)


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1"])
def test_a_log_is_appended_to(write, tmp_path, name):
    (tmp_path / "log").write_text("precious\n")
    assert write(f'"$@" {name} >>log').returncode == 0
    assert (tmp_path / "log").read_text().startswith("precious\n#")


@pytest.mark.parametrize("old", ["short", "long" * 999])
def test_hard_links_are_kept(write, tmp_path, old):
    (tmp_path / "out").write_text(old)
    (tmp_path / "twin").hardlink_to(tmp_path / "out")
    write('"$@" out && "$@" new')
    assert (tmp_path / "twin").read_text() == (tmp_path / "new").read_text() != ""


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_the_owner_is_kept(write, tmp_path):
    (tmp_path / "out").write_text("old")
    os.chown(tmp_path / "out", 1234, 5678)
    assert write('"$@" out').returncode == 0
    assert ((tmp_path / "out").stat().st_uid, (tmp_path / "out").stat().st_gid) == (1234, 5678)


def test_a_writable_file_in_a_read_only_folder(write, tmp_path):
    if os.geteuid() == 0 and not shutil.which("setpriv"):
        pytest.skip("without setpriv, root is not held to permissions")
    (tmp_path / "closed").mkdir()
    (tmp_path / "closed" / "out").write_text("old")
    (tmp_path / "closed").chmod(0o555)
    # Without this capability, root is held to the permissions too.
    as_user = "setpriv --bounding-set=-dac_override " * (os.geteuid() == 0)
    assert write(f'{as_user}"$@" closed/new').returncode == 1
    assert write(f'{as_user}"$@" closed/out').returncode == 0
    assert (tmp_path / "closed" / "out").read_text().startswith("#")


@pytest.mark.parametrize("old", [None, "precious", "long" * 999])
def test_a_write_that_fails_changes_nothing(write, tmp_path, old):
    (tmp_path / "link").symlink_to("out")
    if old:
        (tmp_path / "out").write_text(old)
    assert_refused(write('ulimit -f 0; exec "$@" link'), "cannot write")
    assert {path.name: path.read_text() for path in tmp_path.iterdir() if path.name != "link"} == (
        {"out": old} if old else {}
    )


def test_no_room_to_overwrite_loses_nothing(cli, tmp_path, monkeypatch):
    (tmp_path / "out").write_text("precious")
    (tmp_path / "twin").hardlink_to(tmp_path / "out")
    pwrite = os.pwrite

    def nearly_full(descriptor, data, offset):
        if offset >= 20:
            raise OSError(errno.ENOSPC, "No space left on device")
        return pwrite(descriptor, data[: 20 - offset], offset)

    monkeypatch.setattr(output.os, "pwrite", nearly_full)
    assert_refused(cli("eval", -5, "--output", "out"), "No space")
    assert (tmp_path / "out").read_text() == "precious"


@needs_dev_full
def test_a_full_screen_fails_run_and_keeps_the_file(command, made, tmp_path):
    (tmp_path / "out").write_text("precious")
    for program in ([made / "run"], [*command, "run"]):
        assert_refused(attempt("sh", "-c", '"$@" -5 out >/dev/full', "sh", *program, cwd=tmp_path), "No space")
        assert (tmp_path / "out").read_text() == "precious"
