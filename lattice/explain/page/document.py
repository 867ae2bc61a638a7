"""Puts the markup, the styles, the scripts and the data into one file."""

from __future__ import annotations

import base64
import hashlib
import html
from collections.abc import Iterable
from importlib.resources import files
from string import Template

from ..account import Account
from ..text import printable
from .records import sentence_record
from .table import ValueTable

_STYLES = ("page.css", "drawing.css")
_SCRIPTS = ("elements.js", "records.js", "layout.js", "drawing.js", "stepper.js", "findings.js", "lists.js", "main.js")


def page(accounts: Iterable[Account], title: str) -> str:
    """Return the HTML. Its policy lets the browser load nothing, and run no script but the page's own."""
    table = ValueTable()
    table.add([table.add(sentence_record(account)) for account in accounts])
    style, script = _joined(_STYLES), _joined(_SCRIPTS)
    return Template(_joined(["page.html"])).substitute(
        title=html.escape(printable(title)),
        style=style,
        style_hash=_hash(style),
        script=script,
        script_hash=_hash(script),
        table=table.embedded(),
    )


def _joined(names: Iterable[str]) -> str:
    return "\n".join([files(__package__).joinpath(name).read_text(encoding="utf-8") for name in names])


def _hash(source: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()
