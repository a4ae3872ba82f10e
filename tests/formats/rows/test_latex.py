import pytest

import bbalg
from bbalg.formats.rows import latex
from tests.formats.rows.support import TORIC, WIDE, mutations, outcomes, survives

PAPER = r"""\begin{table*}[t]
\caption{Codes $(l,m,a,b)$ over $\mathbb{F}_2$, 100\% toric.}
\begin{tabular*}{\textwidth}{@{\extracolsep{\fill}}cp{2cm}ll}
\toprule
\multirow{2}{*}{Code} & \multirow{2}{*}{$(\ell,m)$} & \multicolumn{2}{c}{Polynomials} \\
\cmidrule(lr){3-4}
 & & $A(x,y)$ & $B(x,y)$ \\ \midrule
\multicolumn{4}{l}{\emph{Small}} \\
% $[[8,2,2]]$ & $(2,2)$ & $1+x$ & $1+y$ \\
$\llbracket 18,2,3 \rrbracket$ & $(3,3)$ & \multirow{2}{*}{$1{+}x$} & $1{+}y$ \\[2pt]
[[24,2,$\leq 3$]] & $3 \times 4$ & & % broken
  $1{+}y^{-3}$ \\
$[\![24,2,\mathbf{4}]\!]$ & (4,3) & $1+x$ & \makecell{$1$\\$+y$}
\\ \bottomrule
\end{tabular*}
\end{table*}
"""
BODY = r"$\ell$ & $m$ & $A$ & $B$ \\ 3 & 3 & $1+x$ & $1+y$ \\ 3 & 4 & $1+x$ & $1+y$ \\"


def tabular(body, kind="tabular"):
    return f"\\begin{{{kind}}}{{llll}}\n{body}\n\\end{{{kind}}}\n"


def test_a_table_of_a_paper(run, table):
    assert outcomes(table(PAPER)) == [TORIC, WIDE, (24, 2, "mismatch")]
    assert "row 3 ('[[24,2,4]]'), line 13: d is 3, not 4" in run("batch", table(PAPER))[2]


@pytest.mark.parametrize(
    "text",
    [
        BODY,
        "Some prose.\n" * 9000 + tabular(BODY),
        "{\\small" + tabular(tabular(BODY)) + "}",
        tabular(BODY) + "\\iffalse" + tabular(BODY) + "\\fi",
        tabular(rf"\caption{{Codes}}\\ l & m & A & B \\ \endfirsthead {BODY}", "longtable"),
        tabular(r"l & m & A & B \\ & 3 & 1+x & 1+y \\ \multirow{-2}{*}{3} & 4 & 1+x & 1+y"),
    ],
    ids=range(6),
)
def test_frames(table, text):
    assert outcomes(table(text)) == [TORIC, WIDE]


def test_nothing_is_passed_over(table):
    with pytest.warns(bbalg.BBAlgWarning, match="table in line 1 is not read"):
        assert outcomes(table(tabular(r"n & k \\ 18 & 4") + tabular(BODY))) == [TORIC, WIDE]
    assert "ends before the table" in outcomes(table(tabular(BODY)[:-15]))[-1]
    assert "brace is not closed" in outcomes(table(tabular(BODY + "{3 & 3 & 1 & 1")))[-1]
    assert "may name its field" in outcomes(table(PAPER.replace("{F}_2", "{F}_3")))[0]
    marked = next(bbalg.batch(table(PAPER.replace("18,2,3", "18,2,3^*"))))
    assert "the mark on" in marked.messages[0]
    with pytest.raises(bbalg.BBAlgError, match="line 2 lacks the columns l and m"):
        outcomes(table(tabular(r"A & B \\ 1 & 1")))


@pytest.mark.parametrize(
    "body",
    [
        "{" * 101,
        r"\begin{tabular}{l}" * 10,
        r"\multicolumn{999999999}{c}{1}",
        r"\multicolumn{999}{c}{1}\\" * 1002,
        r"&&+x\\" * 101,
        "x" * 10**5,
    ],
    ids=range(6),
)
def test_limits(table, body, monkeypatch):
    monkeypatch.setattr(latex, "MAX_ROW", 10**5)
    with pytest.raises(bbalg.LimitError):
        outcomes(table(tabular(BODY + body)))


def test_fuzzing(table):
    survives(table, mutations(PAPER, 200))
