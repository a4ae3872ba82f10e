import os
from pathlib import Path

import pytest

import bbalg
from bbalg import BBAlgError
from tests.formats.support import SMALL, THREE


@pytest.mark.parametrize("fresh", [True, False])
@pytest.mark.parametrize("side", "XZ")
def test_a_pair_is_written_whole_or_not_at_all(tmp_path, monkeypatch, side, fresh):
    if not fresh:
        bbalg.export(SMALL, tmp_path / "c.mtx")
    before = {file: file.read_text() for file in tmp_path.iterdir()}

    def replace(source, target):
        if source.suffix == ".tmp" and target.name == f"c_{side}.mtx":
            raise OSError("the disk is full")
        os.replace(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(BBAlgError, match="disk is full"):
        bbalg.export(THREE, tmp_path / "c.mtx")
    assert {file: file.read_text() for file in tmp_path.iterdir()} == before
