import pytest

import bbalg
from bbalg.proofs.formal.search import Search
from tests.proofs.formal.support import model_of


@pytest.fixture(scope="module")
def model():
    return model_of(bbalg.catalog["bb-72"])


def tree(search, nodes):
    for node in nodes:
        yield node
        yield from tree(search, search.children(node))


def whole(search):
    return list(tree(search, [root.node for root in search.roots]))


@pytest.mark.parametrize(("limit", "meets_a_logical"), [(5, False), (6, True)])
def test_the_tree_meets_a_logical_from_the_distance_on(model, limit, meets_a_logical):
    closed = [node.word for node in whole(Search(model.hx, model.moves, limit)) if not node.unmet]
    assert (not all(map(model.hz.spans, closed))) == meets_a_logical


def test_there_is_a_root_for_each_orbit(model):
    assert len(Search(model.hx, [], 3).roots) == 72
    assert len(Search(model.hx, model.moves[:2], 3).roots) == 2  # the translations


def test_the_estimate_is_near_the_size(model):
    search = Search(model.hx, model.moves, 8)
    assert search.estimate() == pytest.approx(len(whole(search)), rel=0.2)


def test_the_pieces_are_small_and_cover_the_tree(model):
    search = Search(model.hx, model.moves, 8)

    def steps(pieces):
        assert all(piece.steps <= 20 for piece in pieces)
        return sum(piece.steps + steps(piece.below or []) for piece in pieces)

    assert steps(search.split([root.node for root in search.roots], 20)) == len(whole(search))
