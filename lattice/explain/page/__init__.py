"""Accounts as one self-contained HTML page."""

from .document import page

__all__ = ["page"]
