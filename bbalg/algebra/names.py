"""The names of a ring's variables: which ones may be chosen, and how each may be spelled.

A name is one letter with an optional index. So it is never markup or code, wherever it is written.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import Annotated, Any

from bbalg.algebra.field import Field
from bbalg.runtime.arguments import Takes
from bbalg.runtime.errors import BBAlgError, brief

_SMALL_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = {
    word: unicodedata.lookup("greek small letter " + word.replace("lambda", "lamda"))
    for word in _SMALL_GREEK.split()
}
_WORDS = {letter: word for word, letter in GREEK.items()}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NAME = re.compile(
    rf"(?P<letter>{'|'.join(GREEK)}|[A-Za-z{''.join(_WORDS)}])(?:_?[0-9]{{1,3}}|_[A-Za-vx-z])?"
)

Names = Annotated[
    str | Sequence[Any] | None,
    Takes(
        'text such as "u, v", or a list of names or of sympy symbols',
        lambda value: value is None or isinstance(value, str | list | tuple),
    ),
]


def standard_names(count: int) -> tuple[str, ...]:
    """Return x, y, z; for more than three variables, x_1, x_2, ..."""
    if count <= 3:
        return tuple("xyz"[:count])
    return tuple(f"x_{i + 1}" for i in range(count))


def are_standard(names: Sequence[str]) -> bool:
    """Return whether these are the names that a ring has unless others are chosen."""
    return tuple(names) == standard_names(len(names))


def letter_and_index(name: str) -> tuple[str, str]:
    """Return the two parts of a name. A Greek letter is spelled out, and the index may be empty.

    >>> letter_and_index("θ_1"), letter_and_index("u")
    (('theta', '1'), ('u', ''))
    """
    match = _NAME.fullmatch(name)
    if not match:
        raise BBAlgError(
            f"{brief(name)} is no name for a variable; write one Latin or small Greek letter, "
            "perhaps with an index, as in u, theta, s_1 or T_x"
        )
    letter = match["letter"]
    index = name.removeprefix(letter).lstrip("_")
    return _WORDS.get(letter, letter), index


def _listed(names: str | Sequence[Any], count: int) -> list[str]:
    """Return the names one by one, without the backslash and the braces that LaTeX gives them."""
    if isinstance(names, str):
        items: Sequence[Any] = re.findall(r"[^\s,;]+", names)
        is_run_of_letters = len(names) == count and names.isalpha() and names not in GREEK
        if is_run_of_letters:
            items = list(names)
    else:
        items = [str(item) if getattr(item, "is_Symbol", False) else item for item in names]
    if not all(isinstance(item, str) for item in items):
        raise BBAlgError(f"a variable's name is text or a sympy symbol, not as in {brief(names)}")
    return [re.sub(r"^\\(?=[a-z]{2})|(?<=_)\{(\w+)\}$", r"\1", item) for item in items]


def chosen_names(names: Names, count: int, field: Field) -> tuple[str, ...]:
    """Return the names that a user chose for so many variables, unless text in them is in doubt.

    >>> chosen_names("u, v", 2, Field(2)), chosen_names(None, 2, Field(2))
    (('u', 'v'), ('x', 'y'))
    """
    if names is None:
        return standard_names(count)
    chosen = tuple(_listed(names, count))
    if len(chosen) != count:
        raise BBAlgError(f"give one name for each of the {count} variables, not {brief(names)}")
    parts = [letter_and_index(name) for name in chosen]
    if len(set(parts)) < count:
        raise BBAlgError(f"the names {', '.join(chosen)} are not all different")
    for name, (letter, index) in zip(chosen, parts, strict=True):
        if letter in ("w", "omega") and field.e > 1:
            raise BBAlgError(f"{name} is no name for a variable: w, or omega, generates {field}")
        if name == "g":
            raise BBAlgError("g is no name for a variable: it generates the splitting field")
        if index.isdigit() and (letter, "") in parts:
            raise BBAlgError(
                f"{letter} and {name} cannot both be variables, since {letter}{index} would "
                f"mean {name} or a power of {letter}"
            )
    return chosen


def spellings(name: str) -> list[str]:
    r"""Return the ways to type a name.

    >>> spellings("mu"), spellings("s_1")
    (['mu', '\\mu', 'μ'], ['s_1', 's_{1}', 's1', 's₁'])
    """
    letter, index = letter_and_index(name)
    letters = [letter, f"\\{letter}", GREEK[letter]] if letter in GREEK else [letter]
    indices = [f"_{index}", f"_{{{index}}}"] if index else [""]
    if index.isdigit():
        indices += [index, index.translate(_SUBSCRIPTS)]
    return [head + tail for head in letters for tail in indices]


def latex_letters(names: Sequence[str]) -> dict[str, str]:
    r"""Return the LaTeX for what each name has before an underscore.

    >>> latex_letters(["θ_1", "s2", "w"])
    {'θ': '\\theta ', 's2': 's_{2}', 'w': 'w'}
    """
    found = {}
    for name in names:
        head = name.partition("_")[0]
        letter, index = letter_and_index(head)
        latex = f"\\{letter} " if letter in GREEK else letter
        found[head] = f"{latex.strip()}_{{{index}}}" if index else latex
    return found
