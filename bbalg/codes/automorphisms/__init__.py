"""The whole automorphism group of a CSS code, from its check matrices."""

from bbalg.codes.automorphisms.gates import Automorphism
from bbalg.codes.automorphisms.group import Automorphisms
from bbalg.codes.automorphisms.search import automorphisms

__all__ = ["Automorphism", "Automorphisms", "automorphisms"]
