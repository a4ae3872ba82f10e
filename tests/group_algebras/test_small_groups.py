import pytest

import bbalg
from bbalg import BBAlgError, GroupAlgebra, SmallGroup, TwoBlockCode
from bbalg.group_algebras import small_groups
from tests.group_algebras.support import needs_gap


@needs_gap
def test_a_published_code_is_saved_without_gap(tmp_path, monkeypatch):
    algebra = GroupAlgebra(SmallGroup(32, 21))  # a row of the archive of arXiv:2306.16400
    code = TwoBlockCode(algebra([1, 2, 3, 17]), algebra("[1, 7, 22, 31]"))
    assert (code.n, code.k) == (64, 18)
    assert algebra([1, 2]) == algebra("1 + f1")
    assert GroupAlgebra("SmallGroup(32,21)") == algebra
    bbalg.save(code, tmp_path / "code.json")
    monkeypatch.setenv("PATH", str(tmp_path))
    small_groups._from_library.cache_clear()
    assert bbalg.load(tmp_path / "code.json") == code


@needs_gap
def test_an_index_out_of_range():
    with pytest.raises(BBAlgError, match="indices 1 to 5, not 6"):
        SmallGroup(12, 6)


def test_without_gap_it_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BBAlgError, match="gap-core and gap-smallgrp"):
        SmallGroup(14, 1)


def test_a_gap_that_answers_nonsense(tmp_path, monkeypatch):
    program = tmp_path / "gap"
    program.write_text("#!/bin/sh\necho no library\n")
    program.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BBAlgError, match="said 'no library'"):
        SmallGroup(14, 2)


@pytest.mark.parametrize("arguments", [("12", 1), (12, "1);Exec("), (0, 1), (12, 0), (10**6, 1)])
def test_only_integers_in_range_reach_gap(arguments, monkeypatch):
    monkeypatch.setattr(small_groups, "_ask_gap", pytest.fail)
    with pytest.raises(BBAlgError):
        SmallGroup(*arguments)
