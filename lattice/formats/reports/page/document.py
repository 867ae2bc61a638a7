"""The frame of a page that stands alone: its styles are inside it, and its policy lets the browser load nothing."""

from __future__ import annotations

import base64
import hashlib
import html
from importlib.resources import files

from ..display import harmless


def escaped(text: str) -> str:
    """Return the text as HTML that shows it, and does nothing else."""
    return html.escape(harmless(text))


def resource(name: str, package: str = __package__) -> str:
    """Return the text of a style sheet or script that comes with a package."""
    return files(package).joinpath(name).read_text(encoding="utf-8")


def opening(names: tuple[str, ...], summary: str, style: str = "", script: str = "") -> str:
    """Return a page on these files, up to its `summary` in HTML. `style` adds to the styles that all pages have."""
    title = escaped(_title(names))
    style = resource("page.css") + resource("marks.css") + style
    scripts = f" script-src '{policy_hash(script)}';" if script else ""
    policy = f"default-src 'none'; style-src '{policy_hash(style)}';{scripts} base-uri 'none'; form-action 'none'"
    lines = [
        "<!DOCTYPE html>",
        '<html>\n<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title} · lattice</title>",
        f"<style>{style}</style>",
        *([f'<script type="module">{script}</script>'] if script else []),
        '</head>\n<body class="lattice">',
        f'<header lang="en">\n<h1>Expressions in <bdi>{title}</bdi></h1>\n<p>{summary}</p>\n</header>',
    ]
    return "\n".join(lines) + "\n"


CLOSING = "</body>\n</html>\n"


def _title(names: tuple[str, ...]) -> str:
    if len(names) > 2:
        return f"{names[0]} and {len(names) - 1:,} more files"
    return " and ".join(["standard input" if name == "<stdin>" else name for name in names]) or "a text"


def policy_hash(source: str) -> str:
    """Return the hash by which a page's security policy allows this style sheet or script."""
    return "sha256-" + base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()
