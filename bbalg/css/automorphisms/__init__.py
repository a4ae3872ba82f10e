"""The whole automorphism group of a CSS code, from its check matrices."""

from bbalg.css.automorphisms.gates import Automorphism
from bbalg.css.automorphisms.group import Automorphisms
from bbalg.css.automorphisms.search import automorphisms

__all__ = ["Automorphism", "Automorphisms", "automorphisms"]
