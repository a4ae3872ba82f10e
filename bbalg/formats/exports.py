"""Write a code to files for other programs."""

import json
from pathlib import Path

import numpy as np

from bbalg.algebra.errors import BBAlgError, brief, expect
from bbalg.algebra.files import FilePath, replacing, write_text
from bbalg.codes.code import BBCode
from bbalg.formats import matrix_files, peers
from bbalg.formats.plain import FORMAT, plain

SUFFIXES = {
    "mtx": ".mtx",
    "alist": ".alist",
    "npz": ".npz",
    "stim": ".stim",
    "singular": ".sing",
    "json": ".json",
}


def code_json(code: BBCode) -> str:
    """Return a code as ``save`` stores it; ``batch`` reads it too."""
    head = {"format": FORMAT, "type": "BBCode", **plain(code.ring)}
    return json.dumps({**head, "a": str(code.a), "b": str(code.b)}) + "\n"


def format_of(path: FilePath | None, kind: str | None) -> str:
    """Return the format that is named, or else that of the file's suffix."""
    by_suffix = {suffix: name for name, suffix in SUFFIXES.items()}
    found = kind or by_suffix.get(Path(path or "").suffix.lower())
    if found not in SUFFIXES:
        named = f", not {brief(kind)}" if kind else ""
        raise BBAlgError(f"give a format, or a file with its suffix: {', '.join(SUFFIXES)}{named}")
    return found


def as_text(code: BBCode, kind: str, convention: str = "paper") -> str:
    """Return a format that is one text."""
    if kind == "stim":
        return "".join(f"{row}\n" for row in peers.pauli_strings(code, convention))
    if kind not in ("singular", "json"):
        raise BBAlgError(f"the format {kind} needs a file to write to")
    return peers.singular_script(code) if kind == "singular" else code_json(code)


def export(
    code: BBCode, path: FilePath, format: str | None = None, convention: str = "paper"
) -> list[Path]:
    """Write a code atomically, and return the files. For mtx and alist these are NAME_X and NAME_Z.

    The formats are mtx, alist, npz, stim, singular and json; by default the suffix decides.
    """
    expect(code, BBCode, "the code")
    kind, target, q = format_of(path, format), Path(path), code.ring.q
    if kind in ("mtx", "alist"):
        if target.is_dir():
            raise BBAlgError(f"cannot write {target}: it is a folder")
        stem = target.stem if target.suffix.lower() == SUFFIXES[kind] else target.name
        files = [target.with_name(f"{stem}_{side}{SUFFIXES[kind]}") for side in "XZ"]
        writer = matrix_files.matrix_market if kind == "mtx" else matrix_files.alist
        texts = [writer(h, q) for h in code.check_matrices(convention, sparse=True)]
        for file, text in zip(files, texts, strict=True):
            write_text(file, text)
        return files
    if kind == "npz":
        h_x, h_z = (h.astype(np.min_scalar_type(q - 1)) for h in code.check_matrices(convention))
        with replacing(target) as out:
            facts = {"format": FORMAT, "convention": convention, **plain(code.ring)}
            np.savez_compressed(out, hx=h_x, hz=h_z, **facts)
    else:
        write_text(target, as_text(code, kind, convention))
    return [target]
