"""Renders accounts as one self-contained HTML page.

`records` has the data of each sentence, `table` packs it, and `document` joins it with the scripts and styles.
"""

from .document import page

__all__ = ["page"]
