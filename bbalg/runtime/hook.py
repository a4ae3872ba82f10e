"""The one place where lower layers reach up, by name and only when they are asked to.

Reports, notations and JSON forms are registered by the modules that hold them. Importing all of
those would import the whole package, so each is imported when a value first needs it.
"""

import functools
from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar, cast

T = TypeVar("T")

# For the values of small commands: the module of the class, and the module of
# ``present.descriptions`` that shows it. A class that is not found this way loads all of them,
# so a missing line costs only time.
DESCRIPTIONS = {
    "bbalg.algebra.components": "algebra",
    "bbalg.algebra.ideals.ideal": "algebra",
    "bbalg.algebra.orbits": "algebra",
    "bbalg.codes.code": "codes",
    "bbalg.css.code": "css",
    "bbalg.css.sides": "css",
    "bbalg.minweight.distance": "distances",
}

# The modules that hold JSON forms of classes that are defined elsewhere.
JSON_FORMS = (
    "bbalg.formats.group_algebras",
    "bbalg.formats.result_forms",
    "bbalg.present.descriptions.tori",
)

Loader = Callable[[type, Callable[[], bool]], None]


def present() -> Any:
    """Return ``bbalg.present``, which loads what a value needs when it is shown."""
    return import_module("bbalg.present")


@functools.cache
def load_all() -> Any:
    """Import every description, and with them every class that can be shown or saved.

    Return ``bbalg.present``.
    """
    import pkgutil

    folder = import_module("bbalg.present.descriptions")
    for module in pkgutil.walk_packages(folder.__path__, f"{folder.__name__}."):
        import_module(module.name)
    return present()


def _is_from_a_lower_layer(kind: type) -> bool:
    """Whether a class, or one of its bases, is defined in the package below ``present``."""
    modules = [str(base.__module__) for base in kind.__mro__]
    own = [name for name in modules if name.startswith("bbalg.")]
    return any(not name.startswith("bbalg.present.") for name in own)


def load_report(kind: type, is_registered: Callable[[], bool]) -> None:
    """Import the report on a class. Lists and dicts have reports too."""
    if kind.__module__ in DESCRIPTIONS:
        import_module(f"bbalg.present.descriptions.{DESCRIPTIONS[kind.__module__]}")
    if not is_registered():
        load_all()


def load_notation(kind: type, is_registered: Callable[[], bool]) -> None:
    """Import the notation of a class. Text, numbers and formulas need none."""
    if _is_from_a_lower_layer(kind):
        load_report(kind, is_registered)


def load_json_form(kind: type, is_registered: Callable[[], bool]) -> None:
    """Import the JSON form of a class. Python's own types and arrays need none."""
    if _is_from_a_lower_layer(kind):
        for name in JSON_FORMS:
            import_module(name)


def on_demand(load: Loader) -> "Callable[[Callable[..., T]], functools._SingleDispatchCallable[T]]":
    """Return a decorator like ``functools.singledispatch``, which imports what is missing.

    ``load`` is called once for each class that has no function registered for exactly itself.
    """

    def decorate(default: Callable[..., T]) -> "functools._SingleDispatchCallable[T]":
        generic = functools.singledispatch(default)
        ready: set[type] = set()

        @functools.wraps(generic)  # which also hands on ``register`` and ``dispatch``
        def call(value: Any, *arguments: Any, **keywords: Any) -> T:
            kind = type(value)
            if kind not in ready:
                if kind not in generic.registry:
                    load(kind, lambda: kind in generic.registry)
                ready.add(kind)
            return generic.dispatch(kind)(value, *arguments, **keywords)

        return cast("functools._SingleDispatchCallable[T]", call)

    return decorate
