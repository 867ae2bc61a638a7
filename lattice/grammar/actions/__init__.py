"""The kinds of rule. Each is a subclass of `Action`, which enters itself in `ACTIONS` when its module is imported.

To add a kind, write a module with such a class, and name the module in the import below.
"""

from . import choose, reshape, retag, weigh  # noqa: F401
