import errno
import io
import json
import os
import subprocess
import sys

import pytest

from bbalg.cli import main, streams

ROW = {"l": 3, "m": 3, "a": "1+x", "b": "1+y"}
CODE = ("3", "3", "1+x", "1+y")


@pytest.fixture
def start(tmp_path):
    """Run the command in a process of its own, in a folder with a few small files."""
    files = {"right": ROW | {"name": "Гросс"}, "wrong": ROW | {"k": 4}, "claims": {"k": 4}}
    for name, content in files.items():
        (tmp_path / name).write_text(json.dumps(content))

    def invoke(*arguments, stdout=subprocess.PIPE, close=None, **environment):
        return subprocess.run(
            [sys.executable, "-m", "bbalg", *arguments],
            stdout=stdout,
            stderr=subprocess.PIPE,
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)} | environment,
            preexec_fn=None if close is None else lambda: os.close(close),
        )

    return invoke


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("arguments", [["--help"], ["catalog"], ["batch", "right"]], ids=str)
def test_a_full_disk(start, arguments):
    with open("/dev/full", "w") as full:
        done = start(*arguments, stdout=full)
    assert done.returncode == 2
    assert done.stderr.startswith(b"error: cannot write")
    assert done.stderr.count(b"\n") == 1


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--help"], 0),
        (["batch", "right"], 0),
        (["batch", "wrong"], 1),
        (["crosscheck", *CODE, "--claims", "claims"], 1),
    ],
    ids=str,
)
def test_a_closed_pipe_keeps_the_status(start, arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        done = start(*arguments, stdout=pipe, PYTHONUNBUFFERED="1")
    assert (done.returncode, b"rror" in done.stderr) == (status, False)


@pytest.mark.skipif(os.name != "posix", reason="closes a descriptor of the child")
def test_closed_streams(start):
    done = start("catalog", close=1)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    done = start("batch", "wrong", close=2)
    assert (done.returncode, json.loads(done.stdout)["k"]) == (1, 2)


def test_csv_is_utf8(start):
    assert "Гросс".encode() in start("batch", "right", "--csv", PYTHONIOENCODING="ascii").stdout


@pytest.mark.filterwarnings("always")
@pytest.mark.parametrize("form", ["--csv", "--json", "--latex"])
def test_control_characters_stay_out_of_the_terminal(run, tmp_path, form):
    text = "\x1b[2J\r\x07\x9b\u202e\ud800"
    path = tmp_path / "\x1b[1m.json"
    path.write_text(json.dumps([ROW | {"name": text, text: 1, "k": 4}, ROW | {"a": text}]))
    word = text[:-1]  # no system passes this surrogate as an argument
    for _, out, err in (run("batch", path, form), run("batch", path, word), run("batch", word)):
        assert (out + err).replace("\n", "").isprintable()


class WindowsPipe(io.StringIO):
    """A pipe whose reader has left, as Windows reports it."""

    def write(self, text):
        raise OSError(errno.EINVAL, "Invalid argument")


@pytest.mark.parametrize(
    ("on_windows", "k", "status"), [(True, 2, 0), (True, 4, 1), (False, 2, 2)], ids=str
)
def test_a_closed_pipe_on_windows(tmp_path, monkeypatch, capsys, on_windows, k, status):
    table = tmp_path / "table.json"
    table.write_text(json.dumps(ROW | {"k": k}))
    with monkeypatch.context() as patch:
        patch.setattr(streams, "ON_WINDOWS", on_windows)
        patch.setattr(sys, "stdout", WindowsPipe())
        with pytest.raises(SystemExit) as stop:
            main(["batch", str(table)])
    assert stop.value.code == status
    assert ("cannot write" in capsys.readouterr().err) != on_windows
