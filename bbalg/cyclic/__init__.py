"""Cyclic codes in one and more variables, and certified bounds on their distance."""

from bbalg.cyclic.bounds import (
    bch_bound,
    best_bound,
    camion_bound,
    carlitz_uchiyama_bound,
    hartmann_tzeng_bound,
    jensen_bound,
    roos_bound,
    shift_bound,
    strip_bound,
)
from bbalg.cyclic.certificates import BCH, Certificate, Run
from bbalg.cyclic.code import CyclicCode
from bbalg.cyclic.lattice import CodeLattice, code_lattice
from bbalg.cyclic.recheck import check_certificate
from bbalg.cyclic.weights import minimum_weight

__all__ = [
    "BCH",
    "Certificate",
    "CodeLattice",
    "CyclicCode",
    "Run",
    "bch_bound",
    "best_bound",
    "camion_bound",
    "carlitz_uchiyama_bound",
    "check_certificate",
    "code_lattice",
    "hartmann_tzeng_bound",
    "jensen_bound",
    "minimum_weight",
    "roos_bound",
    "shift_bound",
    "strip_bound",
]
