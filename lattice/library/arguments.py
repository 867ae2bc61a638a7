"""The checks of what a program gives to the library.

Each returns the argument in the one form that the engine takes, or raises a `LatticeError` that names it.
"""

from __future__ import annotations

import operator
import os
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any

from ..pipeline import category_names
from ..text.errors import LatticeError

_BYTES = (bytes, bytearray, memoryview)


def refusal(name: str, wanted: str, given: object, hint: str = "") -> LatticeError:
    """Return the error for an argument of the wrong kind."""
    hint = hint or "Decode it first, as with `.decode()`." * isinstance(given, _BYTES)
    return LatticeError(f"`{name}` takes {wanted}, not {reprlib.repr(given)}", hint=hint)


def string(given: object, name: str, wanted: str = "a string", hint: str = "") -> str:
    """Return an argument that must be a string. `name` and `wanted` go into the error."""
    if not isinstance(given, str):
        raise refusal(name, wanted, given, hint)
    return given


def optional_string(given: object, name: str, example: str, hint: str = "") -> str | None:
    """Return an argument that must be None or a string, such as `example`."""
    return None if given is None else string(given, name, f'a string such as "{example}"', hint)


def integer(given: Any, name: str) -> int:
    """Return a whole number. A float that is one will do, since pandas makes those of a column that has gaps."""
    if isinstance(given, float) and given.is_integer():
        return int(given)
    try:
        return operator.index(given)
    except TypeError:
        raise refusal(name, "a whole number", given) from None


def items(given: object, name: str, wanted: str, hint: str = "") -> list[Any]:
    """Return the items of a list, a generator or another collection. A string or a dictionary is none."""
    if isinstance(given, (str, *_BYTES, Mapping)) or not isinstance(given, Iterable):
        raise refusal(name, wanted, given, hint)
    return list(given)


def path(given: object, name: str, hint: str = "") -> str:
    """Return a path as a string. A text that looks like a file's contents is refused."""
    if not isinstance(given, (str, bytes, os.PathLike)):
        raise refusal(name, "a path", given, hint)
    decoded = os.fsdecode(given)
    if "\0" in decoded or ("\n" in decoded and not os.path.exists(decoded)):  # these are a file's contents
        raise refusal(name, "a path", given, hint)
    return decoded


def optional_path(given: object, name: str) -> str | None:
    """Return an argument that must be None or a path."""
    return None if given is None else path(given, name)


def paths(given: object, name: str) -> list[str]:
    """Return the paths of a collection, or the one path that is given in its place."""
    if given is None:
        return []
    if isinstance(given, (str, bytes, os.PathLike)):
        return [path(given, name)]
    if hasattr(given, "read"):
        raise refusal(name, "a list of paths", given, "Give the name of the file.")
    return [path(each, f"{name}[{index}]") for index, each in enumerate(items(given, name, "a list of paths"))]


def language(given: object) -> str | None:
    """Return the argument `lang`, which must be None or a string."""
    return optional_string(given, "lang", "en", "A folder goes in `pack`, and a file in `lexicons` or `grammars`.")


def analyser(given: object) -> str | None:
    """Return the argument `analyser`, which must be None, a name or a path."""
    name = os.fspath(given) if isinstance(given, os.PathLike) else given
    return optional_string(name, "analyser", "spacy:en_core_web_sm")


def categories(given: object) -> list[str] | None:
    """Return the names of a collection or of `A,B`. None, like `all`, stands for every category."""
    if given is None or isinstance(given, str):
        return category_names(given) or None
    names = items(given, "categories", "a list of names")
    return [string(each, f"categories[{index}]") for index, each in enumerate(names)]
