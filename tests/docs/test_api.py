import inspect
import json
from inspect import Parameter

import pytest

import bbalg
from tests.present import instances as present
from tests.public import class_named, entries
from tests.support import DATA

LISTED = {}
for owner, name in entries():
    LISTED.setdefault(owner, []).append(name)

VALUES = [getattr(bbalg, name) for name in bbalg.__all__]
MODULES = [bbalg, *filter(inspect.ismodule, VALUES)]
EXPORTED = [getattr(module, name) for module in MODULES for name in module.__all__]
CLASSES = dict.fromkeys(filter(inspect.isclass, [*EXPORTED, *LISTED]))


def members(kind):
    fields = [name for base in kind.__mro__ for name in vars(base).get("__annotations__", ())]
    instances = [value for value in present.instances() if isinstance(value, kind)]
    return {*dir(kind), *fields, *(name for value in instances for name in dir(value))}


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_a_module_lists_just_its_exports(module):
    assert sorted(LISTED[module]) == sorted(module.__all__)


@pytest.mark.parametrize("kind", CLASSES, ids=lambda kind: kind.__name__)
def test_a_class_has_the_members_that_it_lists(kind):
    assert set(LISTED.get(kind, ())) <= members(kind)


def test_released_names_keep_their_parameters():
    """In the sample, a parameter that ends in "=" could be given by keyword only."""
    released = json.loads((DATA / "release-2" / "api.json").read_text())
    for path, parameters in released.items():
        owner_name, _, name = path.rpartition(".")
        owner = bbalg
        if owner_name:
            owner = getattr(bbalg, owner_name, None) or class_named(owner_name)
        assert name in LISTED[owner], path
        if parameters is None:
            continue
        present = inspect.signature(getattr(owner, name)).parameters
        positional = [
            p for p in present if p != "self" and present[p].kind < Parameter.KEYWORD_ONLY
        ]
        earlier = [p.lstrip("*") for p in parameters.split() if not p.endswith("=")]
        assert positional[: len(earlier)] == earlier, path
        assert {p.strip("*=") for p in parameters.split()} <= set(present), path
