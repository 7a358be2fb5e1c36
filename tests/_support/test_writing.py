import errno
import os
import signal
import subprocess
import sys

import pytest

from frc_teach._support.writing import write_new, write_over

# The system ends this process when its file reaches 1000 bytes, with no chance to tidy up.
KILLED_IN_MID_WRITE = """
import pathlib, resource, signal, sys
from frc_teach._support import writing
signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
getattr(writing, sys.argv[1])(pathlib.Path(sys.argv[2]), bytes(5000))
"""


def no_hard_links(source, target):
    raise OSError(errno.EPERM, "Operation not permitted")


@pytest.mark.parametrize("link", [os.link, no_hard_links])
def test_a_new_file_is_written_once_and_nothing_else_is_left(tmp_path, monkeypatch, link):
    monkeypatch.setattr(os, "link", link)
    assert write_new(tmp_path / "a", b"first") and not write_new(tmp_path / "a", b"second")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a": b"first"}


@pytest.mark.parametrize("link", [os.link, no_hard_links])
def test_a_file_that_appears_during_the_write_is_kept(tmp_path, monkeypatch, link):
    monkeypatch.setattr(os, "link", link)
    monkeypatch.setattr(os, "fsync", lambda file: (tmp_path / "a").write_bytes(b"theirs"))
    assert not write_new(tmp_path / "a", b"ours")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a": b"theirs"}


@pytest.mark.skipif(sys.platform == "win32", reason="it uses a POSIX limit")
def test_a_kill_in_mid_write_leaves_no_cut_file(tmp_path):
    (tmp_path / "old").write_bytes(b"whole")
    for function, name in [("write_new", "new"), ("write_over", "old")]:
        ended = subprocess.run([sys.executable, "-c", KILLED_IN_MID_WRITE, function, tmp_path / name])
        assert ended.returncode == -signal.SIGXFSZ
    assert {path.name: path.read_bytes() for path in tmp_path.glob("[!.]*")} == {"old": b"whole"}
    write_over(tmp_path / "old", b"newer")
    assert write_new(tmp_path / "new", b"all") and (tmp_path / "old").read_bytes() == b"newer"


def test_an_error_names_the_users_file(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"gone.a\.html"):
        write_new(tmp_path / "gone" / "a.html", b"")
    (tmp_path / "folder").mkdir()
    with pytest.raises(OSError, match=r": '[^']*folder'$"):
        write_over(tmp_path / "folder", b"")
