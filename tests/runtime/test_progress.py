import types

import pytest

from bbalg.runtime import progress


@pytest.mark.parametrize(
    ("asked", "shown"), [(True, "\r2 s: late\r         \r"), (None, ""), (False, "")]
)
def test_the_line_waits_a_second_and_is_cleared(monkeypatch, capsys, asked, shown):
    readings = iter([0, 0.5, 2, 2.1])
    monkeypatch.setattr(progress, "time", types.SimpleNamespace(monotonic=readings.__next__))
    with progress.StatusLine(asked) as line:
        for status in ("early", "late", "too soon"):
            line.update(status.__str__)
    assert capsys.readouterr() == ("", shown)
