import json
import subprocess
import sys

import pytest

from tests.support import DATA, GROSS


def test_warnings_go_to_standard_error():
    command = [sys.executable, "-m", "bbalg", "analyze", "3", "3", *GROSS[:1], "x+x", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stderr.startswith("warning: terms with the monomial x cancel")
    assert json.loads(done.stdout)["b"] == "0"


# Codes as people type or tabulate them, with n, k and d by plain enumeration. Those in files of
# matrices are in tests/formats/matrices/test_reading.py.
TYPED = {
    "exponent lists": ([9, 1, "[0, 2, 7, 8]", "[0, 5]"], (18, 2, 4)),
    "the letter t": (["--orders", 10, "1 + t^2 + t^6 + t^7", "1 + t"], (20, 2, 4)),
    "the letter s": ([6, 2, "1 + x + x^5", "1 + x^2 + s*x^4"], (24, 4, 4)),
    "Julia": ([3, 3, "[(:x, 2), (:y, 0), (:y, 2)]", "[(:y, 1), (:x, 0), (:x, 1)]"], (18, 4, 4)),
    "a variable that is 1": ([18, 1, "1 + y^4 + y^5", "1 + y^13 + y^14"], (36, 0, None)),
}
TABLES = {
    "gb.csv": ([], (28, 4, 5)),
    "gb.tex": ([], (34, 2, 5)),
    "triples.txt": (["--triples"], (36, 4, 6)),
}


@pytest.mark.filterwarnings("always::bbalg.runtime.errors.BBAlgWarning")  # each is asserted
@pytest.mark.parametrize("name", TYPED)
def test_codes_as_they_are_typed(run, name):
    arguments, expected = TYPED[name]
    status, out, err = run("distance", *arguments, "--json")
    found = json.loads(out)
    assert (status, found["exact"]) == (0, True)
    assert (found["n"], found["k"], found["lower"]) == expected
    assert ("warning" in err) == (name == "a variable that is 1")


@pytest.mark.parametrize("name", TABLES)
def test_codes_as_they_are_tabulated(run, name):
    options, (n, k, d) = TABLES[name]
    status, out, _ = run("batch", DATA / "inputs" / name, "--distance", *options)
    row = json.loads(out.splitlines()[0])
    assert (status, row["n"], row["k"], row["d_lower"], row["d_upper"]) == (0, n, k, d, d)


def test_triples_without_their_flag_are_refused_with_its_name(run):
    status, _, err = run("batch", DATA / "inputs" / "triples.txt")
    assert (status, "--triples" in err) == (2, True)


UPPER_LAYERS = ["design", "structure", "proofs", "theorems", "group_algebras", "present.plots"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "unneeded"),
    [
        ("idempotents 3 3", ["codes", "css.code", "cyclic", "minweight", "explore", "present.tex"]),
        ("distance 3 3 1+x 1+y", ["codes.blocks", "codes.tori", "formats.matrices", "present.tex"]),
        ("distance bb-72 --json", ["codes.blocks", "codes.tori", "present.descriptions"]),
    ],
)
def test_a_small_command_imports_only_what_it_needs(command, unneeded):
    script = """
import atexit, sys
from bbalg.cli import main
atexit.register(lambda: print(*sys.modules))
main()
"""
    arguments = [sys.executable, "-c", script, *command.split()]
    done = subprocess.run(arguments, capture_output=True, text=True, check=True)
    loaded = set(done.stdout.splitlines()[-1].split())
    assert "bbalg.algebra.ring" in loaded
    assert loaded & {f"bbalg.{name}" for name in UPPER_LAYERS + unneeded} == set()
