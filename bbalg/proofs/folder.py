"""The three files of a proof."""

import contextlib
import hashlib
import json
import math
import os
import signal
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

from bbalg.proofs import check
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, OutOfTime
from bbalg.runtime.files import reporting, write_text

COMMAND = "python -I -S check.py proof.json"

# How each of our files begins. Any other file of that name is left alone.
_OPENINGS = {
    "proof.json": '{\n "format"',
    "check.py": '"""Check a proof of the parameters',
    "README.txt": "A proof of the parameters",
}


def prepare(folder: Path) -> None:
    """Make the folder, and refuse it if a proof would overwrite something else there."""
    with reporting("write", folder):
        folder.mkdir(parents=True, exist_ok=True)
        for name, opening in _OPENINGS.items():
            if os.path.lexists(path := folder / name) and not _is_ours(path, opening):
                raise BBAlgError(f"{path} is not from a proof, so it was left as it is")


def _is_ours(path: Path, opening: str) -> bool:
    if not path.is_file():
        return False
    with path.open(encoding="utf-8", errors="replace") as file:
        return "".join(file.read(200).split()).startswith("".join(opening.split()))


def as_json(document: dict[str, Any]) -> str:
    """Return a proof with a line for each part of its claim and its hints."""

    def written(value: Any) -> str:
        if not isinstance(value, dict):
            return json.dumps(value)
        lines = ",\n".join(f'  "{key}": {json.dumps(item)}' for key, item in value.items())
        return f"{{\n{lines}\n }}"

    return "{\n" + ",\n".join(f' "{key}": {written(v)}' for key, v in document.items()) + "\n}\n"


def _definition(claim: dict[str, Any]) -> list[str]:
    """Return paragraphs that define H_X and H_Z."""
    root = f" The minimal polynomial of w is {claim.get('modulus')}, constant first."
    field = f"The field is F_{claim['q']}." + root * ("modulus" in claim)
    if "hx" in claim:
        return [f"{field} proof.json lists each row of H_X and H_Z as pairs [column, entry]."]
    torus = (
        f"the product of cyclic groups of orders {claim['orders']}"
        if "orders" in claim
        else f"the quotient of the monomials by the relations with exponents {claim['lattice']}"
    )
    return [
        f"{field} Let G be {torus}, and in its group algebra let",
        f"a = {claim['a']}",
        f"b = {claim['b']}",
        "Let A and B multiply by a and b, and put H_X = [A B] and H_Z = [B^T -A^T].",
    ]


def _readme(claim: dict[str, Any], seconds: float) -> str:
    low, high = claim["d_lower"], claim["d_upper"]
    bounds = f"d = {low}" if low == high else f"{low} <= d <= {high}" if high else f"d >= {low}"
    paragraphs = [
        "A proof of the parameters of a quantum code",
        *_definition(claim),
        f"The CSS code with these checks has n = {claim['n']}, k = {claim['k']} and "
        f"{bounds if low else 'no logical operator'}.",
        "To check this, run the following here, with Python 3.11 or later and no other package. It "
        f"takes about {math.ceil(seconds + 0.5)} s on one core, and ends with 'verified' and the "
        "exit status 0.",
        f"    {COMMAND}",
        "check.py is the same for every proof, and trusts nothing in proof.json. To trust the "
        "result, read check.py; the page 'Proofs' in the manual of bbalg proves each of its rules.",
    ]
    return "\n\n".join(textwrap.fill(p, 88) for p in paragraphs) + "\n"


def write(folder: Path, document: dict[str, Any], seconds: float) -> str:
    """Write the files, and return the SHA-256 digest of proof.json, by which it can be cited."""
    text = as_json(document)
    write_text(folder / "check.py", Path(check.__file__).read_text("utf-8"))
    write_text(folder / "README.txt", _readme(document["claim"], seconds))
    write_text(folder / "proof.json", text)
    return hashlib.sha256(text.encode()).hexdigest()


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
                    process.wait(0.1)
        finally:
            process.kill()
        message = process.communicate()[1]
    if process.returncode == -signal.SIGINT or message.endswith("KeyboardInterrupt\n"):
        raise KeyboardInterrupt
    if process.returncode < 0:
        raise BBAlgError("the checker was killed, so the proof is written but not checked")
    if process.returncode:
        (folder / "proof.json").unlink()
        raise RuntimeError(f"a fault in bbalg: the checker rejects its proof: {message}")
