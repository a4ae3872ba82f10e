"""Files of every kind, written without the package, and codes that are no BB codes."""

import gzip
import io
import json

import numpy as np
from scipy import io as scipy_io
from scipy import sparse

from tests import oracle


def _binary(write):
    def content(*arguments):
        write(buffer := io.BytesIO(), *arguments)
        return buffer.getvalue()

    return content


def lines(rows, between=" "):
    return "".join(between.join(map(str, row)) + "\n" for row in rows).encode()


def alist(h):
    down, across = ([np.flatnonzero(row) + 1 for row in m] for m in (h.T, h))
    weights = [list(map(len, part)) for part in (down, across)]
    return lines([h.shape[::-1], map(max, weights), *weights, *down, *across])


def supports(h):
    return [np.flatnonzero(row).tolist() for row in h]


def entry(x, z, **claims):
    checks = {"X": supports(x), "Z": supports(z)}
    return json.dumps({"n": x.shape[1], "checks": checks, **claims}).encode()


def stabilizers(x, z):
    rows = [(i + 1, j + 1, 1, 0) for i, j in np.argwhere(x)]
    rows += [(i + len(x) + 1, j + 1, 0, 1) for i, j in np.argwhere(z)]
    size = len(x) + len(z), x.shape[1], len(rows)
    return b"%%MatrixMarket matrix coordinate complex general\n" + lines([size, *rows])


def _sparse(kind):
    return _binary(lambda f, h: sparse.save_npz(f, sparse.coo_matrix(h).asformat(kind), False))


ONE = {
    "npy": _binary(np.save),
    "npy by columns": _binary(lambda f, h: np.save(f, np.asfortranarray(h, ">f4"))),
    "npz": _binary(np.savez_compressed),
    **{kind: _sparse(kind) for kind in ("csr", "csc", "coo", "bsr", "dia")},
    "market": _binary(lambda f, h: scipy_io.mmwrite(f, sparse.coo_matrix(h))),
    "market array": _binary(scipy_io.mmwrite),
    "alist": alist,
    "savetxt": _binary(np.savetxt),
    "csv": lambda h: lines(h, ","),
    "digits": lambda h: lines(h, ""),
    "json rows": lambda h: json.dumps(h.tolist()).encode(),
    "gzip": lambda h: gzip.compress(lines(h), mtime=0),
}
BOTH = {
    "npz": _binary(lambda f, x, z: np.savez(f, Hz=z, H_X=x, q=2)),
    "npy": _binary(lambda f, x, z: np.save(f, np.asfortranarray([x, z], np.uint8))),
    "entry": lambda x, z: entry(x, z, k=2, distance={"d": 3, "X": {"value": 3, "witness": [0]}}),
    "gzip": lambda x, z: gzip.compress(entry(x, z), mtime=0),
    "json rows": lambda x, z: json.dumps({"hx": x.tolist(), "hz": z.tolist()}).encode(),
    "complex": stabilizers,
    "two runs": lambda x, z: lines(x) + b"\n" + lines(z),
    "labels": lambda x, z: b"# H_Z\n" + lines(z[:1]) + b"\n" + lines(z[1:]) + b"HX:\n" + lines(x),
}


def put(folder, *contents):
    """Write files whose suffix misleads."""
    paths = [folder / f"{name}.json" for name in ("first", "second")[: len(contents)]]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return paths


def surface(across, down):
    """The planar surface code: d_X = down, d_Z = across, k = 1."""
    a, b = (np.eye(n - 1, n, dtype=int) + np.eye(n - 1, n, 1, dtype=int) for n in (across, down))
    x = np.hstack(
        [np.kron(a, np.eye(down, dtype=int)), np.kron(np.eye(across - 1, dtype=int), b.T)]
    )
    z = np.hstack(
        [np.kron(np.eye(across, dtype=int), b), np.kron(a.T, np.eye(down - 1, dtype=int))]
    )
    return x, z


def shuffled(code, seed=0):
    rng = np.random.default_rng(seed)
    columns = rng.permutation(code.n)
    return [rng.permutation(np.asarray(h))[:, columns] for h in oracle.checks(code)]


def is_logical(q, word, own, other):
    field, word = oracle.gf(q), np.array(word)
    syndrome = np.zeros(len(other), int)
    for column, value in zip(np.asarray(other).T, word, strict=True):
        syndrome = field.add[syndrome, field.mul[column, value]]
    return not syndrome.any() and field.rank(np.vstack([own, word])) > field.rank(own)
