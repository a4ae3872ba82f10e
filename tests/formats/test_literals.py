import ast
import random

import pytest

import bbalg
from bbalg.formats.literals import listed, literal_at
from tests.formats.rows.support import mutations


def random_value(rng, depth=0):
    kind = rng.randrange(6 if depth < 3 else 4)
    if kind == 4:
        return [random_value(rng, depth + 1) for _ in range(rng.randrange(4))]
    if kind == 5:
        return {f"k{i}": random_value(rng, depth + 1) for i in range(rng.randrange(4))}
    text = "".join(rng.choices("x1'\"\\#{é\x07 ", k=5))
    return [rng.randint(-99, 99), rng.uniform(-1, 1) ** 41, text, rng.choice([True, None])][kind]


def test_it_reads_what_python_writes():
    rng = random.Random(1)
    for text in (repr(random_value(rng)) for _ in range(300)):
        assert literal_at(text + " rest", 0) == (ast.literal_eval(text), len(text))


def test_what_people_and_numpy_write():
    text = "dict(l=np.int64(3), # why\n a={(0, 1),}, b=array([1]), c={k: r'\\ell'},)"
    assert literal_at(text, 0)[0] == {"l": 3, "a": [[0, 1]], "b": [1], "c": {"k": "\\ell"}}
    assert listed("i, x-1.y2, 3") == ["i", "x-1.y2", 3]


@pytest.mark.parametrize(
    "text",
    ["[open('f')]", "[1 + 2]", "[x]", "{'a': 1, 'a': 2}", "{'a': 1, 2}", "[" * 101, "9" * 1001],
)
def test_anything_else_is_refused(text):
    with pytest.raises(bbalg.BBAlgError):
        literal_at(text, 0)


def test_fuzzing():
    refused = 0
    for text in mutations("{'a': [(0, 1), {2.5e3}], 'b': dict(c=float('inf'), d='\\x41')}", 2000):
        try:
            literal_at(text, 0)
        except bbalg.BBAlgError:
            refused += 1
    assert 0 < refused < 2000
