"""The checks and the cross-checks of a family of codes other than the paper's."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from bbalg.css.code import CSSCode
from bbalg.theorems.case import Trial
from bbalg.theorems.forms import Extension
from bbalg.theorems.results import CODE, Scope

Code = TypeVar("Code", bound=CSSCode)


class FamilyCase(Trial, Generic[Code]):
    """The record of one check on a code of a family."""

    @property
    def code(self) -> Code:
        """The code that the user gave."""
        return self.subject


Function = Callable[[FamilyCase[Code]], None]


class Family(Generic[Code]):
    """What ``verify`` and ``crosscheck`` do with the codes of one class.

    The ``title`` heads the family's part of docs/extensions.md, and the ``introduction``, which is
    Markdown, opens that part.
    """

    def __init__(self, kind: type[Code], title: str, introduction: str) -> None:
        self.kind = kind
        self.title = title
        self.introduction = introduction
        self.checks: dict[int, Extension] = {}
        self.comparisons: dict[str, tuple[Function[Code], Scope]] = {}

    def check(
        self, number: int, title: str, scope: Scope = CODE
    ) -> Callable[[Function[Code]], Function[Code]]:
        """Register the family's form of a numbered statement, with a docstring as an extension."""

        def register(function: Function[Code]) -> Function[Code]:
            self.checks[number] = Extension.of(function, title, scope)
            return function

        return register

    def comparison(
        self, name: str, scope: Scope = CODE
    ) -> Callable[[Function[Code]], Function[Code]]:
        """Register a part of the cross-check. Its docstring's first paragraph is its statement."""

        def register(function: Function[Code]) -> Function[Code]:
            self.comparisons[name] = function, scope
            return function

        return register


FAMILIES: dict[type, Family[Any]] = {}


def family(kind: type[Code], title: str, introduction: str) -> Family[Code]:
    """Register a class of codes, and return the family to which its checks are added."""
    FAMILIES[kind] = Family(kind, title, introduction)
    return FAMILIES[kind]


def family_of(subject: object) -> Family[Any] | None:
    """Return the registered family of a code, if it has one."""
    return next((FAMILIES[kind] for kind in type(subject).__mro__ if kind in FAMILIES), None)
