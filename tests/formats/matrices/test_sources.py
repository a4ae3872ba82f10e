import bz2
import contextlib
import gzip
import io
import pickle
import random
import warnings
import zipfile

import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices import sources
from bbalg.formats.matrices.reading import read_css_code
from bbalg.runtime.errors import BBAlgWarning, LimitError
from tests import oracle
from tests.formats.matrices.support import BOTH, ONE, lines, put, surface
from tests.support import make

TORIC = [np.asarray(h) for h in oracle.checks(make((3, 3), "1 + x", "1 + y"))]
ROUNDS = 40
PIECES = [
    b"-1",
    b"99999999999999999999",
    b"1e400",
    b"nan",
    b"null",
    b"[]",
    b"{}",
    b"\n",
    b"0",
    b"7",
    *(sign.encode() for sign in "[]{};|,.XYZ_*#"),
]


@pytest.mark.parametrize("kind", ONE)
def test_a_file_for_each_matrix(tmp_path, kind):
    x, z = surface(3, 4)
    code = read_css_code(*put(tmp_path, ONE[kind](x), ONE["npy"](z)))
    assert (code.hx.tolist(), code.hz.tolist(), code.k) == (x.tolist(), z.tolist(), 1)


@pytest.mark.parametrize("kind", BOTH)
def test_one_file_for_both(tmp_path, kind):
    doubt = pytest.warns(BBAlgWarning, match="no labels")
    with doubt if kind == "two runs" else contextlib.nullcontext():
        code = read_css_code(*put(tmp_path, BOTH[kind](*TORIC)))
    assert np.array_equal(code.check_matrices(), TORIC)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gzip.compress(gzip.compress(b"1 1")), "twice"),
        (gzip.compress(lines(TORIC[0]))[:-9], "no valid gzip"),
        (bz2.compress(b"1 1"), "bzip2"),
        (pickle.dumps([[1]]), "pickle"),
        (bytes(range(40)), "binary"),
        (b"MATLAB 7.3 MAT-file, Platform: GLNXA64".ljust(124) + b"\0\2IM", "7.3.*-v7"),
    ],
    ids=range(6),
)
def test_files_that_are_not_read(tmp_path, content, cause):
    with pytest.raises(BBAlgError, match=cause):
        read_css_code(*put(tmp_path, content))


def test_the_limit_holds_for_what_is_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(LimitError, match="gzip"):
        read_css_code(*put(tmp_path, gzip.compress(b"0 " * 2**20)))


def damaged(content, draw):
    data = bytearray(content)
    for _ in range(draw.randint(1, 3)):
        place = draw.randrange(min(len(data), draw.choice([140, len(data)])) + 1)
        length = draw.choice([0, 1, 1, 1, 2, 9, 2000])
        data[place : place + length] = draw.choice([draw.randbytes(1), draw.choice(PIECES), b""])
    return bytes(data)


def damaged_inside(content, draw):
    """An archive's checksums would hide the readers of its arrays."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        chosen = draw.choice(old.namelist())
        for name in old.namelist():
            data = bytearray(old.read(name))
            if name == chosen and draw.random() < 0.5:
                data[draw.randrange(128, len(data))] = draw.randrange(256)
            elif name == chosen:
                data = damaged(data, draw)
            new.writestr(name, bytes(data))
    return packed.getvalue()


@pytest.mark.parametrize(("kind", "alone"), [(k, t is BOTH) for t in (ONE, BOTH) for k in t])
def test_damage_gives_a_result_or_a_clear_error(tmp_path, kind, alone):
    draw, others = random.Random(kind), [] if alone else [lines(TORIC[1])]
    content = BOTH[kind](*TORIC) if alone else ONE[kind](TORIC[0])
    for i in range(ROUNDS):
        harm = damaged_inside if i % 2 and content.startswith(b"PK") else damaged
        with contextlib.suppress(BBAlgError), warnings.catch_warnings(action="ignore"):
            files = put(tmp_path, harm(content, draw), *others)
            assert read_css_code(*files, q=draw.choice([None, 2, 3, 4])).k >= 0
