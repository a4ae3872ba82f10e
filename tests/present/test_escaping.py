import shutil
import subprocess
import unicodedata

import pytest

from bbalg.present.escaping import escape

LATIN = [chr(c) for c in range(0xC0, 0x180)]  # Latin-1 and Latin Extended-A
WITHOUT_GLYPH = set("ĦĸŉŦŧ")
GREEK = [chr(c) for c in [*range(0x391, 0x3AA), *range(0x3B1, 0x3CA)] if c != 0x3A2]
OTHERS = list("ȘțỳệΩµ²₃ﬁ≤≥≠⟦⟧⟨⟩−′“”‘’…«»°⊗→∞ℓ𝔽\N{NO-BREAK SPACE}")


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("Ł", r"\L{}"),
        ("Ø", r"\O{}"),
        ("ğ", r"\u{g}"),
        ("Δ", r"\ensuremath{\Delta}"),
        ("Ω", r"\ensuremath{\Omega}"),
        ("\N{OHM SIGN}", r"\ensuremath{\Omega}"),
        ("ő", r"\H{o}"),
        ("x²", r"x\textsuperscript{2}"),
        (unicodedata.normalize("NFD", "é"), r"\'{e}"),
        ("漢", "{[}U+6F22{]}"),
        ("\N{FULLWIDTH REVERSE SOLIDUS}input", r"\textbackslash{}input"),
    ],
)
def test_a_character_is_written_by_its_command(text, written):
    assert escape(text) == written


def test_european_letters_and_common_symbols_need_no_code_point():
    assert {c for c in LATIN + GREEK + OTHERS if "U+" in escape(c)} == WITHOUT_GLYPH


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_every_character_compiles_without_a_package(tmp_path):
    ranges = [(0x20, 0x400), (0x1E00, 0x2300), (0x27E0, 0x27F0), (0xFB00, 0xFB07), (0xFF00, 0xFF60)]
    body = "\n".join(escape(chr(c)) for start, stop in ranges for c in range(start, stop))
    document = f"\\documentclass{{article}}\n\\begin{{document}}\n{body}\n\\end{{document}}"
    (tmp_path / "all.tex").write_text(document, "ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="latin-1")
    assert done.returncode == 0, done.stdout[-1500:]
    assert "Missing character" not in (tmp_path / "all.log").read_text("latin-1")
