import re
import shutil
import subprocess

import pytest

import bbalg
from bbalg import BBCode, Ring
from tests.present.samples import HOSTILE
from tests.present.support import DOCUMENTS, compiled, needs_pdflatex, pasted
from tests.support import named

needs_pdftotext = pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is absent")


def printed(folder, document):
    command = ["pdftotext", "-raw", f"{document}.pdf", "-"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout


def test_a_table_stays_floats_or_spans_as_it_needs():
    orbits = Ring(3, 3).orbits()
    assert "begin{table" not in bbalg.latex(orbits, width="column")
    assert r"\begin{table}" in bbalg.latex(orbits, width="column", label="tab:orbits")
    assert r"\begin{table*}" in bbalg.latex(bbalg.catalog, width="column")


def test_a_table_that_floats_out_of_a_report_leaves_a_reference():
    latex = bbalg.latex(Ring(15, 7).idempotents(), width="column")
    (label,) = re.findall(r"\\label\{(.*?)\}", latex)
    assert rf"Table~\ref{{{label}}}" in latex


@needs_pdflatex
@needs_pdftotext
@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_long_table_keeps_every_row_and_one_number(tmp_path, document):
    width = DOCUMENTS[document][0]
    codes = {f"row{i}x": named("bb-72") for i in range(150)}
    first = pasted(codes, width, caption=HOSTILE, label="tab:all_codes")
    second = pasted(named("bb-72"), width, caption="Next", label="next")
    unnumbered = pasted(Ring(3).orbits(), width)
    body = "\n\n".join([first, unnumbered, second, r"Numbers: \ref{tab:all_codes} and \ref{next}."])
    assert r"\input" not in body
    assert compiled(tmp_path, document, body).faults == []
    text = printed(tmp_path, document)
    assert re.findall(r"row\d+x", text) == list(codes)
    assert re.search(r"Numbers: (1 and 2|I and II)\.", text)


@needs_pdflatex
@pytest.mark.parametrize("document", DOCUMENTS)
def test_tables_of_extreme_shapes_fit(tmp_path, document):
    width = DOCUMENTS[document][0]
    ring = Ring(30, 30)
    dense = BBCode(ring.from_vector([i % 7 != 0 for i in range(900)]), ring.one)
    tall_row = pasted([dense], width, caption="A row that is taller than a page", label="tall")
    many_columns = pasted(Ring(9, 9, q=4).idempotents(), width, form="sums", caption="Many")
    many_floats = pasted([bbalg.cyclic.Run(1, 1, 2)] * 2500, width)
    body = "\n\n".join([tall_row, many_columns, many_floats, r"\ref{tall}"])
    assert compiled(tmp_path, document, body).faults == []


@pytest.mark.parametrize("width", ["page", "column"])
def test_batch_reads_a_table_of_codes_back(tmp_path, width):
    codes = {name: bbalg.catalog[name] for name in ("bb-72", "paper-42", "bb-90")}
    file = tmp_path / "codes.tex"
    file.write_text(bbalg.latex(codes, width=width, distance=True, caption="Codes"))
    results = list(bbalg.batch(file))
    assert [(r.name, r.code, r.status) for r in results] == [(*c, "ok") for c in codes.items()]
