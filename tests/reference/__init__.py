"""A plain, slow model of the lattice and its rules, written from the manual: it lists every path, and it tries every
rule at every word. Hypothesis holds the product to it.

    arcs         arcs and paths, and the product's lattice with the same arcs
    syntax       sets, contexts and rules as data, which print as the text of a grammar
    contexts     whether a set or a context holds
    interpreter  what each kind of rule does, and the order in which rules run
    strategies   random lattices, trees and rules
"""

from tests.reference.arcs import Arc, build, names, on_paths, paths, ranked
from tests.reference.interpreter import Interpreter
from tests.reference.strategies import TAGS, lattices, rules, tag_sets

__all__ = [
    "TAGS",
    "Arc",
    "Interpreter",
    "build",
    "lattices",
    "names",
    "on_paths",
    "paths",
    "ranked",
    "rules",
    "tag_sets",
]
