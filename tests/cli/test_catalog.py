def test_the_published_parameters_are_listed(run):
    status, out, _ = run("catalog")
    (row,) = [line for line in out.splitlines() if line.split()[:1] == ["gross"]]
    assert (status, "[[144,12,12]]" in row.replace(" ", "")) == (0, True)
