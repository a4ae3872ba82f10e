import dataclasses

from bbalg import CyclicCode, Ring, cyclic
from bbalg.cyclic import check_certificate
from bbalg.cyclic.certificates import BCH, Independent, Run, Shift, Split


def test_tampered_evidence_is_rejected():
    zeros = Ring(15).orbits([3])
    points = tuple((3 * i,) for i in range(5))
    printed = Independent(points, tuple(((-3 * i) % 15,) for i in range(5)))
    for forged in [
        BCH(5, Run(3, 3, 4)),  # the step is not coprime to 15
        BCH(3, Run(3, 1, 2)),
        BCH(3, None),
        Shift(5, printed),  # assumes that the word does not vanish at 0
        Shift(5, Split((0,), None, printed)),  # forgets the words that do
    ]:
        assert not check_certificate(forged, zeros)
    code = CyclicCode.from_generator(Ring(5, 5)("(1 + x)(1 + y)(1 + xy)"))
    camion = cyclic.camion_bound(code)
    assert not check_certificate(dataclasses.replace(camion, layers=camion.layers[:-1]), code)
