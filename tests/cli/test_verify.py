from tests.support import GROSS


def test_a_failed_check_gives_status_1(run):
    assert run("verify", 12, 6, *GROSS, "--only", "81", "--force")[0] == 1
