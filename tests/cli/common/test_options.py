"""Each command declares its own options, so these tests keep the commands alike."""

import re

import pytest

from bbalg.cli import COMMANDS
from bbalg.cli.common import clock

CODE_OPTIONS = {"--q", "--orders", "--lattice", "--convention", "--triples", "--variables"}


@pytest.mark.parametrize("command", COMMANDS)
def test_shared_options_come_together(run, command):
    text = run(command, "--help")[1]
    flags = set(re.findall(r"^  (--[\w-]+)", text, re.MULTILINE))
    assert "--json" in flags
    if "L M A B" in text.partition("\n\n")[0]:
        assert flags >= CODE_OPTIONS
        assert "--group" in flags or command == "cover"
    if command != "export":
        assert flags >= {"--latex", "--standalone", "--width"}


def test_a_time_out_arrives_without_the_start_up(run, monkeypatch):
    seen = []

    def interrupt(only, timeout):
        seen.append(timeout)
        raise KeyboardInterrupt

    monkeypatch.setattr(clock, "start_up_seconds", 0.5)
    monkeypatch.setattr("bbalg.cli.paper.paper", interrupt)
    run("paper", "--timeout", 10)
    assert seen == [9.5]
