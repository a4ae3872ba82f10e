import json
import subprocess
import sys

from tests.support import GROSS


def test_warnings_go_to_standard_error():
    command = [sys.executable, "-m", "bbalg", "analyze", "3", "3", *GROSS[:1], "x+x", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stderr.startswith("warning: terms with the monomial x cancel")
    assert json.loads(done.stdout)["b"] == "0"
