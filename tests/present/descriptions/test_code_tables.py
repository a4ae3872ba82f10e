from bbalg import Distance, Ring
from bbalg.explore.batches import BatchResult
from bbalg.explore.search_results import SearchResult
from bbalg.present.descriptions.code_tables import search_summary
from tests.present.support import words
from tests.support import named


def test_a_table_tells_bounds_from_values():
    code = named("bb-72")
    exact, bounded = (
        words([BatchResult(1, "ok", (), "", code, 12, Distance(low, 6))]) for low in (6, 4)
    )
    assert ("[[72, 12, 6]]" in exact, "proved bounds" in exact) == (True, False)
    assert ("[[72, 12, 4..6]]" in bounded, "proved bounds" in bounded) == (True, True)


def test_a_sample_is_not_called_complete():
    summary = search_summary(SearchResult(Ring(3), (), 5, True, False))
    assert summary == "The search is not complete (a random sample): 5 classes, 0 codes kept."
