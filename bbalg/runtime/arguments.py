"""Check the arguments of public callables against their annotations.

``checked`` also turns numpy's integers into Python's, which cannot wrap around. An annotation
that it has no rule for, such as an array, is left to the function.
"""

import functools
import inspect
import numbers
import operator
import sys
import types
import typing
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Annotated, Any, Literal, NamedTuple, TypeVar, get_args, get_origin

import numpy as np
from numpy.typing import ArrayLike

from bbalg.runtime.errors import ArgumentError, brief
from bbalg.runtime.hook import load_all

T = TypeVar("T")

_CLASSES: dict[str, type] = {}  # for annotations whose class is imported for type checkers only


class Takes(NamedTuple):
    """In ``Annotated``: how a message describes the type, and perhaps a test in its place."""

    description: str
    accepts: Callable[[Any], object] | None = None


UNCHECKED = Takes("")  # the function itself says what is wrong


class _Rule(NamedTuple):
    """``conform`` returns the value to use, or raises TypeError; ``plain`` types need no call."""

    description: str
    conform: Callable[[Any], Any]
    plain: frozenset[type] = frozenset()


def _tested(accepts: Callable[[Any], object], description: str) -> _Rule:
    def conform(value: Any) -> Any:
        if not accepts(value):
            raise TypeError
        return value

    return _Rule(description, conform)


def _instance(kind: Any, description: str) -> _Rule:
    rule = _tested(lambda value: isinstance(value, kind), description)
    return rule._replace(plain=frozenset([kind]))


def _integer(value: Any) -> int:
    if isinstance(value, bool):
        raise TypeError
    return operator.index(value)


def _real(value: Any) -> float:
    if not isinstance(value, numbers.Real):
        raise TypeError
    return int(value) if isinstance(value, numbers.Integral) else float(value)


def _truth(value: Any) -> bool:
    if not isinstance(value, numbers.Integral | np.bool_ | None):
        raise TypeError  # the text "no" would count as true
    return bool(value)


_ANYTHING = _Rule("anything", lambda value: value)
_SIMPLE = {
    int: _Rule("an integer", _integer, frozenset([int])),
    float: _Rule("a number", _real, frozenset([int, float])),
    bool: _Rule("True or False", _truth, frozenset([bool])),
    str: _instance(str, "text"),
    type(None): _instance(type(None), "None"),
}


def _either(rules: list[_Rule]) -> _Rule:
    plain = frozenset().union(*(rule.plain for rule in rules))

    def conform(value: Any) -> Any:
        if type(value) in plain:
            return value
        for rule in rules:
            try:
                return rule.conform(value)
            except TypeError:
                pass
        raise TypeError

    words = " or ".join(dict.fromkeys(rule.description for rule in rules))
    return _Rule(words.replace(" or of type ", " or "), conform, plain)


def _collection(origin: type, hints: tuple[Any, ...]) -> _Rule:
    """Any collection will do for a tuple or a sequence; it is passed on as a tuple."""
    fixed = origin is tuple and hints[-1] is not ...
    rules = [_rule(hint) or _ANYTHING for hint in hints if hint is not ...]

    def conform(value: Any) -> Any:
        if isinstance(value, str | bytes) or not isinstance(value, Iterable):
            raise TypeError
        if isinstance(value, range) and origin is not tuple and int in rules[0].plain:
            return value  # a range may be too long to list
        items = tuple(value)
        if fixed and len(items) != len(rules):
            raise TypeError
        if not fixed and rules[0].plain.issuperset(map(type, items)):
            return items
        if fixed:
            return tuple(rule.conform(item) for rule, item in zip(rules, items, strict=True))
        return tuple(map(rules[0].conform, items))

    items = f"its {len(rules)} items" if fixed else "its items"
    kinds = " or ".join(dict.fromkeys(rule.description for rule in rules))
    return _Rule(f"a collection ({items} must be {kinds})", conform)


def _rule(hint: Any) -> _Rule | None:
    """Return the rule for an annotation, or None if it admits anything that can be told here."""
    if hint == ArrayLike:
        return None
    origin = get_origin(hint)
    parts = get_args(hint)
    if origin is Annotated:
        description, accepts = parts[1]
        if accepts is not None:
            return _tested(accepts, description)
        if parts[1] == UNCHECKED:
            return None
        inner = _rule(parts[0])
        return None if inner is None else inner._replace(description=description)
    if origin in (typing.Union, types.UnionType):
        rules = [rule for rule in map(_rule, parts) if rule is not None]
        return _either(rules) if len(rules) == len(parts) else None
    if origin is Literal:
        return _tested(lambda v: isinstance(v, str) and v in parts, " or ".join(map(repr, parts)))
    if origin in (tuple, Sequence, Collection, Iterable):
        return _collection(origin, parts)
    if origin in (Callable, Mapping):
        return _instance(origin, "a function" if origin is Callable else "a mapping")
    kind = origin or hint
    if kind in (Any, object) or not isinstance(kind, type):
        return None
    return _SIMPLE.get(kind) or _instance(kind, f"of type {kind.__name__}")


def _hints(written: dict[str, Any], module: str) -> dict[str, Any]:
    names = {**_CLASSES, **vars(sys.modules[module])}
    holder = types.SimpleNamespace(__annotations__=written)
    return typing.get_type_hints(holder, names, include_extras=True)


class _Signature:
    """The rules for a function's parameters, in the form that makes a call cheap."""

    def __init__(self, function: Callable[..., Any], title: str, module: str) -> None:
        self.title = title
        self.signature = inspect.signature(function)
        written = {k: v for k, v in function.__annotations__.items() if k != "return"}
        try:
            hints = _hints(written, module)
        except NameError:  # a class that nothing has imported yet
            load_all()
            hints = _hints(written, module)
        parameters = self.signature.parameters.values()
        self.rules = {p.name: _rule(hints.get(p.name, Any)) for p in parameters}
        self.positional = [p.name for p in parameters if p.kind <= p.POSITIONAL_OR_KEYWORD]
        self.variadic = next((p.name for p in parameters if p.kind == p.VAR_POSITIONAL), "")

    def conformed(self, name: str, value: Any) -> Any:
        rule = self.rules.get(name)
        if rule is None or type(value) in rule.plain:
            return value
        try:
            return rule.conform(value)
        except TypeError:
            which = f"each of {name}" if name == self.variadic else name
            raise ArgumentError(
                f"in {self.title}, {which} must be {rule.description}, not {brief(value)}"
            ) from None

    def require_shape(self, arguments: Sequence[Any], keywords: dict[str, Any]) -> None:
        """Raise an error if a call has unknown, missing or too many arguments."""
        try:
            self.signature.bind(*arguments, **keywords)
        except TypeError as error:
            names = [name for name in self.rules if name not in ("self", "cls", "_cls")]
            raise ArgumentError(
                f"in {self.title}: {error}; it takes {', '.join(names) or 'no argument'}"
            ) from None


def _guarded(function: Callable[..., Any], title: str, module: str) -> Callable[..., Any]:
    signature = functools.cache(lambda: _Signature(function, title, module))

    @functools.wraps(function)
    def guard(*arguments: Any, **keywords: Any) -> Any:
        known = signature()
        names = known.positional
        conformed = known.conformed
        if len(arguments) > len(names):
            names = names + [known.variadic] * (len(arguments) - len(names))
        given = list(map(conformed, names, arguments))
        if keywords:
            keywords = {name: conformed(name, value) for name, value in keywords.items()}
        try:
            return function(*given, **keywords)
        except TypeError:  # binding is slow, so it is tried only after a call has failed
            known.require_shape(given, keywords)
            raise

    return guard


def checked(public: T) -> T:
    """Make a function, or a class's constructor and public methods, check their arguments."""
    target: Any = public
    if not isinstance(target, type):
        return typing.cast(T, _guarded(target, f"{target.__name__}()", target.__module__))
    _CLASSES[target.__name__] = target
    for name, member in list(vars(target).items()):
        function = getattr(member, "__func__", member)  # within a class or static method
        wanted = name in ("__init__", "__new__", "__call__") or not name.startswith("_")
        if wanted and inspect.isfunction(function):
            is_special = name.startswith("_")
            title = f"{target.__name__}()" if is_special else f"{target.__name__}.{name}()"
            guard = _guarded(function, title, target.__module__)
            if member is not function:
                guard = type(member)(guard)  # a class or static method again
            setattr(target, name, guard)
    return public
