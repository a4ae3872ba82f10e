"""The version of a stored file."""

from bbalg.algebra.errors import BBAlgError, brief
from bbalg.formats.plain import FORMAT


def require_format(version: object, where: str) -> None:
    """Refuse any version but the one that is known; true, 1.0 and "1" are not the integer 1."""
    if type(version) is not int or version != FORMAT:
        raise BBAlgError(
            f"{where} has format {brief(version)}; this bbalg reads only the integer {FORMAT}"
        )
