import json

import pytest

from bbalg import BBAlgError
from bbalg.cli.common.words import read_polynomials
from tests.support import GROSS


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["analyze", 6, 6, "x", "y", "--q", 6], "prime power"),
        (["analyze", 0, 6, "x", "y"], "at least 1"),
        (["analyze", -3, 6, "x", "y"], "at least 1"),
        (["analyze", "six", 6, "x", "y"], "integer"),
        (["analyze", 6, 6, "x", "y +"], "in B"),
        (["analyze", 6, 6, "x", "+", "y", "y"], "quotes"),
        (["analyze", 6, 6, "x", "y", "--jsno"], "no option"),
        (["analyze", 6, 6, "x", "y", "--json", "--latex"], "choose one"),
        (["analyze", 2000, 2000, "x", "y"], "limit"),
        (["idempotents", 255, 255, "--json"], "limit"),
        (["verify", 3, 3, "x", "y", "--timeout", "nan"], "time-out"),
    ],
)
def test_bad_input(run, arguments, cause):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert cause in err


def test_commands_on_other_tori(run):
    out = run("analyze", "--lattice", "0,3;2,1", "1 + x + x*y", "1 + y + x*y")[1]
    assert "[[12, 4, 2]]" in out
    assert "A point stands for x =" in out
    assert "d = 5" in run("distance", "--orders", "3,3,3", "1+x+y+z", "1+x^2+y^2+z^2")[1]
    assert "12 x 12" in run("tori", *GROSS, "--at", "1000000000,6")[1]
    assert run("analyze", "--lattice", "1,2;2,4", "x", "y")[0] == 2


def test_one_order_gives_a_generalized_bicycle_code(run):
    found = json.loads(run("distance", 9, "1 + x^2 + x^7 + x^8", "1 + x^5", "--json")[1])
    assert (found["n"], found["k"], found["upper"]) == (18, 2, 4)
    status, _, err = run("distance", 6, 6, "1 + x")
    assert (status, "expected the arguments L M A B" in err) == (2, True)


def test_triples(run):
    typed = run("export", 6, 6, "[3,1,2]", "[3,1,2]", "--triples", "--json")
    assert typed == run("export", 6, 6, *GROSS, "--json")
    status, _, err = run("export", "gross", "--triples", "--json")
    assert (status, "no name or file" in err) == (2, True)


def test_one_order_with_two_variables_says_what_to_do():
    with pytest.raises(BBAlgError, match="variables x and y; give both orders"):
        read_polynomials(["6", "1 + x", "1 + y"], None, None, None, False)


ROW = ["--orders", "2,2,2", "1 + x", "1 + y", "1 + z"]
GROUP = ["--group", "r, s | r^3, s^2, (rs)^2"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["analyze", "--orders", "3,3", "1", "+x", "1", "+y"], "piece of a sum"),
        (["analyze", "--orders", "3,3", "--q", 3, "1", "-x", "1 - y"], "piece of a sum"),
        (["analyze", "--orders", "3,3", "x", "+", "y", "y"], "quotes"),
        (["analyze", "--orders", "3,3", 3, 3, "1 + x", "1 + y"], "looks like an order"),
        (["analyze", 3, 3, "1 + x", "1 + y", "x + y"], "--orders 4,3,2 A B C"),
        (["analyze", *ROW, *ROW[2:], "x"], "at most 6"),
        (["analyze", *ROW, "--jsno"], "no option"),
        (["analyze", *ROW, "--triples"], "two polynomials"),
        (["analyze", *ROW, "--tikz"], "needs a BB code"),
        (["cover", *ROW, "--by", "2,1,1"], "needs a BB code"),
        (["symmetries", *ROW, "--full"], "only a BB code"),
        (["analyze", *GROUP, "gross"], "expected the arguments A B"),
        (["analyze", *GROUP, "r", "s", "rs"], "expected the arguments A B"),
        (["analyze", *GROUP, "r", "s", "--orders", "3,2"], "takes the place of"),
        (["analyze", *GROUP, "r", "s", "--variables", "u,v"], "its own generators"),
        (["idempotents", *GROUP, 3, 3], "takes the place of"),
        (["idempotents", *GROUP, "--split"], "class sums"),
        (["search", *GROUP], "no option '--group'"),
        (["analyze", "gross", "--variables", "u"], "each of the 2 variables"),
    ],
)
def test_bad_rows_groups_and_letters(run, arguments, cause):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert cause in err


def test_idempotents_of_a_group_algebra(run):
    found = json.loads(run("idempotents", *GROUP, "--q", 5, "--json")[1])
    assert [block["matrix_size"] for block in found["idempotents"]] == [1, 1, 2]
