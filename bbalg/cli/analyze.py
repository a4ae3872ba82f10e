"""``bbalg analyze``."""

from bbalg.cli import common
from bbalg.codes.analysis import analyze


def command(
    code: common.CodeWords = None,
    q: common.Q = 2,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Report a code's parameters, ideals and structure."""
    common.show(analyze(common.read_code(code, q)), as_json, as_latex, standalone)
