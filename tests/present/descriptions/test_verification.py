import functools

import pytest

import bbalg
from bbalg.theorems.results import Result, Verification
from tests.present.support import DOCUMENTS, compiled, needs_pdflatex, pasted, words


@functools.cache
def whole_report():
    return bbalg.verify(bbalg.catalog["gross"])


def test_only_a_failure_is_written_out():
    results = [
        Result(n, "name", status, ("first", f"detail {n}"))
        for n, status in enumerate(["holds", "fails", "undecided"])
    ]
    text = words(Verification("title", tuple(results)))
    assert [f"detail {n}" in text for n in range(3)] == [False, True, False]
    assert "ok no" in text


@needs_pdflatex
@pytest.mark.parametrize("document", ["article", "revtex"])
def test_the_verdicts_on_a_code_fit_two_pages(tmp_path, document):
    pages, faults = compiled(tmp_path, document, pasted(whole_report(), DOCUMENTS[document][0]))
    assert pages <= 2
    assert faults == []


def test_a_whole_report_is_light_in_a_notebook():
    assert whole_report()._repr_html_().count(r"\(") < 100
