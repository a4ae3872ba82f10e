"""Small codes, and Lean's verdict on a text."""

import os
import shutil
import subprocess

import pytest

import bbalg
from bbalg.proofs.formal import project, sources
from bbalg.proofs.formal.model import Model
from bbalg.runtime.budget import Budget

needs_lean = pytest.mark.skipif(project.lake() is None, reason="Lean is not installed")

HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
STEANE = bbalg.CSSCode(HAMMING, HAMMING)


def twisted():
    ring = bbalg.Ring.twisted((1, 2), (-2, 1))
    return bbalg.BBCode(ring("1 + x"), ring("1 + y"))


def three_blocks():
    ring = bbalg.Ring(2, 2, 2)
    return bbalg.KoszulCode(ring("1 + x"), ring("1 + y"), ring("1 + z"))


def model_of(code):
    model = Model(code)
    model.find_moves(Budget())
    return model


def files_of(code, native=False, **changes):
    """Return the project for a code's true parameters, or for changed ones."""
    distance = code.distance()
    claim = sources.Claim(code.k, distance.lower, distance.witness)._replace(**changes)
    return sources.project(model_of(code), claim, native)


def lean_output(text, library):
    """Return the exit status and the output of Lean on a text that may import the built library."""
    lean = os.path.join(os.path.dirname(shutil.which("lake")), "lean")
    environment = os.environ | {"LEAN_PATH": str(library / ".lake" / "build" / "lib" / "lean")}
    options = {"env": environment, "cwd": library, "capture_output": True, "encoding": "utf-8"}
    done = subprocess.run([lean, "--stdin"], input=text, check=False, **options)
    return done.returncode, done.stdout + done.stderr


def as_one_file(files):
    """Return the hints and the theorem of a project as one text, which is quicker to check."""
    names = [name for name in files if name.startswith("Hints")] + [sources.CODE]
    lines = [line for name in names for line in files[name].splitlines()]
    return "\n".join(["import Checker", *(line for line in lines if not line.startswith("import"))])


def fake_lake(monkeypatch, folder, script):
    """Put a shell script in the place of Lake."""
    path = folder / "fake-lake"
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    monkeypatch.setattr(project, "lake", lambda: str(path))
