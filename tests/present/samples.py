"""One of everything that can be shown."""

import functools

import bbalg
from bbalg import Ring, cyclic, design, spectral, structure
from bbalg.explore.batches import BatchResult
from bbalg.structure.gates import gate_set
from bbalg.theorems.examples import COSETS_95
from tests.support import named

HOSTILE = r"\input{x} $1_2$ 50% & #~^ <b>[é] α ℓ --- 漢 " + "w" * 90


@functools.cache
def samples():
    code, gross, ring = named("paper-42"), named("bb-144"), Ring(15, 17)
    dense = design.from_regions(ring, *map(ring.orbits, COSETS_95))
    return {
        "ring": Ring(2, 3, 4, 5, q=9),
        "element": dense.a,
        "ideal": dense.ideals.checks,
        "basis": named("board-674-86-89").ideals.checks.groebner_basis(),
        "orbits": ring.orbits(),
        "orbit set": dense.regions().zeros_a,
        "idempotents": ring.idempotents(),
        "local idempotents": Ring(6, 10, q=4).idempotents(),
        "split element": spectral.fourier_idempotent(ring, (1, 2)),
        "regions": dense.regions(),
        "code": dense,
        "distance": named("bb-756").distance(0.05),
        "one-block bounds": code.one_block_bounds(),
        "analysis": bbalg.analyze(gross),
        "dense analysis": bbalg.analyze(dense, 0.1),
        "qudit analysis": bbalg.analyze(named("qudit-q9-6x4-0")),
        "twisted analysis": bbalg.analyze(bbalg.catalog["twisted-210"], 0.1),
        "verification": bbalg.verify(code),
        "errata": bbalg.paper([25, 66, 106]),
        "crosscheck": bbalg.crosscheck(code),
        "certificates": dense.certified_bound(0.1),
        "certificate": cyclic.bch_bound(dense.regions().zeros_a),
        "cyclic code": bbalg.CyclicCode.bch(255, 21),
        "lattice": cyclic.code_lattice(Ring(15)),
        "design": design.find_code(Ring(31), 2, 5, timeout=0.2),
        "sparsified": design.sparsify(code, timeout=0.1),
        "logicals": gross.logicals(),
        "metachecks": gross.metachecks(),
        "gates": gate_set(gross, full=True),
        "gate": structure.fourier_gate(gross),
        "cover": named("bb-72").lift(2, 2),
        "lifts": structure.lifts(named("bb-72"), 2, 1),
        "all tori": bbalg.all_tori("1 + x + x^-1 y^3", "1 + y + x^3 y^-1").at((10**9, 12)),
        "search": bbalg.search(Ring(3, 3)),
        "search by order": bbalg.search(order=15),
        "atlas": bbalg.atlas(min_k=16),
        "atlas row": bbalg.atlas[360, 12],
        "catalogue": bbalg.catalog,
        "table": {HOSTILE: gross, "[dense]": dense},
        "batch": [BatchResult(1, "ok", (), HOSTILE, code, 2, bbalg.Distance(5, 7))],
    }
