import math

from bbalg.present.terminal import inline, text
from tests.support import named


def test_one_line_without_control_characters():
    assert inline(["a\x1b[2J\nb", None, True, math.inf]) == "(a [2J b, none, yes, infinity)"


def test_a_name_in_a_table_is_no_markup():
    assert "[bold]name[/bold]" in text({"[bold]name[/bold]": named("bb-72")})
