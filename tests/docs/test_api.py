import inspect

import pytest

import bbalg
from tests.public import entries

LISTED = {}
for owner, name in entries():
    LISTED.setdefault(owner, []).append(name)

VALUES = [getattr(bbalg, name) for name in bbalg.__all__]
MODULES = [bbalg, *filter(inspect.ismodule, VALUES)]
EXPORTED = [getattr(module, name) for module in MODULES for name in module.__all__]
CLASSES = dict.fromkeys(filter(inspect.isclass, [*EXPORTED, *LISTED]))


def members(kind):
    own = [*vars(kind), *vars(kind).get("__annotations__", ())]
    return {name for name in own if not name.startswith("_")}


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_a_module_lists_just_its_exports(module):
    assert sorted(LISTED[module]) == sorted(module.__all__)


@pytest.mark.parametrize("kind", CLASSES, ids=lambda kind: kind.__name__)
def test_a_class_lists_its_members(kind):
    """A class that is only returned lists all of its methods or none."""
    listed = set(LISTED.get(kind, ()))
    inherited = {name for base in kind.__mro__[1:] for name in LISTED.get(base, ())}
    missing = members(kind) - listed - inherited
    methods = {name for name in members(kind) if callable(getattr(kind, name, None))}
    if not listed & methods and not any(kind is value for value in EXPORTED):
        missing -= methods
    assert not missing
    assert listed <= members(kind)
