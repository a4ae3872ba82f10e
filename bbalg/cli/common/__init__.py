"""What the commands share.

A command is a function that typer calls with its flags. It declares each flag with an annotation
from ``options``, gets its code from ``codes.CodeArguments``, and prints with ``output.Form``.
This package imports nothing itself, so that ``--help`` loads no algebra.
"""
