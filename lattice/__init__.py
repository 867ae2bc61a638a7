"""Multiword expressions in plain or analysed text, by a word lattice and Constraint Grammar.

The names in `__all__` are the public interface. Every module and folder below is private.
"""

from .version import __version__

TYPE_CHECKING = False  # importing `typing` takes a moment, in which the command could not yet answer Ctrl-C
if TYPE_CHECKING:
    from .api import Analysis, Example, Pack, find, load
    from .library.results import Result, Results
    from .library.values import Mwe, Occurrence, Path, Reading, Word
    from .text.errors import LatticeError, LatticeWarning

__all__ = [
    "Analysis",
    "Example",
    "LatticeError",
    "LatticeWarning",
    "Mwe",
    "Occurrence",
    "Pack",
    "Path",
    "Reading",
    "Result",
    "Results",
    "Word",
    "__version__",
    "find",
    "load",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import a public name on its first use, since the command needs none of them."""
        if name not in __all__:
            raise AttributeError(f"module 'lattice' has no attribute {name!r}")
        from importlib import import_module

        return getattr(import_module(".text.errors" if name.startswith("Lattice") else ".api", __name__), name)

    def __dir__() -> list[str]:
        return __all__
