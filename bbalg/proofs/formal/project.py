"""The Lake project in a folder: the older project that it replaces, and the run of ``lake``."""

import contextlib
import hashlib
import itertools
import os
import re
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

from bbalg.proofs.folder import POLL_SECONDS
from bbalg.proofs.formal import sources
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, OutOfTime
from bbalg.runtime.files import replacing, reporting, write_text

COMMAND = "lake build"
HOW_TO_INSTALL = "install Lean with elan, or with: conda install -c conda-forge lean4=4.33"
STANDARD_AXIOMS = {"propext", "Classical.choice", "Quot.sound"}
NATIVE_AXIOM = "._native."  # within the name of the axiom that Lean adds for an evaluation

KEPT_DIGITS = 16  # of the digest that names an older project
SHOWN_CHARACTERS = 2000  # of Lean's complaint

_SUBFOLDERS = ("Checker", "Hints")
_FILES = (sources.LAKEFILE, sources.TOOLCHAIN, sources.CODE, "Hints.lean", *sources.LIBRARY)
_RIVAL_LAKEFILE = "lakefile.lean"  # Lake would run it in the place of ours
_LAKE_FILES = ("lake-manifest.json", ".lake")  # which Lake itself writes
_OUT_OF_MEMORY = re.compile(r"exited with code 137|out of memory|bad_alloc")


def _present(folder: Path) -> list[Path]:
    """Return all that a folder holds under the names of a project's files."""
    named = [folder / name for name in _FILES if os.path.lexists(folder / name)]
    return sorted([*named, *folder.glob("Hints/Matrices.lean"), *folder.glob("Hints/Search*.lean")])


def _is_from_a_proof(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        opening = file.read(SHOWN_CHARACTERS)
    if path.name == sources.TOOLCHAIN:
        return opening.startswith(sources.TOOLCHAIN_OPENING)
    return sources.MARK in opening


def prepare(folder: Path) -> None:
    """Refuse a folder in which a project would overwrite, or be mixed with, something else."""
    with reporting("write", folder):
        foreign = [folder / _RIVAL_LAKEFILE]
        for name in _SUBFOLDERS:
            if (folder / name).is_symlink() or not (folder / name).is_dir():
                foreign.append(folder / name)
        foreign += [path for path in _present(folder) if not _is_from_a_proof(path)]
        if not (folder / sources.LAKEFILE).exists():
            foreign += [folder / name for name in _LAKE_FILES]
        for path in filter(os.path.lexists, foreign):
            advice = "move it, or choose another folder"
            raise BBAlgError(f"{path} is not from a proof, so it was left as it is; {advice}")


def _contents(folder: Path) -> dict[str, bytes]:
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in _present(folder)}


def _keep(folder: Path, older: dict[str, bytes]) -> str:
    """Copy a project to a subfolder whose name holds its digest, and return that name."""
    stem = "lean-" + hashlib.sha256(repr(older).encode()).hexdigest()[:KEPT_DIGITS]
    copy = folder / stem
    numbers = itertools.count(2)
    while os.path.lexists(copy):
        if copy.is_dir() and not copy.is_symlink() and _contents(copy) == older:
            return copy.name
        copy = folder / f"{stem}-{next(numbers)}"
    for name, data in older.items():
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        with replacing(copy / name) as file:
            file.write(data)
    return copy.name


def write(folder: Path, files: dict[str, str]) -> list[str]:
    """Write a project, and return the name under which a different older one is kept, if any."""
    prepare(folder)
    with reporting("write", folder):
        older = _contents(folder)
        changed = [
            name for name in older if name not in files or older[name] != files[name].encode()
        ]
        kept = [_keep(folder, older)] if changed else []
        for name in changed:
            if name not in files or (folder / name).is_symlink():
                (folder / name).unlink()
        for name, text in files.items():
            if name in changed or name not in older:
                (folder / name).parent.mkdir(exist_ok=True)
                write_text(folder / name, text)
    return kept


def lake() -> str | None:
    """Return the path of Lean's build tool, or None if it is not installed."""
    found = shutil.which("lake")
    return None if found is None else os.path.abspath(found)


def _stop(process: subprocess.Popen[bytes]) -> None:
    """End Lake together with the Lean processes that it started."""
    if process.poll() is not None:
        return
    if hasattr(os, "killpg"):
        os.killpg(process.pid, signal.SIGKILL)
    else:
        process.kill()


def _run(program: str, folder: Path, budget: Budget) -> tuple[int, str]:
    """Return the exit status and the output of ``lake build``."""
    with tempfile.TemporaryFile() as log:
        with reporting("run", program):
            process = subprocess.Popen(
                [program, "build"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        with process, budget.status:
            try:
                while process.poll() is None:
                    if budget.expired:
                        raise OutOfTime
                    budget.status.update(lambda: "running Lean")
                    with contextlib.suppress(subprocess.TimeoutExpired):
                        process.wait(POLL_SECONDS)
            finally:
                _stop(process)
        log.seek(0)
        return process.returncode, log.read().decode("utf-8", "replace")


def build(program: str, folder: Path, native: bool, budget: Budget) -> tuple[str, ...]:
    """Check a project as a referee would, and return the axioms on which its theorem rests.

    It is stopped by ``OutOfTime`` or Ctrl-C.
    """
    status, output = _run(program, folder, budget)
    if status < 0 or (status and _OUT_OF_MEMORY.search(output)):
        raise BBAlgError(
            "Lean was killed, perhaps for lack of memory, so its proof is written but not checked"
        )
    listed = re.search(r"'parameters' depends on axioms: \[(.*?)\]", output, re.DOTALL)
    if status or listed is None:
        complaint = output[max(0, output.find("error")) :][:SHOWN_CHARACTERS].strip()
        raise BBAlgError(
            f"`{COMMAND}` does not accept the proof, which is written for Lean "
            f"{sources.LEAN_VERSION}:\n{complaint}"
        )
    axioms = tuple(name.strip() for name in listed[1].split(","))
    for axiom in axioms:
        if axiom not in STANDARD_AXIOMS and not (native and NATIVE_AXIOM in axiom):
            raise BBAlgError(f"the Lean proof rests on the axiom {axiom}, so it proves nothing")
    return axioms
