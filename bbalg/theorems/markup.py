"""Statements and labels are text with LaTeX formulas between dollar signs.

A formula may use only the commands below. Both pdflatex with amsmath and MathJax know them, each
has a plain spelling, and a saved report can smuggle no other into a document.
"""

import re
from collections.abc import Iterator

_WORDS = (
    "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho "
    "sigma tau phi varphi chi psi omega Gamma Delta Lambda Omega Phi Sigma "
    "deg dim gcd ker log max min sum prod"
)
_OPERATORS = {
    **{"le": "<=", "leq": "<=", "ge": ">=", "geq": ">=", "ne": "!=", "neq": "!=", "equiv": "=="},
    **{"in": "in", "notin": "not in", "subseteq": "inside", "subsetneq": "strictly inside"},
    **{"cap": "meet", "cup": "union", "sqcup": "union", "bigcup": "union", "bigcap": "meet"},
    **{"oplus": "(+)", "bigoplus": "direct sum", "otimes": "(x)", "times": "x", "cdot": "*"},
    **{"setminus": "outside", "to": "->", "mapsto": "->", "cong": "~=", "circ": "o", "pm": "+-"},
    **{"iff": "iff", "implies": "implies", "mid": "|", "nmid": "does not divide", "bmod": "mod"},
    **{"wedge": "and", "vee": "or", "colon": ":", "quad": ""},
}
_SYMBOLS = {
    **{word: f"\0{word}\0" for word in _WORDS.split()},  # \0 is a space where one is needed
    **{name: f" {text} " for name, text in _OPERATORS.items()},
    **{"ell": "\0l\0", "infty": "infinity", "emptyset": "{}", "perp": "perp", "top": "T"},
    **{"dots": "...", "ldots": "...", "cdots": "...", "partial": "\0d", "ast": "*"},
    **{"langle": "<", "rangle": ">", "lfloor": "floor(", "rfloor": ")", "lceil": "ceil("},
    **{"rceil": ")", "lvert": "|", "rvert": "|", "{": "{", "}": "}", ",": " ", ";": " "},
    **{" ": " ", "!": "", "#": "#", "allowbreak": ""},
}
_WRAPPERS = {
    **dict.fromkeys(("mathrm", "mathbb", "mathcal", "mathbf", "mathfrak", "text"), "{}"),
    **dict.fromkeys(("tilde", "widetilde"), "{}~"),
    **dict.fromkeys(("bar", "overline"), "{}_bar"),
    **{"hat": "{}_hat", "operatorname": "\0{}\0", "pmod": " (mod {})", "sqrt": "sqrt({})"},
}
MAX_GROUPS = 200  # opening braces in a formula; this bounds the depth of the recursion
# TeX's escape ^^, its special characters, and anything but printable ASCII.
_FORBIDDEN = re.compile(r"\^\^|[%&~]|(?<!\\)#|[^ -~]")
_TOKEN = re.compile(r"\\[A-Za-z]+(?: +(?![ =<>+-]))?|\\.|.", re.DOTALL)

# A formula in plain text: numbers, gcds and symbols, joined by signs. The letter a is taken for
# a symbol only beside b, since it is more often the article.
_LETTER = r"(?:lm|[b-zB-HJ-Z]|a(?=(?: and| or|,) b\b| =))"
_ATOM = rf"(?:l x m|gcd\([a-z, ]+\)|(?:{_LETTER}|\d+)(?:[_^][A-Za-z0-9]+)*)"
_PLAIN_FORMULA = re.compile(rf"(?<![\w'.^-]){_ATOM}(?: (?:[<>!]?=|[<>+-]) {_ATOM})*(?![\w'^-])")
_IN_LATEX = {
    "gcd": r"\gcd",
    "lm": r"\ell m",
    "l": r"\ell",
    "<=": r"\le",
    ">=": r"\ge",
    "!=": r"\ne",
}


def typeset(text: str) -> str:
    r"""Return a name or a reason as markup, with the short formulas in it marked.

    >>> print(typeset("needs a ring with gcd(q, lm) = 1 and a length 2^m - 1"))
    needs a ring with $\gcd(q, \ell m) = 1$ and a length $2^{m} - 1$
    """

    def marked(match: re.Match[str]) -> str:
        if match.group().isdigit():
            return match.group()
        latex = re.sub(r"([_^])([A-Za-z0-9]+)", r"\1{\2}", match.group())
        latex = re.sub(r"[a-z]+|[<>!]=", lambda word: _IN_LATEX.get(word[0], word[0]), latex)
        latex = latex.replace(r"\ell x m", r"\ell \times m").replace("F_", r"\mathbb{F}_")
        return f"${latex}$"

    return text if "$" in text else _PLAIN_FORMULA.sub(marked, text)


def parts(markup: str) -> list[tuple[str, str | None]]:
    """Return pieces as (plain text, LaTeX); the LaTeX is None for what is no valid formula."""
    found: list[tuple[str, str | None]] = []
    for i, piece in enumerate(re.split(r"\$([^$]+)\$", markup)):
        is_formula = i % 2 == 1  # the split gives text and formulas in turn
        if not is_formula:
            found.append((piece, None))
        elif (text := _spelled(piece)) is not None:
            found.append((text, piece))
        else:
            found.append((f"${piece}$", None))
    return [piece for piece in found if piece[0]]


def as_text(markup: str) -> str:
    r"""Return markup for a terminal.

    >>> as_text(r"so $\dim \operatorname{ann}\langle a \rangle \le \ell m^{2}$")
    'so dim ann<a> <= l m^2'
    """
    return "".join(text for text, _ in parts(markup))


def _spelled(latex: str) -> str | None:
    """Return a formula as plain text, or None if it uses anything that is not allowed."""
    if _FORBIDDEN.search(latex) or latex.count("{") > MAX_GROUPS:
        return None
    try:
        text = _group(iter([*_TOKEN.findall(latex), ""]), "")
    except (KeyError, StopIteration):
        return None
    text = re.sub(r"(?<=[\w)>|])\0+(?=[^\W_])", " ", text).replace("\0", "")
    return " ".join(re.sub(r"(?<=[({]) +| +(?=[,)}])", "", text).split())


def _group(tokens: Iterator[str], end: str) -> str:
    text = ""
    while (token := next(tokens)) != end:
        if token.startswith(r"\rangle"):
            text = text.rstrip()
        text += _atom(token, tokens)
    return text


def _atom(token: str, tokens: Iterator[str]) -> str:
    def argument() -> str:
        return _atom(next(tokens), tokens).strip("\0")

    def bracketed(text: str) -> str:
        return text if re.fullmatch(r"-?\w+|\(.*\)", text) else f"({text})"

    if token in ("", "}"):
        raise KeyError(token)
    if token == "{":
        return _group(tokens, "}")
    if token in ("^", "_"):
        return token + bracketed(argument()) + "\0"
    if not token.startswith("\\"):
        return token
    name = token[1:].rstrip() or " "
    if name in ("frac", "tfrac"):
        return f"{bracketed(argument())}/{bracketed(argument())}"
    return _WRAPPERS[name].format(argument()) if name in _WRAPPERS else _SYMBOLS[name]
