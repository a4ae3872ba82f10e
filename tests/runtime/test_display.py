from IPython.core.formatters import DisplayFormatter

from bbalg import present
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
