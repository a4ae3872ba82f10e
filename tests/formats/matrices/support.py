"""Files of every kind, written without the package, and codes that are no BB codes."""

import gzip
import io
import json

import numpy as np
from scipy import io as scipy_io
from scipy import sparse

import bbalg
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


def read(folder, *contents, **options):
    """Return the two matrices in these contents, as lists."""
    code = bbalg.read_css_code(*put(folder, *contents), **options)
    return code.hx.tolist(), code.hz.tolist()


def listed(*matrices):
    return tuple(np.asarray(h).tolist() for h in matrices)


def symplectic(x, z):
    return np.block([[x, np.zeros_like(x)], [np.zeros_like(z), z]])


def pauli_strings(matrix, identity="I"):
    x, z = np.hsplit(matrix, 2)
    return ["".join(row) for row in np.array([identity, "X", "Z", "Y"])[x + 2 * z]]


def mat_file(compressed=True, **variables):
    scipy_io.savemat(buffer := io.BytesIO(), variables, do_compression=compressed)
    return buffer.getvalue()


def quaternary_alist(x, z):
    h = np.vstack([x, 2 * z])
    return alist(h) + lines(row[row > 0] for row in (*h, *h.T))


def _in_brackets(h):
    return "".join(f"[{' '.join(map(str, row))}]\n" for row in h).encode()


def _numpy(h, show):
    with np.printoptions(threshold=h.size, linewidth=30):
        return show(h).encode()


def _julia(h):
    return b"[" + lines(h).strip().replace(b"\n", b"; ") + b"]"


ONE |= {
    "mat": lambda h: mat_file(H=h.astype(float)),
    "plain mat": lambda h: mat_file(False, H=h.astype(bool), n=h.shape[1]),
    "sparse mat": lambda h: mat_file(False, H=sparse.csc_matrix(h.astype(float))),
    "numpy print": lambda h: _numpy(h, str),
    "numpy repr": lambda h: _numpy(h.astype(np.float32), repr),
    "sage": _in_brackets,
    "julia": _julia,
    "mathematica": lambda h: str(h.tolist()).replace("[", "{").replace("]", "}").encode(),
    "gap": lambda h: lines(h).replace(b"0", b"."),
    "booleans": lambda h: lines(h.astype(bool), "\t"),
}
BOTH |= {
    "mat": lambda x, z: mat_file(False, H_Z=sparse.csc_matrix(z.astype(bool)), Hx=x, q=2),
    "supports": lambda x, z: json.dumps(
        {"n": x.shape[1], "Hx": supports(x), "Hz": supports(z)}
    ).encode(),
    "paulis": lambda x, z: lines([["+", s] for s in pauli_strings(symplectic(x, z), "_")]),
    "record": lambda x, z: json.dumps({"H": " ".join(pauli_strings(symplectic(x, z)))}).encode(),
    "products": lambda x, z: (
        b"[[18,2,3]]\n"
        + lines([[f"{p}{j}" for j in s] for p, h in (("X", x), ("Z", z)) for s in supports(h)], "*")
    ),
    "symplectic": lambda x, z: _julia(symplectic(x, z)),
    "assignments": lambda x, z: b"Hx = " + _julia(x) + b";\nHz = " + _numpy(z, repr),
    "quaternary": quaternary_alist,
}
