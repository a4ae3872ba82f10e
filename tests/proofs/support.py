"""Proofs as dicts, and the checker's verdict on them."""

import contextlib
import io
import json

import bbalg
from bbalg.proofs import check


def proof_of(code, folder, **options):
    bbalg.prove(code, folder, check=False, **options)
    return json.loads((folder / "proof.json").read_text())


def verdict(proof, folder):
    """Return the exit status and all output. A proof is a JSON value, or the bytes of a file."""
    path, output = folder / "edited.json", io.StringIO()
    path.write_bytes(proof if isinstance(proof, bytes) else json.dumps(proof).encode())
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
        status = check.main([str(path)])
    assert ("\nverified: " in output.getvalue()) == (status == 0)
    return status, output.getvalue()


def claiming(proof, **changes):
    return proof | {"claim": proof["claim"] | changes}


def unwitnessed(proof, **changes):
    return claiming(proof, d_upper=None, **changes) | {"witness": None}


def interrupting_once(function, error=KeyboardInterrupt):
    """Return a function whose first call meets Ctrl-C, or another error."""
    errors = [error]

    def interrupted(*arguments):
        if errors:
            raise errors.pop()
        return function(*arguments)

    return interrupted
