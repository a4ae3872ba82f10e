from bbalg.cli.common import status


def test_the_statuses_that_scripts_rely_on(run, tmp_path, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    table = tmp_path / "codes.csv"
    table.write_text("l,m,a,b,k\n3,3,1+x,1+y,4\n")
    monkeypatch.setattr("bbalg.cli.paper.paper", interrupt)
    assert run("catalog")[0] == status.DONE == 0
    assert run("batch", table)[0] == status.CHECK_FAILED == 1
    assert run("analyze", "no-such-code")[0] == status.BAD_INPUT == 2
    assert run("paper")[0] == status.INTERRUPTED == 130
