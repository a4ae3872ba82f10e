"""What the tests of the readers of tables share."""

import io
import random
import warnings
import zipfile

import openpyxl

import bbalg

TORIC = (18, 2, "ok")  # 3 x 3, 1 + x, 1 + y
WIDE = (24, 2, "ok")  # 3 x 4, the same


def outcomes(path):
    """Return n, k and the status of each row; for a bad row, its message."""
    return [(r.code.n, r.k, r.status) if r.code else r.messages[0] for r in bbalg.batch(path)]


def workbook(*sheets, edit=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"s{number}")
        for row in rows:
            sheet.append(row)
    edit(book)
    book.save(out := io.BytesIO())
    return out.getvalue()


def repacked(content, part, change):
    """Return a workbook with a function applied to the text of one part."""
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            text = old.read(name).decode()
            new.writestr(name, change(text) if name.endswith(part) else text)
    return out.getvalue()


_PIECES = [
    *"[]{}(),;:&%$\\'\"\n -.0^\0²٣",
    "\\\\",
    "null",
    "1e999",
    "[[",
    "]]",
    "a",
    "l",
    "{}",
    "[]",
]


def mutations(text, count):
    """Yield seeded variants of a text with pieces removed, repeated or put in."""
    rng = random.Random(len(text))
    for _ in range(count):
        changed = text
        for _ in range(rng.randint(1, 3)):
            i, j = (rng.randrange(len(changed) + 1) for _ in range(2))
            piece = rng.choice(["", rng.choice(_PIECES), changed[j : j + rng.randint(1, 15)]])
            changed = changed[:i] + piece + changed[i + rng.choice([0, 1, 1, 6]) :]
        yield changed


def survives(table, contents):
    """Check that each content gives results or a BBAlgError, and that both kinds of row occur."""
    seen = set()
    for content in contents:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", bbalg.BBAlgWarning)
            try:
                seen |= {result.status for result in bbalg.batch(table(content), timeout=1)}
            except bbalg.BBAlgError:
                seen.add("bad row")
    assert {"ok", "bad row"} <= seen
