import json

import bbalg
from tests.formats.support import SMALL


def test_the_convention_is_named(run, tmp_path):
    files = bbalg.export(SMALL, tmp_path / "c.mtx")
    stored = bbalg.export(SMALL, tmp_path / "c.npz", convention="ibm")
    for arguments, name, source in [
        (files, "paper", "assumed"),
        ([*files, "--convention", "ibm"], "ibm", "given"),
        (stored, "ibm", "stored"),
    ]:
        found = json.loads(run("recover", *arguments, "--json")[1])
        assert (found["convention"], found["convention_source"]) == (name, source)
        assert {"format", "q", "orders", "a", "b", "n", "k"} < set(found)
        assert f"{name} ({source}" in run("recover", *arguments)[1]
        assert f"{name} ({source}" in run("recover", *arguments, "--latex")[1]
