"""Any text as LaTeX that prints it, with no package and in ASCII."""

import re
import unicodedata

LINE = 64.0  # the text width of the article class, in widths of a digit


def _table(characters: str, names: str, form: str) -> dict[str, str]:
    """Return for each character the command of that name, put into ``form``."""
    pairs = zip(characters, names.split(), strict=True)
    return {character: form % f"\\{name}" for character, name in pairs}


_TEXT = "%s{}"
_MATH = r"\ensuremath{%s}"
_T1 = r"{\fontencoding{T1}\selectfont%s}"  # the default encoding of fonts lacks these

_CHARACTERS = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]*"},  # after \\ these would be read as its arguments
    **{c: _MATH % c for c in "<>|"},
    **_table("\\^~`", "textbackslash textasciicircum textasciitilde textasciigrave", _TEXT),
    **_table("ßŁłØøÆæŒœıȷ", "ss L l O o AE ae OE oe i j", _TEXT),
    **_table(
        "ÐðĐđÞþŊŋ«»„", "DH dh DJ dj TH th NG ng guillemotleft guillemotright quotedblbase", _T1
    ),
    **_table("–—…§¶†‡©£", "textendash textemdash dots S P dag ddag copyright pounds", _TEXT),
    **_table("‘’“”", "textquoteleft textquoteright textquotedblleft textquotedblright", _TEXT),
    **_table("°•¡¿", "textdegree textbullet textexclamdown textquestiondown", _TEXT),
    **_table(
        "αβγδεζηθικλμ", "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu", _MATH
    ),
    **_table("νξπρςστυφχψω", "nu xi pi rho varsigma sigma tau upsilon phi chi psi omega", _MATH),
    **_table("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega", _MATH),
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),  # TeX sets these as Latin letters
    **_table("≤≥≠≈≡≅∼∈∉⊂⊆", "leq geq neq approx equiv cong sim in notin subset subseteq", _MATH),
    **_table("×·⋅±∓÷⊕⊗∩∪∘", "times cdot cdot pm mp div oplus otimes cap cup circ", _MATH),
    **_table("→←↔⇒↦", "rightarrow leftarrow leftrightarrow Rightarrow mapsto", _MATH),
    **_table("ℓħ∞∂√⊥⟨⟩", "ell hbar infty partial surd perp langle rangle", _MATH),
    "⟦": _MATH % r"[\![",
    "⟧": _MATH % r"]\!]",
    "−": _MATH % "-",
    "′": _MATH % "'",
    "‐": "-",
    '"': "''",
}

# Combining marks, with the commands that put them on a letter.
_ACCENTS_ABOVE = {
    "\N{COMBINING GRAVE ACCENT}": "`",
    "\N{COMBINING ACUTE ACCENT}": "'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "^",
    "\N{COMBINING TILDE}": "~",
    "\N{COMBINING MACRON}": "=",
    "\N{COMBINING BREVE}": "u",
    "\N{COMBINING DOT ABOVE}": ".",
    "\N{COMBINING DIAERESIS}": '"',
    "\N{COMBINING RING ABOVE}": "r",
    "\N{COMBINING DOUBLE ACUTE ACCENT}": "H",
    "\N{COMBINING CARON}": "v",
}
_ACCENTS_BELOW = {
    "\N{COMBINING CEDILLA}": "c",
    "\N{COMBINING COMMA BELOW}": "textcommabelow",
    "\N{COMBINING DOT BELOW}": "d",
    "\N{COMBINING MACRON BELOW}": "b",
    "\N{COMBINING OGONEK}": "k",
}
_OGONEK = "\N{COMBINING OGONEK}"

# Of the letters of Computer Modern, in widths of a digit.
_WIDTHS = {
    **dict.fromkeys("il'[]", 0.56),
    **dict.fromkeys(" fj-", 0.67),
    **dict.fromkeys(".,:;()rst", 0.8),
    **dict.fromkeys("cez", 0.9),
    **dict.fromkeys("0123456789ago/", 1.0),
    **dict.fromkeys("bdhknpquvxy", 1.12),
    **dict.fromkeys("m%", 1.67),
    **dict.fromkeys("MW", 2.1),
}


def _accented(character: str) -> str | None:
    """Return a Latin letter with at most one accent above it and one below, if it is one."""
    decomposed = unicodedata.normalize("NFD", character)
    letter = decomposed[0]
    marks = decomposed[1:]
    above = [_ACCENTS_ABOVE[mark] for mark in marks if mark in _ACCENTS_ABOVE]
    below = [_ACCENTS_BELOW[mark] for mark in marks if mark in _ACCENTS_BELOW]
    if not (letter.isascii() and letter.isalpha()):
        return None
    if len(above) + len(below) < len(marks) or len(above) > 1 or len(below) > 1:
        return None
    for command in above + below:
        letter = f"\\{command}{{{letter}}}"
    return _T1 % letter if _OGONEK in marks else letter


def _character(character: str) -> str:
    if character in _CHARACTERS:
        return _CHARACTERS[character]
    if character.isascii():
        return character if character.isprintable() else " "
    if accented := _accented(character):
        return accented
    # Ligatures, odd spaces, raised digits and the like are variants of plainer characters.
    plain = unicodedata.normalize("NFKC", character)
    if plain == character:
        return f"{{[}}U+{ord(character):04X}{{]}}"  # pdflatex has no glyph for it
    written = "".join(map(_character, plain))
    variant = unicodedata.decomposition(character)
    if variant.startswith("<super>"):
        return rf"\textsuperscript{{{written}}}"
    if variant.startswith("<sub>"):
        return rf"\textsubscript{{{written}}}"
    return written


def _character_width(character: str) -> float:
    """Estimate the printed width of a character, in widths of a digit, from above."""
    if character in _WIDTHS:
        return _WIDTHS[character]
    if character.isascii():
        return 1.6
    return 10 if "U+" in _character(character) else 2.1


def text_width(text: str) -> float:
    """Estimate the printed width of text, in widths of a digit, from above."""
    return sum(map(_character_width, text))


def escape(text: str, room: float = LINE / 2) -> str:
    """Return text that LaTeX prints as it stands; a word wider than the room may break anywhere."""

    def word(match: re.Match[str]) -> str:
        joint = r"\allowbreak{}" if text_width(match.group()) > room else ""
        return joint.join(map(_character, match.group()))

    composed = unicodedata.normalize("NFC", text)
    escaped = re.sub(r"[^ ]+", word, composed)
    return re.sub(r"-(?=-)", "-{}", escaped)  # two hyphens would join to a dash
