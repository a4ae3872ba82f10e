import os

import pytest
from filelock import FileLock

import bbalg
from bbalg.proofs.formal import project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The proof of [[72, 12, 6]] that Lean has checked, once for all workers."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    saved = shared / "lean-proof.json"
    with FileLock(shared / "lean.lock"):
        if not saved.exists():
            assert project.lake() is not None
            bbalg.save(bbalg.prove(bbalg.catalog["bb-72"], shared / "lean", lean=True), saved)
    return bbalg.load(saved)
