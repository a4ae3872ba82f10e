import pytest

from bbalg.formats.rows.markup import Cell, cell


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (r"\hline\rowcolor{gray!10} \textbf{12}", "12"),
        (r"\cmidrule(lr){1-2}\midrule[1pt] {\bf 12}", "12"),
        (r"\midrule [[72,12,6]]", "[[72,12,6]]"),
        (r"$[\![72,12,{\le}\mathbf{6}]\!]$~\cite[p.~2]{x}", r"[[72,12,\le 6]]"),
        (r"$\code{72,12,6}$", "[[72,12,6]]"),
        (r"\nkd{72}{12}{6}", "[[72,12,6]]"),
        (r"\makecell[l]{$1+x$\\$+y$}", "1+x +y"),
        (r"\begin{tabular}[c]{@{}l@{}}$1+x$\\ $+y$\end{tabular}", "1+x +y"),
        (r"x\textsuperscript{3}", "x^{3}"),
        (r"\textcolor{red}{my\_code \& co}", "my_code & co"),
        (r"{1+x}{1+y}", "{1+x}{1+y}"),
    ],
)
def test_content(source, text):
    assert cell(source) == Cell(text)


def test_spans_and_marks():
    assert cell(r"\multicolumn{2}{c|}{\multirow[t]{-3}*{6}}") == Cell("6", 2, -3)
    for source in (r"$12^{\dagger}$", r"12\footnote{A bound.}", "12*", r"12\textsuperscript{a}"):
        assert cell(source) == Cell("12", marked=True)
