"""Faults to inject: every check must notice one in what it checks."""

import functools
import inspect

from bbalg import CyclicCode
from bbalg.theorems.registry import CHECKS


def plus_one(value, *_):
    return value + 1


def negated(value, *_):
    return not value


def without_last(items, *_):
    return items[:-1]


def drop_orbit(orbits, *_):
    return orbits - orbits.grid.closure(orbits.representatives[-1:])


def enlarged(ideal, *_):
    return ideal + ideal.ring.ideal(ideal.ring.idempotents()[(0,) * len(ideal.ring.orders)])


def other_code(code, *_):
    return CyclicCode(code.ideal.involution())


def inject(monkeypatch, owner, name, fault):
    """Pass the result of a function, a method or a property through the fault."""
    attribute = inspect.getattr_static(owner, name)
    is_property = isinstance(attribute, property | functools.cached_property)
    original = (
        getattr(attribute, "fget", None) or getattr(attribute, "func", None) or getattr(owner, name)
    )

    def faulty(*arguments):
        return fault(original(*arguments), *arguments)

    monkeypatch.setattr(owner, name, property(faulty) if is_property else faulty)


def numbers(section):
    """Return the numbers of the statements that a module checks."""
    return sorted(n for n, check in CHECKS.items() if inspect.getmodule(check.function) is section)
