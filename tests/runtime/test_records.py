import pytest

from bbalg import Distance
from bbalg.runtime.hook import load_all
from bbalg.runtime.records import BY_KIND, record_named


def test_a_stored_name_leads_back_to_its_class():
    load_all()  # so that two classes with one name are noticed
    assert record_named(BY_KIND[Distance].name).kind is Distance
    assert all(record_named(record.name).kind is kind for kind, record in list(BY_KIND.items()))
    with pytest.raises(KeyError):
        record_named("no such class")
