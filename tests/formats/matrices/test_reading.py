import numpy as np
import pytest
from hypothesis import given, settings

import bbalg
from bbalg.formats.matrices import text_files
from bbalg.formats.matrices.reading import recover
from bbalg.runtime import budget
from bbalg.runtime.errors import OutOfTime
from bbalg.structure import entries, shifts
from tests import oracle
from tests.formats.support import SMALL
from tests.support import codes


@settings(max_examples=25, deadline=None)
@given(codes(size=24))
def test_every_code_comes_back_in_small_pieces(tmp_path_factory, code):
    folder = tmp_path_factory.mktemp("codes")
    with pytest.MonkeyPatch.context() as patch:
        for module in (entries, shifts):
            patch.setattr(module, "BLOCK", 50)
        patch.setattr(text_files, "_PIECE", 200)
        for kind in ("mtx", "alist", "npz"):
            files = bbalg.export(code, folder / f"c.{kind}")
            assert bbalg.read_code(*files, orders=code.ring.orders) == code
    with np.load(folder / "c.npz") as stored:
        assert np.array_equal([stored["hx"], stored["hz"]], oracle.checks(code))


def test_time_outs(run, tmp_path, monkeypatch):
    files = bbalg.export(SMALL, tmp_path / "c.mtx")
    found = recover(*files, None, None, None, budget.Budget())
    monkeypatch.setattr(budget, "LEAST_SECONDS", 0)
    status, _, err = run("recover", *files, "--timeout", 0)
    assert (status, "time ran out" in err, "no BB code" in err) == (2, True, False)
    for kind in ("mtx", "alist", "npz", "stim", "stim-circuit"):
        with pytest.raises(OutOfTime, match="nothing was written"):
            bbalg.export(SMALL, tmp_path / "d", kind, timeout=0)
    assert sorted(tmp_path.iterdir()) == files
    late = found.within(budget.Budget(0))
    assert "Left out: k" in bbalg.present.text(late)
    assert "k" not in bbalg.formats.plain.plain(late)
