"""The tests of bbalg/X/m.py are in tests/X/test_m.py."""

import ast
from collections import Counter
from pathlib import Path

TESTS = Path(__file__).parent
SOURCE = TESTS.parent / "bbalg"
MODULES = sorted(path.relative_to(SOURCE) for path in SOURCE.rglob("*.py"))


def mirror(module):
    return module.with_name(f"test_{module.stem.strip('_')}.py")


def holds_a_test(path):
    return path.exists() and "\ndef test_" in f"\n{path.read_text('utf-8')}"


def test_every_module_has_its_tests():
    wanted = [mirror(module) for module in MODULES if module.stem not in ("__init__", "__main__")]
    assert [path for path in wanted if not holds_a_test(TESTS / path)] == []


def test_every_test_file_has_its_module():
    found = {path.relative_to(TESTS) for path in TESTS.rglob("test_*.py")}
    mirrors = {path for path in found if path.parts[0] not in ("docs", "benchmarks")}
    assert mirrors - set(map(mirror, MODULES)) == {Path("test_layout.py")}


def test_no_folder_is_crowded():
    sizes = Counter(module.parent for module in MODULES)
    assert {folder: size for folder, size in sizes.items() if size > 20} == {}


def bound_names(init):
    """Yield the names that a package gives to anything but its own modules."""
    package = ".".join(init.parent.relative_to(SOURCE.parent).parts)
    for node in ast.parse(init.read_text("utf-8")).body:
        if isinstance(node, ast.ImportFrom) and node.module not in (package, None):
            yield from (alias.asname or alias.name for alias in node.names)
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names = (name for name in ast.walk(node) if isinstance(name, ast.Name))
            yield from (name.id for name in names if isinstance(name.ctx, ast.Store))


def test_no_module_shadows_a_name_of_its_package():
    """Importing such a module would put it in the place of the name."""
    for init in [*SOURCE.rglob("__init__.py"), *SOURCE.rglob("__init__.pyi")]:
        modules = {path.stem for path in init.parent.glob("*.py")}
        packages = {path.parent.name for path in init.parent.glob("*/__init__.py")}
        assert set(bound_names(init)) & (modules | packages) == set(), init
