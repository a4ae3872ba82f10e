import numpy as np
from numba import njit

from bbalg.minweight import lanes


@njit
def on_bytes(given, out, totals):
    x, y = lanes.load(given, 0), lanes.load(given, 1)
    results = x + y, x - y, lanes.least(x, y), lanes.most(x, y), x > y, lanes.where(x, y, x & y)
    for row, result in enumerate(results):
        lanes.store(out, row, result)
    lanes.store(out, 6, lanes.half(lanes.most(x, lanes.bytes_of(0))))
    lanes.accumulate(totals, 0, x)


@njit
def on_words(given, out):
    counts = lanes.ones(lanes.load(given, 0) ^ lanes.words_of(5))
    lanes.store(out, 0, counts + counts)
    return lanes.flags(counts > lanes.words_of(32))


def test_bytes_saturate():
    given, out, totals = lanes.vectors(2), lanes.vectors(7), np.full((1, 64), 1000, np.int32)
    x, y = given[:] = np.random.default_rng(0).integers(-128, 128, (2, 64))
    on_bytes(given, out, totals)
    expected = [x + y, x - y, np.minimum(x, y), np.maximum(x, y), -1 * (x > y)]
    expected += [np.where(x < 0, y, x & y), np.maximum(x, 0) // 2]
    assert np.array_equal(out, np.clip(expected, -128, 127))
    assert np.array_equal(totals[0], 1000 + x)
    assert out.ctypes.data % 64 == 0


def test_words_count_their_bits():
    given, out = lanes.vectors(1, np.uint64), lanes.vectors(1, np.int64)
    given[:] = np.random.default_rng(0).integers(2**64, size=8, dtype=np.uint64)
    counts = [(int(word) ^ 5).bit_count() for word in given[0]]
    assert on_words(given, out) == sum(1 << i for i, count in enumerate(counts) if count > 32)
    assert out[0].tolist() == [2 * count for count in counts]
