"""Small codes and tables that the tests of files share."""

import json

from tests.support import DATA, make

EXPORTED = ["bb-72", "paper-42", "qudit-q3-6x6-1", "qudit-q4-4x6-0", "board-24-6-4"]


def records(out):
    return [json.loads(line) for line in out.splitlines()]


INPUTS = DATA / "inputs"
TORIC = {"l": 3, "m": 3, "a": "1+x", "b": "1+y"}  # [[18, 2, 3]] over every field
SMALL = make((4, 3), "1 + x*y", "x + y^2")
THREE = make((4, 3), "1 + 2x*y", "x + y^2", 3)
