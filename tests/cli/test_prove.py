import json


def test_the_exit_status_says_whether_the_bound_stands(run, tmp_path):
    status, out, _ = run("prove", "bb-72", "--output", tmp_path, "--lower", 5, "--json")
    assert (status, json.loads(out)["checked"]) == (0, True)
    assert run("prove", "bb-72", "--output", tmp_path, "--lower", 7)[0] == 1


def test_no_check_is_said(run, tmp_path):
    assert "not run" in run("prove", "bb-72", "--output", tmp_path, "--no-check")[1]
