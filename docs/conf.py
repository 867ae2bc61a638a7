"""Sphinx's settings for the manual. The navigation is in _toc.yml."""

from pygments.lexer import RegexLexer
from pygments.token import Comment, Keyword, Text

project = "lattice"
extensions = ["myst_parser", "sphinx_external_toc"]

myst_heading_anchors = 3  # Links name headings as they do where the pages are read as plain Markdown.
smartquotes = False  # The pages discuss the shapes of quotes and dashes.
highlight_language = "none"

html_theme = "furo"
html_title = "The lattice manual"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_copy_source = False
html_show_copyright = False


class PackFileLexer(RegexLexer):
    """Colours the comments of a pack's files, and the keyword that opens a statement."""

    tokens = {
        "root": [
            (r"(?<!\S)#.*", Comment),
            (r"^[A-Z][-A-Z]+\b", Keyword),
            (r"\S+|\s", Text),
        ]
    }


def setup(app):
    """Register the kinds of code block that tests/test_docs.py loads."""
    for kind in "cg3", "mwe", "tagset", "weights":
        app.add_lexer(kind, PackFileLexer)
