"""What is asked of every check: sound results, and a fault that each of its clauses notices."""

import functools
import inspect
import json
import pickle
import re
import sys

import pytest

import bbalg
from bbalg.formats.plain import plain
from bbalg.theorems import markup
from bbalg.theorems.comparisons import RELATIONS, SYMBOLIC_ROUTES
from bbalg.theorems.registry import CHECKS, EXTENSIONS


def inject(monkeypatch, owner, name, fault):
    """Pass the result of a function, a method or a property through the fault."""
    attribute = inspect.getattr_static(owner, name)
    is_property = isinstance(attribute, property | functools.cached_property)
    original = (
        getattr(attribute, "fget", None) or getattr(attribute, "func", None) or getattr(owner, name)
    )

    def faulty(*arguments, **keywords):
        return fault(original(*arguments, **keywords), *arguments)

    monkeypatch.setattr(owner, name, property(faulty) if is_property else faulty)


def numbers(section):
    """Return the numbers of the statements that a module checks."""
    return sorted(n for n, check in CHECKS.items() if inspect.getmodule(check.function) is section)


def parts(result):
    return [result, result.extension] if result.extension else [result]


def assert_markup(text):
    """Formulas use known commands, and the text between them is valid LaTeX as it stands."""
    for plain_text, latex in markup.parts(text):
        assert latex is not None or not re.search(r"[$\\^_<>|{}%&#~]|[^ -~]", plain_text), text


def assert_well_formed(result, folder):
    """A result has its mathematics, and survives every way of storing and showing it."""
    for part in parts(result):
        assert part.statement
        assert_markup(part.statement)
        assert part.status != "holds" or part.comparisons
        for c in part.comparisons:
            assert_markup(c.latex)
            assert "" not in (c.left_route, c.right_route), c.label
            assert c.left_route != c.right_route, c.label
            assert bool(RELATIONS[c.relation](c.left, c.right)) is c.holds, c.label
    bbalg.save(result, folder / "result.json")
    assert bbalg.load(folder / "result.json") == pickle.loads(pickle.dumps(result)) == result
    assert json.dumps(plain(result))
    assert result.name in str(result)
    assert result.status in bbalg.latex(result)


def _calls(task):
    """Return what a task gives, and the names of the functions that it calls."""
    names = set()
    sys.setprofile(lambda frame, event, _: event == "call" and names.add(frame.f_code.co_qualname))
    try:
        result = task()
    finally:
        sys.setprofile(None)
    return result, {part for name in names for part in name.split(".")}


def assert_guarded(number, faults, subjects, folder):
    """Each clause of a check and of its extension holds, and fails under one of the faults.

    A fault is (owner, name, change). ``subjects`` returns fresh ones, with nothing cached.
    """

    def results():
        return [bbalg.verify(subject, number)[number] for subject in subjects()]

    def clauses(found, failing):
        return {
            (bool(depth), c.label)
            for result in found
            for depth, part in enumerate(parts(result))
            for c in part.comparisons
            if not (failing and c.holds)
        }

    clean, called = _calls(results)
    assert all(result.ok for result in clean)
    assert any(result.status == "holds" for result in clean)
    if number in EXTENSIONS:
        assert any(r.extension and r.extension.status == "holds" for r in clean)
    for name in CHECKS[number].implemented_by.split(", "):
        assert name.rpartition(".")[2] in called, f"{name} is never called"
    for result in clean:
        assert_well_formed(result, folder)
        for part in parts(result):
            routes = {route for c in part.comparisons for route in (c.left_route, c.right_route)}
            assert part.status != "holds" or routes & set(SYMBOLIC_ROUTES), "no symbolic side"
    unnoticed = clauses(clean, False)
    for fault in faults:
        with pytest.MonkeyPatch.context() as patch:
            inject(patch, *fault)
            noticed = clauses(results(), True)
        assert noticed, f"the fault in {fault[1]} passes"
        unnoticed -= noticed
    assert not unnoticed
