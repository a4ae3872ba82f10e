"""How batch scales with the number of rows: python -m tests.benchmarks.tables"""

import json
import tempfile
from pathlib import Path

from tests.benchmarks.measure import header, measure, row
from tests.formats.test_tables import OBJECTS, delimited


def main():
    header("Form", "Rows", "Time", "Peak memory")
    head, body = delimited().split("\n", 1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table"
        for form in ("CSV", "JSON"):
            for copies in (20, 200):
                path.write_text(
                    f"{head}\n{body * copies}" if form == "CSV" else json.dumps(OBJECTS * copies)
                )
                found = measure("from bbalg import batch", f"sum(1 for _ in batch({str(path)!r}))")
                row(form, found.value, f"{found.seconds:.1f} s", f"{found.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
