"""The table of commands. The help is made from it alone, so that it loads no command."""

from typing import NamedTuple


class Entry(NamedTuple):
    """What the help says of the command that the module of the same name holds."""

    summary: str
    example: str  # the arguments, as typed in a shell


GROUPS = {
    "Study a code": {
        "analyze": Entry(
            "Report a code's parameters, ideals and structure.",
            '6 6 "x^3 + y + y^2" "y^3 + x + x^2"',
        ),
        "distance": Entry("Find a code's distance, or proved bounds on it.", "gross --timeout 60"),
        "logicals": Entry(
            "Print a basis of the logical operators, or count the lightest ones.", "gross --count"
        ),
        "symmetries": Entry(
            "List a code's symmetries and logical gates, or its automorphism group.", "bb-72"
        ),
        "idempotents": Entry("List the primitive idempotents of a ring.", "3 3 --latex"),
    },
    "Find codes": {
        "catalog": Entry("List the published codes that commands take by name.", "--json"),
        "atlas": Entry("List the best weight-6 code for each n and k.", "--max-n 72 --min-k 8"),
        "search": Entry(
            "Search all codes on a ring, or of one length, with given check weights.",
            "3 3 --weights 3 3 --min-k 4",
        ),
        "cover": Entry(
            "Lift a code to a larger torus, and report the growth of k.", "bb-72 --by 2,1"
        ),
        "tori": Entry(
            "Give k of two polynomials on all tori, as a formula.",
            '"x^3 + y + y^2" "y^3 + x + x^2" --at 12,6',
        ),
    },
    "Check results": {
        "batch": Entry(
            "Compute each code in a table, and check the k and d that it states.", "codes.csv --csv"
        ),
        "verify": Entry(
            "Check the paper's statements on a code, or on random codes.", "gross --only 69,126"
        ),
        "prove": Entry(
            "Write a proof of [[n, k, d]] that can be checked without bbalg.",
            "gross --output proof",
        ),
        "crosscheck": Entry(
            "Compute a code's algebra in two ways, or check another program's claims.", "bb-72"
        ),
        "paper": Entry(
            "Recompute the paper's examples, check its statements, show its errata.",
            "--only 47 --evidence",
        ),
    },
    "Exchange files with other programs": {
        "export": Entry(
            "Write a code for another program, or as a leaderboard entry.",
            "gross --output gross.mtx",
        ),
        "recover": Entry("Recover l, m, a and b from check matrices.", "gross_X.mtx gross_Z.mtx"),
    },
}

ENTRIES = {name: entry for group in GROUPS.values() for name, entry in group.items()}
