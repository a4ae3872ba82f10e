"""The three files of a proof, and the older files that they replace."""

import contextlib
import hashlib
import itertools
import json
import math
import os
import re
import signal
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

from bbalg.proofs import check
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, OutOfTime
from bbalg.runtime.files import replacing, reporting, write_text

PROOF = "proof.json"
CHECKER = "check.py"
README = "README.txt"
COMMAND = f"python -I -S {CHECKER} {PROOF}"

README_WIDTH = 88
START_UP_SECONDS = 0.5  # for Python to start the checker, and for that to build the code
POLL_SECONDS = 0.1  # between looks at the budget while the checker runs

# How each of our files begins, apart from spacing. Any other file of that name is left alone.
_OPENINGS = {
    PROOF: '{"format"',
    CHECKER: '"""Check a proof of the parameters',
    README: "A proof of the parameters",
}


def prepare(folder: Path) -> None:
    """Make the folder, and refuse it if a proof would overwrite something else there."""
    with reporting("write", folder):
        folder.mkdir(parents=True, exist_ok=True)
        for name in _OPENINGS:
            path = folder / name
            if os.path.lexists(path) and not _is_from_a_proof(path):
                advice = "move it, or choose another folder"
                raise BBAlgError(f"{path} is not from a proof, so it was left as it is; {advice}")


def _is_from_a_proof(path: Path) -> bool:
    if not path.is_file():
        return False
    if path.name == PROOF and _claim_in(path) is not None:  # an editor may have sorted its keys
        return True
    return _without_spacing(_text_of(path)).startswith(_without_spacing(_OPENINGS[path.name]))


def _text_of(path: Path) -> str:
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        return file.read(check.MAX_BYTES)


def _without_spacing(text: str) -> str:
    return "".join(text.split())


def _claim_in(path: Path) -> dict[str, Any] | None:
    """Return the claim of a proof file, or None if it has none."""
    try:
        claim = json.loads(_text_of(path))["claim"]
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        return None
    return claim if isinstance(claim, dict) and "d_lower" in claim else None


def as_json(document: dict[str, Any]) -> str:
    """Return a proof with a line for each part of its claim and its hints."""

    def written(value: Any) -> str:
        if not isinstance(value, dict):
            return json.dumps(value)
        lines = ",\n".join(f'  "{key}": {json.dumps(item)}' for key, item in value.items())
        return "{\n" + lines + "\n }"

    parts = ",\n".join(f' "{key}": {written(value)}' for key, value in document.items())
    return "{\n" + parts + "\n}\n"


def _definition(claim: dict[str, Any]) -> list[str]:
    """Return paragraphs that define H_X and H_Z."""
    field = f"The field is F_{claim['q']}."
    if "modulus" in claim:
        field += f" The minimal polynomial of w is {claim['modulus']}, constant first."
    if "hx" in claim:
        return [f"{field} {PROOF} lists each row of H_X and H_Z as pairs [column, entry]."]
    if "orders" in claim:
        torus = f"the product of cyclic groups of orders {claim['orders']}"
    else:
        torus = f"the quotient of the monomials by the relations with exponents {claim['lattice']}"
    if "polynomials" in claim:
        return [f"{field} Let G be {torus}, and in its group algebra let", *_koszul(claim)]
    if "x_blocks" in claim:
        return [
            f"{field} Let G be {torus}. {PROOF} lists the rows of H_X and H_Z as polynomials in "
            "its group algebra. Each stands for the matrix of multiplication by it."
        ]
    return [
        f"{field} Let G be {torus}, and in its group algebra let",
        f"a = {claim['a']}",
        f"b = {claim['b']}",
        "Let A and B multiply by a and b, and put H_X = [A B] and H_Z = [B^T -A^T].",
    ]


def _koszul(claim: dict[str, Any]) -> list[str]:
    polynomials = [f"f_{i + 1} = {f}" for i, f in enumerate(claim["polynomials"])]
    degree = len(polynomials) // 2
    return [
        *polynomials,
        f"Let H_X be the map of their Koszul complex from degree {degree}, and H_Z the transpose "
        f"of the map from degree {degree + 1}.",
    ]


def _bounds(claim: dict[str, Any]) -> str:
    lower = claim["d_lower"]
    upper = claim["d_upper"]
    if lower is None:
        return "no logical operator"
    if upper is None:
        return f"d >= {lower}"
    return f"d = {lower}" if lower == upper else f"{lower} <= d <= {upper}"


def _readme(claim: dict[str, Any], seconds: int) -> str:
    paragraphs = [
        "A proof of the parameters of a quantum code",
        *_definition(claim),
        f"The CSS code with these checks has n = {claim['n']}, k = {claim['k']} and "
        f"{_bounds(claim)}.",
        "To check this, run the following here, with Python 3.11 or later and no other package. It "
        f"takes about {seconds} s on one core, and ends with 'verified' and the exit status 0.",
        f"    {COMMAND}",
        "check.py is the same for every proof, and trusts nothing in proof.json. To trust the "
        "result, read check.py; the page 'Proofs' in the manual of bbalg proves each of its rules.",
    ]
    return "\n\n".join(textwrap.fill(paragraph, README_WIDTH) for paragraph in paragraphs) + "\n"


def _readme_is_unedited(folder: Path) -> bool:
    """Return whether README.txt says only what we write about the proof beside it."""
    text = _text_of(folder / README)
    claim = _claim_in(folder / PROOF)
    seconds = re.search(r"about\s+(\d{1,30})\s+s\s", text)
    if claim is None or seconds is None:
        return False
    try:
        return _without_spacing(text) == _without_spacing(_readme(claim, int(seconds[1])))
    except (KeyError, TypeError):
        return False


def _checker_source() -> str:
    return Path(check.__file__).read_text("utf-8")


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _keep(path: Path) -> str:
    """Copy a file to a name that holds its digest, and return that name."""
    data = path.read_bytes()
    stem = f"{path.stem}-{_digest(data)}"
    copy = path.with_stem(stem)
    numbers = itertools.count(2)
    while os.path.lexists(copy):
        if copy.is_file() and not copy.is_symlink() and copy.read_bytes() == data:
            return copy.name
        copy = path.with_stem(f"{stem}-{next(numbers)}")
    with replacing(copy) as file:
        file.write(data)
    return copy.name


def holds(folder: Path, document: dict[str, Any]) -> bool:
    """Return whether the folder has this very proof already."""
    path = folder / PROOF
    with reporting("read", path):
        return path.is_file() and path.read_bytes() == as_json(document).encode()


def keep_replaced(folder: Path, document: dict[str, Any], draft: str | None = None) -> list[str]:
    """Copy the files that writing a proof would destroy, and return the names of the copies.

    These are a proof other than ``document``, another version of the checker, and a README that
    somebody has edited. ``draft`` is the digest of a proof that this run wrote, which may go.
    """
    kept = []
    with reporting("write", folder):
        proof = folder / PROOF
        dispensable = {_digest(as_json(document).encode()), draft}
        if proof.is_file() and _digest(proof.read_bytes()) not in dispensable:
            kept.append(_keep(proof))
        if (folder / CHECKER).is_file() and _text_of(folder / CHECKER) != _checker_source():
            kept.append(_keep(folder / CHECKER))
        if (folder / README).is_file() and not _readme_is_unedited(folder):
            kept.append(_keep(folder / README))
    return kept


def write(folder: Path, document: dict[str, Any], seconds: float) -> str:
    """Write the files, and return the SHA-256 digest of proof.json, by which it can be cited.

    ``seconds`` is the time that the checker is expected to take for the lower bound.
    """
    texts = {
        CHECKER: _checker_source(),
        README: _readme(document["claim"], math.ceil(seconds + START_UP_SECONDS)),
        PROOF: as_json(document),
    }
    for name, text in texts.items():
        path = folder / name
        with reporting("write", path):
            if path.is_symlink():  # the file that it points to is not ours to replace
                path.unlink()
        write_text(path, text)
    return _digest(texts[PROOF].encode())


def run_checker(folder: Path, budget: Budget) -> None:
    """Run the checker as a referee would. It is stopped by ``OutOfTime`` or Ctrl-C."""
    command = [sys.executable, *COMMAND.split()[1:]]
    output: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=folder, text=True, **output) as process, budget.status:
        try:
            while process.poll() is None:
                if budget.expired:
                    raise OutOfTime
                budget.status.update(lambda: "running the checker")
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(POLL_SECONDS)
        finally:
            process.kill()
        _, message = process.communicate()
    if process.returncode == -signal.SIGINT or message.endswith("KeyboardInterrupt\n"):
        raise KeyboardInterrupt
    if process.returncode < 0:
        raise BBAlgError("the checker was killed, so the proof is written but not checked")
    if process.returncode:
        (folder / PROOF).unlink()
        raise RuntimeError(f"a fault in bbalg: the checker rejects its proof: {message}")
