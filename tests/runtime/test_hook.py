import json
import pickle
import subprocess
import sys

import pytest

import bbalg
from bbalg import present
from bbalg.formats.plain import plain
from bbalg.present.document import describe
from bbalg.present.notation import notation
from bbalg.runtime import hook
from bbalg.runtime.records import BY_KIND
from tests.present.instances import instances
from tests.support import named


def fresh(script, given=None):
    """Return the JSON that a new process prints. It may read a pickle from its input."""
    command = [sys.executable, "-c", f"import json, pickle, sys\n{script}"]
    done = subprocess.run(command, input=pickle.dumps(given), stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)


def test_the_upper_layer_loads_only_when_a_value_is_shown():
    script = """
import sys, bbalg
from bbalg.runtime.hook import load_all
assert bbalg.Ring(3)("1 + x").weight == 2 and "bbalg.present" not in sys.modules
assert load_all() is sys.modules["bbalg.present"]
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_missing_function_is_asked_for_once_and_found_at_once():
    asked = []

    def load(kind, is_registered):
        asked.append((kind, is_registered()))
        size.register(list, len)

    @hook.on_demand(load)
    def size(value):
        return None

    assert [size([7, 8]), size([]), size("a"), size("b")] == [2, 0, None, None]
    assert asked == [(list, False), (str, False)]


def test_each_line_of_the_table_names_a_module_that_describes_its_classes():
    hook.load_all()
    lines = {(kind.__module__, report.__module__) for kind, report in describe.registry.items()}
    for home, description in hook.DESCRIPTIONS.items():
        assert (home, f"bbalg.present.descriptions.{description}") in lines


def test_every_json_form_comes_with_its_class_or_from_a_listed_module():
    hook.load_all()
    for kind, form in plain.registry.items():
        homes = {kind.__module__, "bbalg.formats.plain", *hook.JSON_FORMS}
        if kind.__module__.startswith("bbalg.theorems."):  # that package imports its own forms
            homes.add("bbalg.theorems.as_json")
        assert form is str or form.__module__ in homes, kind


@pytest.mark.slow
def test_a_new_process_can_load_and_show_every_class():
    kinds = list({type(value) for value in instances()} | set(BY_KIND))
    hook.load_all()
    script = """
from bbalg.runtime.hook import load_all
from bbalg.runtime.records import _BY_NAME
load_all()
stored = sorted(_BY_NAME)
from bbalg.present.document import describe
from bbalg.present.notation import notation
kinds = pickle.load(sys.stdin.buffer)
homes = [[f.dispatch(kind).__module__ for f in (describe, notation)] for kind in kinds]
print(json.dumps([stored, homes]))
"""
    kinds = [kind for kind in kinds if not kind.__module__.startswith("tests.")]
    stored, homes = fresh(script, kinds)
    assert {BY_KIND[kind].name for kind in kinds if kind in BY_KIND} <= set(stored)
    assert homes == [[f.dispatch(k).__module__ for f in (describe, notation)] for k in kinds]


_FIRST_CALLS = {
    "json": ("from bbalg.formats.plain import plain as show", plain),
    "text": ("from bbalg.present import text as show", present.text),
    "inline": ("from bbalg.present import inline as show", present.inline),
    "latex": ("from bbalg import latex as show", present.latex),
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("way", "make"),
    [
        ("json", lambda: bbalg.all_tori("1 + x + y", "1 + x^2 + y").theorem()),
        ("json", lambda: bbalg.GroupAlgebra("r, s | r^3, s^2, (rs)^2")("1 + r")),
        ("inline", lambda: named("bb-72")),
        ("text", lambda: bbalg.KoszulCode(*map(bbalg.Ring(3), ["1 + x"] * 3))),
        ("latex", lambda: [named("bb-72")]),
    ],
)
def test_a_value_is_shown_alike_with_no_earlier_import(way, make):
    statement, show = _FIRST_CALLS[way]
    value = make()
    script = f"{statement}\nprint(json.dumps(show(pickle.load(sys.stdin.buffer))))"
    assert fresh(script, value) == show(value)
