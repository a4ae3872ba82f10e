"""The top-level namespace, and the shape of the import graph."""

import graphlib
import subprocess
import sys

import grimp

import bbalg
from tests.support import DATA


def test_importing_loads_nothing_heavy():
    script = "import bbalg, sys; assert not {'numpy', 'flint', 'bbalg.algebra'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_loading_needs_no_earlier_import():
    script = "import bbalg, sys; assert bbalg.load(sys.argv[1])['report'].ok"
    subprocess.run([sys.executable, "-c", script, DATA / "format-1" / "values.json"], check=True)


def test_there_is_no_import_circle():
    graph = grimp.build_graph("bbalg", exclude_type_checking_imports=True, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert set(graphlib.TopologicalSorter(imports).static_order()) == graph.modules


def test_type_checkers_see_every_name(tmp_path):
    lines = ["import bbalg", *(f"reveal_type(bbalg.{name})" for name in bbalg.__all__)]
    (tmp_path / "use.py").write_text(
        "\n".join([*lines, "bbalg.catalog['a'].distance(chekpoint='a')"])
    )
    command = [sys.executable, "-m", "mypy", tmp_path / "use.py"]
    out = subprocess.run(command, capture_output=True, text=True, cwd=DATA.parents[1]).stdout
    assert out.count("Revealed type") == len(bbalg.__all__)
    assert 'is "Any"' not in out
    assert 'Unexpected keyword argument "chekpoint"' in out


def test_import_loads_nothing_heavy():
    script = "import bbalg, sys; R = bbalg.Ring(3); bbalg.BBCode(R(1), 0).k; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "flint" in loaded.split()
    assert not {"sympy", "numba", "scipy", "matplotlib"} & set(loaded.split())
