"""Print what ``make test-lowest`` installs: every stated floor as a pin, and the test tools."""

import re
import tomllib
from pathlib import Path

LEFT_OUT = {"ruff", "qldpc"}  # no test uses ruff; qldpc needs a newer scipy


def name_of(requirement):
    return re.match(r"[\w.-]+", requirement)[0]


def pinned(requirement):
    found = re.fullmatch(r"([^<>=]+)>=([^,]+)(,.*)?", requirement)
    if found is None:
        raise SystemExit(f"{requirement} in pyproject.toml states no lowest version")
    return f"{found[1]}=={found[2]}"


def requirements(project):
    extras = dict(project["optional-dependencies"])
    tools = extras.pop("dev")
    del extras["docs"]  # no test uses it
    stated = [*project["dependencies"], *(r for extra in extras.values() for r in extra)]
    taken = LEFT_OUT | set(map(name_of, stated))
    return [*map(pinned, stated), *(r for r in tools if name_of(r) not in taken)]


if __name__ == "__main__":
    settings = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    print(*requirements(settings["project"]), sep="\n")
