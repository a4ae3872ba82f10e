import io
import zipfile

import pytest

import bbalg
from tests.formats.rows.support import outcomes, repacked, workbook


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text + " " * 2**26, "limit of 64 MB"),
        (lambda text: "<a>" * 101, "limit of 100"),
        (lambda text: "<a>" + "<b/>" * 10**6, "XML elements"),
        (lambda text: '<!DOCTYPE a [<!ENTITY b "c">]>' + text, "document type"),
    ],
)
def test_limits_hold_after_unpacking(table, change, message):
    with pytest.raises(bbalg.BBAlgError, match=message):
        outcomes(table(repacked(workbook([["l"]]), "styles.xml", change)))


def test_other_archives(table):
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", "<a/>")
    for content, message in ((out.getvalue(), "no xlsx"), (b"\xd0\xcf\x11\xe0", "an xls workbook")):
        with pytest.raises(bbalg.BBAlgError, match=message):
            outcomes(table(content))
