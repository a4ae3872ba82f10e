import re
import shlex

import numpy as np
import pytest

from tests.codes.support import is_logical
from tests.docs.pages import DOCS, PAGES
from tests.support import code_of, rows

FILES = [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))]


@pytest.mark.parametrize("name", PAGES)
def test_generated_pages_are_current(name):
    assert (DOCS / name).read_text("utf-8") == PAGES[name](), "run: python -m tests.docs.pages"


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_commands_print_what_is_shown(run, monkeypatch, tmp_path, path):
    """In a console block, `$ cat FILE` makes the file, and `...` stands for any text."""
    monkeypatch.chdir(tmp_path)
    page = path.read_text("utf-8")
    for link in re.findall(r"\]\(([\w./-]+)[)#]", page):
        assert (path.parent / link).exists(), link
    for block in re.findall(r"```console\n(.*?)```", page, re.DOTALL):
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, shown = step.partition("\n")
            program, *arguments = shlex.split(command, comments=True)
            if program == "cat":
                (tmp_path / arguments[0]).write_text(shown, "utf-8")
                continue
            status, out, err = run(*arguments)
            assert status == int((re.findall(r"# exit status (\d)", command) or [0])[0]), err
            for part in re.split(r"\.\.\.|\n", shown):
                assert " ".join(part.split()) in " ".join((out + err).split()), command


def test_the_index_links_every_page():
    index = (DOCS / "index.md").read_text("utf-8")
    linked = {(DOCS / link).resolve() for link in re.findall(r"\]\((.+?)\)", index)}
    pages = {path.resolve() for path in [*FILES, *DOCS.parent.glob("notebooks/*.ipynb")]}
    assert pages - linked == {(DOCS / "index.md").resolve()}


def test_witnesses_below_published_weights_are_logical_operators():
    improved = rows("witnesses")
    for result in improved:
        entry = rows(result["table"])[result["row"]]
        word = np.zeros(entry["n"], np.int64)
        places, values = np.transpose(result["witness"])
        word[places] = values
        assert is_logical(code_of(entry), word)
        assert len(places) < entry["d_upper"]
    assert improved
