"""The kinds of rule. Each is a subclass of `action.Action`, and makes its changes through an `editor.Editor`.

`choose` removes arcs, `weigh` weighs them, `retag` rewrites readings, and `reshape` changes a sentence's words. To add
a kind, write a module with such a class, and name the module in the import below.
"""

from . import choose, reshape, retag, weigh  # noqa: F401
