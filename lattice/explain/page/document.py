"""Puts the markup, the styles, the scripts and the data into one file."""

from __future__ import annotations

import html
from collections.abc import Iterable
from string import Template

from ...formats.reports.page.document import policy_hash, resource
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
        style_hash=policy_hash(style),
        script=script,
        script_hash=policy_hash(script),
        table=table.embedded(),
    )


def _joined(names: Iterable[str]) -> str:
    return "\n".join([resource(name, __package__) for name in names])
