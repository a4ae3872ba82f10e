import pickle

from IPython.core.formatters import DisplayFormatter

from bbalg import Ring, present
from bbalg.runtime.display import DisplayedTuple
from tests.present.samples import samples


def test_everything_shows_in_a_terminal_and_in_jupyter():
    formatter = DisplayFormatter()
    for name, value in samples().items():
        assert present.text(value), name
        if not isinstance(value, tuple | list | dict):
            shown = formatter.format(value)[0]
            assert " object at 0x" not in shown["text/plain"], name
            assert name == "certificate" or {"text/html", "text/latex"} & set(shown), name
            assert "text/html" in shown or name in ("ring",), name


def test_a_displayed_tuple_is_still_a_tuple():
    plain = tuple(Ring(3, 3).ideal("1 + x").groebner_basis())
    shown = DisplayedTuple(plain)
    assert (shown, hash(shown), repr(shown)) == (plain, hash(plain), repr(plain))
    assert pickle.loads(pickle.dumps(shown)) == plain
    formats = DisplayFormatter().format(shown)[0]
    assert formats["text/plain"] == repr(plain)
    assert "g_{2}" in formats["text/html"]
