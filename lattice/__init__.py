"""Multiword expressions in analysed text, by a word lattice and Constraint Grammar.

The names in `__all__` are the public interface. Every module and folder below is private.
"""

from .api import Analysis, Mwe, Pack, Path, Reading, Word, load
from .errors import LatticeError, LatticeWarning
from .version import __version__

__all__ = [
    "Analysis",
    "LatticeError",
    "LatticeWarning",
    "Mwe",
    "Pack",
    "Path",
    "Reading",
    "Word",
    "__version__",
    "load",
]
