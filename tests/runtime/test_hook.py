import subprocess
import sys


def test_the_upper_layer_loads_only_when_a_value_is_shown():
    script = """
import sys, bbalg
from bbalg.runtime.hook import load_all
assert bbalg.Ring(3)("1 + x").weight == 2 and "bbalg.present" not in sys.modules
assert load_all() is sys.modules["bbalg.present"]
"""
    subprocess.run([sys.executable, "-c", script], check=True)
