import json

import pytest


@pytest.mark.parametrize(("k", "status"), [(12, 0), (10, 1)])
def test_a_claim_decides_the_status(run, tmp_path, k, status):
    (tmp_path / "claims.json").write_text(json.dumps({"k": k}))
    assert run("crosscheck", "bb-72", "--claims", tmp_path / "claims.json")[0] == status
