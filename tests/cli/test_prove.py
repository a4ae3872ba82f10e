import json

import pytest

from bbalg.proofs import plans
from bbalg.proofs.formal import project
from tests.proofs.support import interrupting_once


def test_the_exit_status_says_whether_the_bound_stands(run, tmp_path):
    status, out, _ = run("prove", "bb-72", "--output", tmp_path, "--lower", 5, "--json")
    assert (status, json.loads(out)["checked"]) == (0, True)
    assert run("prove", "bb-72", "--output", tmp_path, "--lower", 7)[0] == 1


def test_no_check_is_said(run, tmp_path):
    assert "not run" in run("prove", "bb-72", "--output", tmp_path, "--no-check")[1]


@pytest.mark.parametrize("form", [(), ("--json",), ("--latex",)])
def test_a_kept_proof_is_named_in_every_form(form, run, tmp_path):
    first = json.loads(run("prove", "bb-72", "--output", tmp_path, "--no-check", "--json")[1])
    status, out, err = run("prove", "paper-42", "--output", tmp_path, "--no-check", *form)
    assert status == 0
    assert f"proof-{first['digest']}.json" in (err if form else out)


def test_ctrl_c_gives_a_report_and_its_status(run, monkeypatch, tmp_path):
    monkeypatch.setattr(plans, "by_search", interrupting_once(plans.by_search))
    status, out, _ = run("prove", "bb-72", "--output", tmp_path, "--json")
    assert (status, json.loads(out)["stopped"]) == (130, "interrupted")
    assert (tmp_path / "proof.json").exists()


@pytest.mark.parametrize("form", [(), ("--json",), ("--latex",)])
def test_every_form_says_that_lean_is_missing_and_what_is_trusted(form, run, monkeypatch, tmp_path):
    monkeypatch.setattr(project, "lake", lambda: None)
    status, out, err = run("prove", "bb-72", "--output", tmp_path, "--lean", "--native", *form)
    assert status == 0
    assert "install Lean" in (err if form else " ".join(out.split()))
    assert json.loads(out)["lean"]["native"] if "--json" in form else "compiler" in out
