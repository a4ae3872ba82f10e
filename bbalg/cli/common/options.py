"""The arguments and options that several commands take, as annotations for their parameters."""

from typing import Annotated

import typer

from bbalg.cli.common.clock import after_start_up

# Which code or ring is meant; ``CodeArguments`` and ``read_ring`` read these.

_CODE_HELP = (
    "The code: the orders of x and y, and the two polynomials. In their place you can give a name "
    "from the catalogue, a row of the atlas as atlas-N-K, a saved code, one file with H_X and "
    "H_Z or with the stabilizers, or a file for each matrix. L A B is a generalized bicycle code."
)
_ORDERS_HELP = "The orders of the variables, such as 4,4,4, in place of L M."
_LATTICE_HELP = "A twisted torus, such as '0,3;2,1', in place of L M."
_ROW_HELP = "With --orders or --lattice, three to six polynomials A B C ... give a Koszul code."
_VARIABLES_HELP = "The letters of the variables, such as u,v, in input and output."
_GROUP_HELP = (
    "A finite group in place of L M: a presentation such as 'r, s | r^6, s^2, (rs)^2', "
    "permutations such as 'r = (1,2,3), s = (1,2)', or 'SmallGroup(12, 3)' if GAP is installed."
)
_CONVENTION_HELP = "The convention of the matrices in files: paper (the default) or ibm."
_TRIPLES_HELP = "A and B are lists i,j,k that mean x^i+y^j+y^k and y^i+x^j+x^k, as in Bravyi et al."

BBCodeWords = Annotated[list[str] | None, typer.Argument(metavar="L M A B", help=_CODE_HELP)]
CodeWords = Annotated[
    list[str] | None, typer.Argument(metavar="L M A B", help=f"{_CODE_HELP} {_ROW_HELP}")
]
RingWords = Annotated[
    list[str] | None, typer.Argument(metavar="L M", help="The orders of x and y.")
]
Q = Annotated[int | None, typer.Option("--q", help="The size of the field; by default 2.")]
Orders = Annotated[str | None, typer.Option("--orders", help=_ORDERS_HELP)]
Lattice = Annotated[str | None, typer.Option("--lattice", help=_LATTICE_HELP)]
Variables = Annotated[str | None, typer.Option("--variables", help=_VARIABLES_HELP)]
Group = Annotated[str | None, typer.Option("--group", help=_GROUP_HELP)]
Convention = Annotated[str | None, typer.Option("--convention", help=_CONVENTION_HELP)]
Triples = Annotated[bool, typer.Option("--triples", help=_TRIPLES_HELP)]

# How the result is printed; ``Form`` takes all but the last.

_WIDTH_HELP = "Print LaTeX that fits a page, or one column of a paper in two columns."
_CAPTION_HELP = "Print LaTeX with this text as the caption of the table."
_LABEL_HELP = "Print LaTeX with this label on the table."

Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Latex = Annotated[bool, typer.Option("--latex", help="Print LaTeX.")]
Standalone = Annotated[bool, typer.Option("--standalone", help="Print a whole LaTeX document.")]
Width = Annotated[str | None, typer.Option("--width", metavar="page|column", help=_WIDTH_HELP)]
Caption = Annotated[str | None, typer.Option("--caption", help=_CAPTION_HELP)]
Label = Annotated[str | None, typer.Option("--label", help=_LABEL_HELP)]
Tikz = Annotated[bool, typer.Option("--tikz", help="Print the grid of roots as a TikZ picture.")]

# What a run may spend.

_TIMEOUT_HELP = "Stop after this many seconds."
_TOTAL_TIMEOUT_HELP = "Stop the whole run after this many seconds."
_SCHEDULER_HELP = "Use the Dask cluster whose scheduler has this address."

Timeout = Annotated[
    float | None, typer.Option("--timeout", help=_TIMEOUT_HELP, callback=after_start_up)
]
TotalTimeout = Annotated[
    float | None, typer.Option("--total-timeout", help=_TOTAL_TIMEOUT_HELP, callback=after_start_up)
]
Workers = Annotated[int | None, typer.Option("--workers", help="Use this many local processes.")]
Scheduler = Annotated[str | None, typer.Option("--scheduler", help=_SCHEDULER_HELP)]
Seed = Annotated[int, typer.Option("--seed", min=0, help="The seed of random choices.")]

# Which of the paper's statements are checked, and how much is said of them.

_ONLY_HELP = "Check only these statements, given by number or by the paper's label."

Only = Annotated[str | None, typer.Option("--only", help=_ONLY_HELP)]
Everything = Annotated[bool, typer.Option("--all", help="Print a line for every statement.")]
Evidence = Annotated[bool, typer.Option("--evidence", help="Print both sides of each comparison.")]
