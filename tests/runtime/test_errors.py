import threading

import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.runtime.errors import BBAlgWarning, brief, collected_warnings, integer, warn


def test_integers_become_those_of_python():
    assert integer(np.uint8(200), "l") * 2 == 400


@pytest.mark.parametrize("value", [2.5, "2", None, 0])
def test_a_refusal_names_the_argument(value):
    with pytest.raises(BBAlgError, match="the order"):
        integer(value, "the order", 1)


def test_long_values_are_cut():
    assert brief("x") == "'x'"
    assert len(brief("x" * 1000, 20)) <= 20


def test_warnings_are_collected_from_one_thread_only():
    other = threading.Thread(target=warn, args=["theirs"])
    with pytest.warns(BBAlgWarning) as shown, collected_warnings() as collected:  # noqa: PT031
        warn("ours")
        other.start()
        other.join()
    assert collected == ["ours"]
    assert [str(warning.message) for warning in shown] == ["theirs"]
