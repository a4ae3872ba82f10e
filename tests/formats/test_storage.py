import json
import re
import shutil

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, Ring, cyclic, design, structure
from bbalg.runtime.errors import BBAlgWarning
from bbalg.runtime.files import checksum
from tests.support import DATA, code_of, make, named, rows


def results():
    code = named("paper-42")
    zeros = code.regions().zeros_a
    return {
        "analysis": bbalg.analyze(code),
        "empty": make((2, 2), "1", "1").distance(),
        "logicals": code.logicals(),
        "verification": bbalg.verify(code, [69, 81]),
        "certificates": [
            cyclic.shift_bound(zeros),
            cyclic.jensen_bound(zeros),
            code.certified_bound(),
        ],
        "cover": code.lift(2, 1),
        "gate": structure.fourier_gate(code),
        "ideal": code.ideals.ann_a,
        "multiplicities": named("bb-72").multiplicities(),
        "search": bbalg.search(Ring(3, 2)),
        "twisted": code_of(rows("tori")[-2]),
        "sparsified": design.sparsify(code, timeout=0),
    }


def test_results_are_saved_whole(tmp_path):
    saved, path = results(), tmp_path / "results.json"
    bbalg.save(saved, path)
    loaded = bbalg.load(path)
    assert loaded == saved
    assert np.array_equal(loaded["analysis"].distance.witness, saved["analysis"].distance.witness)
    text = path.read_text()
    for old, new, cause in [
        ('"lower": 7', '"lower": 8', "edited"),
        ('"format": 1', '"format": 2', "format 2"),
    ]:
        path.write_text(text.replace(old, new))
        with pytest.raises(BBAlgError, match=cause):
            bbalg.load(path)


def test_files_of_format_1_still_open(tmp_path):
    stored = bbalg.load(DATA / "format-1" / "results.json")
    assert stored["analysis"].distance.value == 7
    assert stored["cover"].base == bbalg.load(DATA / "format-1" / "code.json") == named("paper-42")
    checkpoint = shutil.copy(DATA / "format-1" / "checkpoint.json", tmp_path)
    assert named("bb-360").distance(0, checkpoint=checkpoint).lower >= 20


SAMPLES = DATA / "format-1"
CHECKPOINTS = {"checkpoint.json": ("bb-360", 22), "checkpoint-odd-levels.json": ("bb-288", 18)}


def holds(stored, again):
    """Whether all that a JSON value stored is in another, which may have further keys."""
    if isinstance(stored, dict):
        keys = set(stored) - {"families"}  # a group is saved again as its generators
        return all(key in again and holds(stored[key], again[key]) for key in keys)
    if isinstance(stored, list):
        return len(stored) == len(again) and all(map(holds, stored, again))
    return stored == again


def opens_saved(path):
    again = path.with_name("again.json")
    bbalg.save(bbalg.load(path), again)
    stored = json.loads(path.read_text())
    stored.pop("checksum", None)
    assert holds(stored, json.loads(again.read_text()))


def opens_checkpoint(path):
    state = json.loads(path.read_text())["state"]
    name, lower = CHECKPOINTS[path.name]
    distance = named(name).distance(0, checkpoint=path)
    assert distance.lower == lower
    assert distance.upper <= np.count_nonzero(state["witness"])


def opens_search(path):
    output = path.with_suffix(".jsonl") if path.suffix == ".jsonl" else path.with_suffix("")
    stored = list(map(json.loads, output.read_text().splitlines()))
    assert bbalg.search(Ring(6, 3), output=output) == bbalg.search(Ring(6, 3))
    assert holds(stored, list(map(json.loads, output.read_text().splitlines()))[: len(stored)])


OPENERS = {"checkpoint": opens_checkpoint, "search": opens_search}


@pytest.mark.filterwarnings("error::bbalg.runtime.errors.BBAlgWarning")
@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir()))
def test_every_sample_of_format_1_opens_whole(name, tmp_path):
    folder = shutil.copytree(SAMPLES, tmp_path / "samples")
    OPENERS.get(re.split("[-.]", name)[0], opens_saved)(folder / name)


def test_a_stored_search_result_is_still_complete():
    stored = bbalg.load(SAMPLES / "results.json")["search"]
    assert stored == bbalg.search(Ring(3, 2))
    assert (stored.complete, stored.timed_out) == (True, False)


def test_a_stored_group_has_the_same_members():
    stored = bbalg.load(SAMPLES / "results.json")["analysis"].symmetries
    fresh = named("paper-42").symmetries()
    assert (set(stored), stored.tanner_order) == (set(fresh), fresh.tanner_order)


def test_stored_orbit_labels_keep_their_meaning():
    """The labels rest on python-flint's choice of a modulus, also beyond the Conway table."""
    for code, regions in bbalg.load(SAMPLES / "labels.json"):
        assert regions.zeros_a.representatives == ((1,),)
        assert code.regions() == regions


@pytest.mark.parametrize("name", ["code.json", "results.json"])
@pytest.mark.parametrize("version", [2, 0, True, "1", 1.0, None, [1]])
def test_other_versions_are_refused(name, version, tmp_path):
    path = tmp_path / name
    path.write_text(json.dumps(json.loads((SAMPLES / name).read_text()) | {"format": version}))
    with pytest.raises(BBAlgError, match="has format .* only the integer 1"):
        bbalg.load(path)


def test_orders_that_contradict_the_lattice_are_named(tmp_path):
    code, path = bbalg.catalog["twisted-210"], tmp_path / "code.json"
    bbalg.save(code, path)
    path.write_text(json.dumps(json.loads(path.read_text()) | {"orders": [12, 6]}))
    with pytest.warns(BBAlgWarning, match="orders .* are ignored"):
        assert bbalg.load(path) == code


def test_arrays_keep_their_shape_and_values(tmp_path):
    arrays = [make((2, 2), "1", "1").logicals().x, np.array([0.5, 2]), np.eye(2, dtype=np.uint8)]
    bbalg.save(arrays, tmp_path / "arrays.json")
    loaded = bbalg.load(tmp_path / "arrays.json")
    assert loaded[0].shape == (0, 8)
    assert all(map(np.array_equal, loaded, arrays))


def test_records_of_version_2(tmp_path):
    sample = DATA / "records-2" / "results.json"
    stored = bbalg.load(sample)
    assert (stored["gates"].symmetries.order, stored["gates"].symmetries.tanner_order) == (21, 7)
    assert (stored["search"].timed_out, stored["search"].complete) == (True, False)
    assert stored["rows"][0].checked == ("k",)
    assert stored["analysis"].distance.value == 7
    saved = json.loads(sample.read_text().replace('"version": 2', '"version": 3'))
    (tmp_path / "later").write_text(json.dumps(saved | {"checksum": checksum(saved["value"])}))
    with pytest.raises(BBAlgError, match="has format 3"):
        bbalg.load(tmp_path / "later")
