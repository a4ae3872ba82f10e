import json

import pytest

from bbalg import BBCode, Ring
from bbalg.cli.common.output import Form
from bbalg.formats.matrices.checks import Recovery


@pytest.mark.parametrize("command", ["analyze", "verify", "crosscheck"])
@pytest.mark.parametrize("form", [[], ["--json"], ["--latex"]])
def test_every_form_of_output(run, command, form):
    status, out, _ = run(command, 4, 2, "-x^2 + 1", "0", "--q", 9, *form)
    assert status == 0
    assert "16" in out


def test_noting_a_recovery_leaves_the_form_as_it_was(capsys):
    ring = Ring(2, 1)
    code = BBCode(ring("1 + x"), ring.one)
    form = Form(as_json=True)
    form.noting(Recovery(code, "paper", "assumed", (), (1, 0, 2, 3))).show(ring)
    form.show(ring)
    noted, bare = map(json.loads, capsys.readouterr().out.splitlines())
    assert noted.pop("recovered")["columns"] == [1, 0, 2, 3]
    assert noted == bare
