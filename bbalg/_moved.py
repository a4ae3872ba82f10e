"""Earlier module paths, which programs and pickles may still use.

A key is a module by its earlier path, or "module:name" for a name that has left the module that
is now at that path. This file is imported with the package, so it imports next to nothing.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

MOVED = {
    "algebra.clock": "runtime.budget",
    "algebra.convert": "algebra.text.convert",
    "algebra.display": "runtime.display",
    "algebra.errors": "runtime.errors",
    "algebra.files": "runtime.files",
    "algebra.groebner": "algebra.ideals.groebner",
    "algebra.ideal": "algebra.ideals.ideal",
    "algebra.local": "algebra.ideals.local",
    "algebra.parser": "algebra.text.parser",
    "algebra.parts": "algebra.ideals.parts",
    "algebra.progress": "runtime.progress",
    "algebra.slicing": "algebra.ideals.slicing",
    "algebra.tokens": "algebra.text.tokens",
    "algebra.workers": "runtime.workers",
    "codes.automorphisms": "css.automorphisms",
    "codes.bounds.sides": "css.sides",
    "codes.candidates": "explore.candidates",
    "codes.certified": "codes.bounds.certified",
    "codes.colon": "codes.bounds.colon",
    "codes.constructions": "design.constructions",
    "codes.css": "css.code",
    "codes.designer": "design.designer",
    "codes.distance": "codes.bounds.distance",
    "codes.equivalence": "structure.equivalences",
    "codes.formulas": "design.formulas",
    "codes.gates": "structure.gates",
    "codes.lifts": "structure.lifting",
    "codes.matrix_groups": "groups.matrix_groups",
    "codes.sparsify": "design.sparsifier",
    "formats.batches": "explore.batches",
    "formats.matrix_files": "formats.matrices.text_files",
    "formats.recovery": "formats.matrices.reading",
    "formats.search_log": "explore.search_log",
    "formats.searches": "explore.searches",
    "minweight.fixed_words": "minweight.subcodes",
    "present.beyond": "present.descriptions.local_zeros",
    "present.classical": "present.descriptions.classical",
    "present.code_tables": "present.descriptions.code_tables",
    "present.descriptions.unfinished": "cli.common.unfinished",
    "present.distances": "present.descriptions.distances",
    "present.reports": "present.descriptions.algebra",
    "present.structure": "present.descriptions.structure",
    "spectral.regions": "spectral.partition",
    "spectral.slopes": "spectral.ratios",
    "storage": "formats.storage",
    "theorems.bounds": "theorems.statements.bounds",
    "theorems.codes": "theorems.statements.codes",
    "theorems.colon": "theorems.statements.colon",
    "theorems.covers": "theorems.statements.covers",
    "theorems.cyclic_codes": "theorems.statements.cyclic_codes",
    "theorems.homology": "theorems.statements.homology",
    "theorems.idempotents": "theorems.statements.idempotents",
    "theorems.orbits": "theorems.statements.orbits",
    "theorems.proof": "theorems.evidence",
    "theorems.rings": "theorems.statements.rings",
    "theorems.symmetries": "theorems.statements.symmetries",
    "codes.circuits": "css.gates.layers",
    "structure.circuits": "css.gates.layers",
    "codes.automorphisms.circuits": "css.gates.circuits",
    "formats.matrices.distances": "explore.parameters",
    "formats.matrices.leaderboard": "formats.writers.leaderboard",
    "minweight.crew": "minweight.scheduling.workers",
    "minweight.schedule": "minweight.scheduling.forecast",
    "cyclic.weights:start_clock": "minweight.settings:start_clock",
    "formats.matrices.reading:from_check_matrices": "structure.recovery:from_check_matrices",
    "formats.plain:FORMAT": "runtime.files:FORMAT",
    "minweight.dense:InformationSets": "minweight.collisions:InformationSets",
    "minweight.dense_kernels:wander": "minweight.collision_kernels:wander",
    "minweight.distance:INTERRUPTED": "runtime.budget:INTERRUPTED",
    "minweight.distance:TIME_OUT": "runtime.budget:TIME_OUT",
    "minweight.solver:obstacle": "minweight.settings:obstacle",
    "minweight.solver:searchable": "minweight.settings:searchable",
    "present.descriptions.algebra:code_facts": "present.descriptions.codes:code_facts",
    "present.factors:root_names": "spectral.zeros:root_names",
    "runtime.budget:Deadline": "runtime.budget:Budget",
    "explore.parameters:of_checks": "explore.parameters:of_matrices",
    "formats.exports:export": "explore.exporting:export",
    "formats.exports:Credit": "explore.exporting:Credit",
    "formats.exports:code_json": "formats.storage:code_json",
    "formats.peers:QuasiCyclic": "formats.peers:QldpcCode",
    "formats.peers:pauli_strings": "formats.writers.paulis:pauli_strings",
    "formats.peers:stim_circuit": "formats.writers.paulis:stim_circuit",
    "formats.peers:singular_script": "formats.writers.singular:singular_script",
    "formats.matrices.market:lines_of": "formats.writers.pieces:lines_of",
    "formats.matrices.npz_files:write_npz": "formats.writers.npz_files:write_npz",
    "cli.common:picked": "cli.common.words:picked",
    "cli.common:named_words": "cli.common.words:named_words",
    "cli.common:read_ring": "cli.common.words:read_ring",
    "cli.common:recovered_code": "cli.common.codes:recovered_code",
    "cli.common:Typed": "cli.common.codes:CodeArguments",
    "cli.common:announce": "cli.common.output:announce",
    "cli.common:Form": "cli.common.output:Form",
    "css.code:Checks": "css.matrices:MatrixLike",
    "css.code:MAX_ENTRIES": "css.matrices:MAX_ENTRIES",
    "css.sides:MAX_GROUP": "css.symmetry:MAX_GROUP",
    "explore.searches:DEFAULT_SAMPLE": "explore.search_spaces:DEFAULT_SAMPLE",
    "minweight.cluster_kernel:Graph": "minweight.cluster_kernel:RuleTables",
    "minweight.prices:Checks": "minweight.prices:TannerGraph",
    "minweight.scheduling.workers:Crew": "minweight.scheduling.workers:Workers",
    "minweight.scheduling.forecast:FAR": "minweight.scheduling.shares:FAR",
    "minweight.scheduling.forecast:INSURANCE": "minweight.scheduling.shares:WALK_SHARE",
    "minweight.scheduling.forecast:Shares": "minweight.scheduling.shares:Shares",
    "minweight.scheduling.forecast:UNITS": "minweight.scheduling.progress:UNITS",
    "minweight.scheduling.forecast:duration": "minweight.scheduling.progress:duration",
    "minweight.solver:load_kernels": "minweight.settings:load_kernels",
    "minweight.solver:QUICK_SECONDS": "minweight.scheduling.scheduler:QUICK_SECONDS",
    "minweight.solver:MAX_LEAP": "minweight.scheduling.scheduler:MAX_LEAP",
    "minweight.solver:DRAWN_SYMMETRIES": "minweight.scheduling.walks:DRAWN_SYMMETRIES",
    "minweight.solver:MAX_WALKS": "minweight.scheduling.walks:MAX_WALKS",
    "minweight.state:Checkpoint": "minweight.checkpoints.file:Checkpoint",
    "minweight.state:KIND": "minweight.checkpoints.file:KIND",
    "minweight.state:FORMAT": "minweight.checkpoints.file:FORMAT",
    "minweight.state:TREES": "minweight.checkpoints.file:TREES",
    "minweight.state:NO_ROOM": "minweight.checkpoints.file:NO_ROOM",
    "formats.matrices.checks:Checks": "formats.matrices.checks:FileMatrices",
    "codes.bounds.distance:distance": "codes.code:distance_of_ideals",
    "theorems.evidence:Proof": "theorems.evidence:Evidence",
}

MOVED["codes.automorphisms.clusters"] = "minweight.listing.supports"
MOVED["codes.automorphisms.enumeration"] = "minweight.listing.enumeration"
_MOVED_TO_CSS = "factors gates group logical search stabilizers words"
MOVED |= {f"codes.automorphisms.{m}": f"css.automorphisms.{m}" for m in _MOVED_TO_CSS.split()}

# Checks that left their section, by the sections that they were in and are in.
_CHECKS = {
    ("bounds", "products"): "product_zeros product_parameters",
    ("colon", "colon_regions"): "ideals_from_regions refined_from_regions",
    ("covers", "cosets"): "lifting projecting orbit_sums fibers",
    ("idempotents", "components"): (
        "ideals_by_orbits wedderburn fields direct_sum additive_dimension modularity"
    ),
    ("orbits", "orbit_counts"): "burnside burnside_count fixed_by_length moebius",
    ("symmetries", "dualities"): "duality phase",
}
MOVED |= {
    f"theorems.statements.{old}:{name}": f"theorems.statements.{new}:{name}"
    for (old, new), names in _CHECKS.items()
    for name in names.split()
}

# Importing these would put a module in the place of the function of the same name.
_SHADOWING = ("spectral.regions", "spectral.slopes")
_SPLIT = {key.partition(":")[0] for key in MOVED if ":" in key}


def _forward(module: ModuleType, path: str) -> None:
    """Make a module look up what it lacks in the table."""

    def missing(name: str) -> object:
        home, _, inner = MOVED.get(f"{path}:{name}", MOVED.get(path, "")).partition(":")
        if not home or name.startswith("__"):
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"bbalg.{home}"), inner or name)

    vars(module)["__getattr__"] = missing


class _Loader:
    """Gives the module at its new path, or loads one that is still in place with ``inner``."""

    def __init__(self, path: str, inner: object = None) -> None:
        self.path, self.inner = path, inner

    def __getattr__(self, name: str) -> object:
        return getattr(self.inner, name)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if self.inner is None:
            sys.modules[module.__name__] = import_module(f"bbalg.{MOVED[self.path]}")
        else:
            self.inner.exec_module(module)  # type: ignore[attr-defined]
            _forward(module, self.path)


class _Finder:
    @staticmethod
    def find_spec(name: str, folders: object, target: object = None) -> ModuleSpec | None:
        package, _, path = name.partition(".")
        if package != "bbalg":
            return None
        if path in MOVED:
            return ModuleSpec(name, _Loader(path))  # type: ignore[arg-type]
        spec = PathFinder.find_spec(name, folders) if path in _SPLIT else None  # type: ignore[arg-type]
        if spec is not None:
            spec.loader = _Loader(path, spec.loader)  # type: ignore[assignment]
        return spec


def install() -> None:
    """Make the earlier paths importable."""
    sys.meta_path.insert(0, _Finder)
    for path in _SHADOWING:
        stand_in = sys.modules[f"bbalg.{path}"] = ModuleType(f"bbalg.{path}")
        _forward(stand_in, path)
