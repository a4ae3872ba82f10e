"""The groups of GAP's library of small groups. Only this module runs GAP."""

import json
import shutil
import subprocess
from functools import lru_cache

from bbalg.group_algebras.group import FiniteGroup, require_order
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError, brief, integer

MAX_SECONDS = 120
MAX_INDEX = 10**12  # no order has so many groups in the library

INSTALL = (
    "SmallGroup needs the program gap with its library of small groups; on Debian or Ubuntu, "
    "install the packages gap-core and gap-smallgrp. A presentation of the group needs no GAP"
)

# It prints one list after the mark: nothing, or the number of groups, and then the generators'
# permutations if the index is in range.
_MARK = "answer:"
_SCRIPT = """
SetPrintFormattingStatus("*stdout*", false);;
if LoadPackage("smallgrp", false) <> true then Print("{mark}[]"); QuitGap(); fi;;
if not SmallGroupsAvailable({order}) then Print("{mark}[0]"); QuitGap(); fi;;
count := NumberSmallGroups({order});;
if {index} > count then Print("{mark}", [count]); QuitGap(); fi;;
group := SmallGroup({order}, {index});;
members := AsSSortedList(group);;
action := List(GeneratorsOfGroup(group), s -> List(members, g -> Position(members, g * s) - 1));;
Print("{mark}[", count);;
for images in action do Print(",[", JoinStringsWithSeparator(images, ","), "]"); od;;
Print("]");;
QuitGap();;
"""


@checked
def SmallGroup(order: int, index: int) -> FiniteGroup:  # noqa: N802 (GAP's name)
    """Return the group that GAP calls ``SmallGroup(order, index)``. This needs the program gap.

    Its generators are GAP's, named f1, f2, ... Its elements are numbered from 1, as in GAP's list
    ``Elements(G)``, so ``GroupAlgebra(SmallGroup(12, 3))([1, 2, 5])`` is the sum of three of them.
    The group is saved, and pickled, in a form that needs no GAP.

    Args:
        order: The number of elements.
        index: The group's number among those of that order, from 1.
    """
    require_order(integer(order, "the order", 1))
    if integer(index, "the index", 1) > MAX_INDEX:
        raise BBAlgError(f"there is no group with the index {brief(index)}")
    return _from_library(order, index)


@lru_cache(maxsize=32)
def _from_library(order: int, index: int) -> FiniteGroup:
    answer = _ask_gap(_SCRIPT.format(mark=_MARK, order=order, index=index))
    if not answer:
        raise BBAlgError(INSTALL)
    count, *action = answer
    if not count:
        raise BBAlgError(f"GAP's library of small groups, as installed, lacks the order {order}")
    if index > count:
        raise BBAlgError(f"the groups of order {order} have the indices 1 to {count}, not {index}")
    names = tuple(f"f{i + 1}" for i in range(len(action)))
    labels = tuple(range(1, order + 1))
    return FiniteGroup(names, tuple(action), labels, f"SmallGroup({order}, {index})")


def _ask_gap(script: str) -> list:
    program = shutil.which("gap")
    if program is None:
        raise BBAlgError(INSTALL)
    command = [program, "-q", "-b", "-A", "-r", "-T"]  # quiet, with no user files or break loop
    try:
        done = subprocess.run(
            command,
            input=script,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=MAX_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise BBAlgError(f"gap did not answer within {MAX_SECONDS} seconds") from None
    except OSError as error:
        raise BBAlgError(f"gap could not be started: {error}") from None
    try:
        return list(json.loads(done.stdout.partition(_MARK)[2]))
    except ValueError:
        said = brief((done.stderr or done.stdout).strip(), 200)
        raise BBAlgError(f"gap gave no group, but said {said}. {INSTALL}") from None
