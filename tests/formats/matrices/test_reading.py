import json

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
from tests.support import DATA, codes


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


PUBLISHED = DATA / "matrices" / "published"
CASES = [json.loads(line) for line in (PUBLISHED / "cases.jsonl").read_text().splitlines()]
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
WARNINGS = {"supports_no_n": "does not give n", "alist_rows_first": "transpose"}


@each_case
@pytest.mark.filterwarnings("always::bbalg.runtime.errors.BBAlgWarning")
def test_codes_as_they_are_published(run, monkeypatch, case):
    monkeypatch.chdir(PUBLISHED)
    status, out, err = run(*case["args"], "--json", "--threads", 1)
    assert status == 0, err
    found = json.loads(out)
    assert {"n": found["n"], "k": found["k"], "d": found["lower"]} == case["expect"]
    assert found["exact"]
    assert not found.get("refuted")
    assert WARNINGS[case["kind"]] in err if case["kind"] in WARNINGS else "warning" not in err


REWRITINGS = {
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: f"Table 2 — checks\n{text}".encode("utf-16"),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "one blank line": lambda text: text.replace("\n", "\n\n", 1).encode(),
    "title": lambda text: f"Our code, version 2 (2024)\n=====\n\n{text}\n".encode(),
    "comment": lambda text: f"# 12 checks\n{text}".encode(),
}


@each_case
@pytest.mark.filterwarnings("ignore:.*(does not give n|transpose is read)")
def test_published_text_as_people_save_it(tmp_path, case):
    files = [PUBLISHED / name for name in case["files"]]
    code = bbalg.read_css_code(*files)
    assert (code.n, code.k) == (case["expect"]["n"], case["expect"]["k"])
    for name, rewritten in REWRITINGS.items() if case["kind"] != "matlab" else ():
        copies = [tmp_path / file.name for file in files]
        for copy, file in zip(copies, files, strict=True):
            copy.write_bytes(rewritten(file.read_text()))
        assert bbalg.read_css_code(*copies) == code, name
