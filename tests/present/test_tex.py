import inspect
import re

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, Ring
from tests import public
from tests.present.instances import instances
from tests.present.samples import HOSTILE, samples
from tests.present.support import DOCUMENTS, compiled, needs_pdflatex, pasted
from tests.support import named


def public_classes():
    values = (getattr(owner, name) for owner, name in public.entries() if inspect.ismodule(owner))
    return list(filter(inspect.isclass, values))


def test_every_public_class_has_an_instance_here():
    missing = [
        kind.__name__
        for kind in public_classes()
        if not any(isinstance(value, kind) for value in instances())
    ]
    assert not missing, f"add an instance of each of {missing} to tests/present/instances.py"


@needs_pdflatex
@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_public_class_compiles_and_fits(tmp_path, document):
    width = DOCUMENTS[document][0]
    body = "\n\n".join(pasted(value, width) for value in instances())
    names = "|".join(kind.__name__ for kind in public_classes())
    assert not re.findall(rf"\\text\{{(?:{names})\}}|\b(?:{names})\(|object at|array\(", body)
    assert compiled(tmp_path, document, body).faults == []


def fragments(width):
    for value in samples().values():
        document = bbalg.latex(value, width=width, standalone=True)
        yield document.split("\\begin{document}")[1].split("\\end{document}")[0]
    yield pasted(samples()["element"], width)
    yield pasted(samples()["ideal"], width)
    yield pasted(Ring(15, 7).idempotents(), width, factored=False)
    for ring in (Ring(3, 3), Ring(4, 13, q=3)):
        yield pasted(ring.idempotents(), width, split=True)
    yield pasted(Ring(5, 3).idempotents(), width, split=True, factored=False)
    yield pasted(samples()["verification"], width, evidence=True)
    yield pasted(samples()["code"].ideals, width)
    for value in (Ring(5, 7, q=4), Ring(15, 17), Ring(255), Ring(3, 3, 3), samples()["code"]):
        yield "\\noindent" + pasted(value, width, tikz=True)


@needs_pdflatex
@pytest.mark.parametrize("document", ["article", "twocolumn"])
def test_every_kind_of_latex_compiles_and_fits(tmp_path, document):
    body = "\n\n".join(fragments(DOCUMENTS[document][0]))
    assert compiled(tmp_path, document, body, r"\usepackage{tikz}").faults == []


def test_a_fragment_names_its_packages():
    codes = [named("bb-72")]
    page = bbalg.latex(codes, caption="Codes")
    assert page.startswith("% needs \\usepackage{amsmath,amssymb,array,longtable}\n")
    assert "toprule" not in page
    column = bbalg.latex(codes, width="column", standalone=True)
    assert column.startswith("\\documentclass[twocolumn]{article}\n")
    assert "booktabs" in column
    assert "longtable" not in column


@pytest.mark.parametrize(
    "value", [object(), bbalg.Ring, len, [object()], {"a": object()}, np.array([[len]]), b"x"]
)
@pytest.mark.parametrize("standalone", [False, True])
def test_a_value_without_latex_is_refused(value, standalone):
    with pytest.raises(BBAlgError, match="type"):
        bbalg.latex(value, standalone=standalone)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"width": "wide"}, "'page' or 'column'"),
        ({"label": r"x}\input{y"}, "a label is made of"),
        ({"label": ""}, "a label is made of"),
        ({"caption": "x" * 2000}, "limited"),
        ({"caption": HOSTILE}, "belongs to a table"),
        ({"label": "a", "tikz": True}, "belongs to a table"),
        ({"form": "sums"}, "Ring.idempotents"),
        ({"timeout": -1}, "time-out"),
    ],
)
def test_options_that_make_no_sense_are_refused(options, message):
    with pytest.raises(BBAlgError, match=message):
        bbalg.latex(Ring(3, 3), **options)
