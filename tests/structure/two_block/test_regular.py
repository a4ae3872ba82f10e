import numpy as np

from bbalg.groups.permutations import PermutationGroup
from bbalg.structure.two_block.regular import regular_subgroups

S4 = PermutationGroup(4, [[1, 2, 3, 0], [1, 0, 2, 3]])
S3 = PermutationGroup(4, [[0, 2, 3, 1], [0, 2, 1, 3]])


def test_the_four_regular_subgroups_of_s4():
    found = list(regular_subgroups(S4, S3, np.eye(4, dtype=int)))
    assert len({members.tobytes() for members in found}) == len(found) == 4


def test_colours_single_one_out():
    differences = (np.arange(4) - np.arange(4)[:, None]) % 4
    [members] = regular_subgroups(S4, S3, differences)
    assert members[1].tolist() == [1, 2, 3, 0]
