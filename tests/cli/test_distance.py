def test_the_toric_code(run):
    status, out, _ = run("distance", 5, 4, "1 + x", "1 + y", "--threads", 1)
    assert (status, "d = 4 (exact)" in out) == (0, True)
