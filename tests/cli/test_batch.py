import json

import pytest

import bbalg
from bbalg.explore import batches
from tests.formats.support import TORIC


def test_bad_rows_are_reported_and_the_others_run(run, table):
    path = table(
        'l,m,a,b,k\n3,3,"1+x,1+y,2\n3,3,1+x,1+y,2\n3,x,1,1,\n3,3,1+t,1\n3,3,1,1,0,9\n3,3,"1\n+x",1+y,4\n'
    )
    status, out, err = run("batch", path)
    assert status == 2
    assert [json.loads(line)["status"] for line in out.splitlines()] == ["ok", "mismatch"]
    for line, cause in [
        (2, "a quotation"),
        (4, "m must be"),
        (5, "in A"),
        (6, "it has 6"),
        (7, "k is 2"),
    ]:
        assert f"line {line}: {cause}" in err


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt, 130), (bbalg.LimitError, 2)])
def test_latex_keeps_the_finished_rows(run, table, monkeypatch, error, status):
    def cut_short(*arguments, read=batches.read_rows):
        yield next(read(*arguments))
        raise error("stop")

    monkeypatch.setattr(batches, "read_rows", cut_short)
    found, out, _ = run("batch", table(json.dumps([TORIC] * 2)), "--latex")
    assert (found, out.count("18, 2")) == (status, 1)
