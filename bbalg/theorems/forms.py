"""Statements that go past the paper: each has a title, a scope, a check and a proof."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from bbalg.theorems.case import Trial
from bbalg.theorems.results import Result, Scope


def paragraphs_of(function: Callable[..., None]) -> list[str]:
    """Return the paragraphs of a docstring, each on one line."""
    return [" ".join(p.split()) for p in (inspect.getdoc(function) or "").split("\n\n")]


@dataclass(frozen=True)
class Extension:
    """A form of a statement that the paper does not make. Without a proof, a conjecture."""

    function: Callable[[Any], None]
    statement: str
    method: str
    proof: str | None
    title: str
    scope: Scope

    @classmethod
    def of(cls, function: Callable[[Any], None], title: str, scope: Scope) -> "Extension":
        """Read a docstring: the statement, the method, and a proof that begins with "Proof."."""
        statement, method, *rest = paragraphs_of(function)
        proof = "\n\n".join(rest) if rest and rest[0].startswith("Proof.") else None
        return cls(function, statement, method, proof, title, scope)

    def run(self, number: int, case: Trial) -> Result:
        """Return the result on one case, under the number of the statement that it extends."""
        task = functools.partial(self.function, case)
        result = case.run(number, self.title, task, scope=self.scope)
        statement = " ".join([self.statement, *case.other_rings])
        if self.proof is not None:
            return replace(result, statement=statement)
        return replace(
            result,
            evidence=(*result.evidence, "a conjecture: this form has no proof"),
            statement=f"Conjecture. {statement}",
            conjecture=True,
        )
