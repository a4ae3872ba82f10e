"""Find the code that a command's arguments name: polynomials, a name, or files.

The readers of files and the other families are imported only if the arguments call for them.
"""

from __future__ import annotations

import os
import re
import warnings
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from bbalg.algebra.field import Field
from bbalg.cli.common.words import read_polynomials
from bbalg.codes.atlas import ROW_NAME, named_code
from bbalg.codes.catalog import catalog
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, BBAlgWarning

if TYPE_CHECKING:
    from bbalg.formats.matrices.checks import FileMatrices, Recovery

# A word that ends in a suffix, or starts with /, ./ or ../
_LIKE_A_PATH = re.compile(r"\.[a-z]{1,5}$|^\.{0,2}/", re.IGNORECASE)


def _is_path(word: str) -> bool:
    """Return whether a word names a file, or looks as if it were meant to."""
    return os.path.exists(word) or _LIKE_A_PATH.search(word) is not None


def _field_of(subject: Any) -> Field:
    """Return the field of a code, or of anything else that can be verified."""
    if isinstance(subject, CSSCode):
        return subject.field
    from bbalg.theorems.case import ring_of

    return ring_of(subject).field


def recovered_code(checks: FileMatrices, budget: Budget) -> Recovery:
    """Return the BB code that matrices are, for a command that cannot do without it."""
    try:
        return checks.recovery(budget)
    except BBAlgError as error:
        error.args = (f"this command needs the ring and the polynomials, but {error}",)
        raise


def with_variables(matrices: FileMatrices, variables: str | None) -> FileMatrices:
    """Return the matrices, with the letters in which a recovered code is to be written."""
    if variables is None:
        return matrices
    if matrices.torus is None:
        raise BBAlgError(
            "for matrices, --variables needs --orders or --lattice, "
            "which say what each letter stands for"
        )
    return replace(matrices, torus=matrices.torus.renamed(variables))


@dataclass(frozen=True)
class CodeArguments:
    """The arguments that name a code, as they were typed.

    A command calls the method for what it needs. Reading and recovery spend the given budget.
    """

    words: list[str] | None = None
    q: int | None = None
    orders: str | None = None
    lattice: str | None = None
    convention: str | None = None
    triples: bool = False
    variables: str | None = None
    group: str | None = None

    def css_code(self, budget: Budget) -> CSSCode:
        """Return any code. The qudits of matrices keep the order of the files' columns."""
        found = self.code_or_matrices(budget)
        if isinstance(found, CSSCode):
            return found
        with budget.enforced("the checks were known to commute"):
            return found.css()

    def bb_code(self, budget: Budget) -> tuple[BBCode, Recovery | None]:
        """Return a code with its ring and polynomials, and how it was recovered if it was."""
        code, recovery = self.code_with_algebra(budget)
        if not isinstance(code, BBCode):
            raise BBAlgError(
                "this command needs a BB code, which has two polynomials on a torus, "
                f"not a {type(code).__name__}"
            )
        return code, recovery

    def code_with_algebra(self, budget: Budget) -> tuple[CSSCode, Recovery | None]:
        """Return what ``bb_code`` does, or a code of another family that was typed or saved."""
        return self.subject(CSSCode, budget)

    def code_or_matrices(self, budget: Budget) -> CSSCode | FileMatrices:
        """Return a code, or the matrices in files together with what the files say of them."""
        return self._read(CSSCode, budget)

    def subject(self, kinds: Any, budget: Budget) -> tuple[Any, Recovery | None]:
        """Return a value of one of these kinds, and its recovery if it was read as matrices."""
        found = self._read(kinds, budget)
        if isinstance(found, kinds):
            return found, None
        recovery = recovered_code(found, budget)
        return recovery.code, recovery

    @property
    def has_torus(self) -> bool:
        """Whether --orders or --lattice was given."""
        return bool(self.orders or self.lattice)

    @property
    def files(self) -> list[str]:
        """The words, if they name files. A name or polynomials go before files of that name."""
        words = self.words or []
        if len(words) > 2 or self.group is not None or not any(map(_is_path, words)):
            return []
        if any(word.startswith("--") for word in words):
            return []
        if len(words) == 1 and (words[0] in catalog or ROW_NAME.fullmatch(words[0])):
            return []
        if len(words) == 2 and self.has_torus and self._are_polynomials():
            return []
        return words

    def _polynomials(self) -> CSSCode:
        torus = (self.q, self.orders, self.lattice)
        return read_polynomials(self.words or [], *torus, self.triples, self.variables, self.group)

    def _are_polynomials(self) -> bool:
        try:
            with warnings.catch_warnings(action="ignore"):
                self._polynomials()
        except BBAlgError:
            return False
        return True

    def _read(self, kinds: Any, budget: Budget) -> Any:
        """Return the matrices in files, or else a value of one of these kinds."""
        files = self.files
        if self.triples and (files or len(self.words or []) == 1):
            raise BBAlgError("--triples says how A and B are typed, so it takes no name or file")
        if files:
            from bbalg.formats.matrices import checks, reading

            torus = reading.torus_of(self.orders, self.lattice)
            found = reading.read(files, self.q, self.convention, torus, budget)
            if isinstance(found, checks.FileMatrices):
                return with_variables(found, self.variables)
            if self.has_torus:
                raise BBAlgError(f"{files[0]} has its own torus, so give no --orders or --lattice")
        else:
            found = self._typed_code()

        first_word = (self.words or [""])[0]
        if self.convention is not None:
            raise BBAlgError("--convention says how files of matrices are read, and there are none")
        if not isinstance(found, kinds):
            raise BBAlgError(f"{first_word} holds a result, not a code")
        field = _field_of(found)
        if self.q not in (None, field.q):
            raise BBAlgError(f"{first_word} is a code over {field}, so --q does not apply")
        if self.variables is None:
            return found
        from bbalg.formats import families

        return families.renamed(found, self.variables)

    def _typed_code(self) -> CSSCode:
        """Return the code of polynomials, or of a name in the catalogue or the atlas."""
        words = self.words or []
        has_algebra = self.has_torus or self.group is not None
        if len(words) != 1 or has_algebra or words[0].startswith("--"):
            return self._polynomials()
        name = words[0]
        code = named_code(name) or catalog[name]
        if os.path.isfile(name):
            message = f"{name} is taken as a name; for the file, write ./{name}"
            warnings.warn(message, BBAlgWarning, stacklevel=2)
        return code
