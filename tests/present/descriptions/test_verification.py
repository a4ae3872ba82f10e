from bbalg.theorems.results import Result, Verification
from tests.present.support import words


def test_only_a_failure_is_written_out():
    results = [
        Result(n, "name", status, ("first", f"detail {n}"))
        for n, status in enumerate(["holds", "fails", "undecided"])
    ]
    text = words(Verification("title", tuple(results)))
    assert [f"detail {n}" in text for n in range(3)] == [False, True, False]
    assert "ok no" in text
