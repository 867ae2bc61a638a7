"""Rules and restrictions as text again, on one line, from their parses."""

from __future__ import annotations

from ..text.trees import Node


def spelt(node: Node) -> str:
    kind, *children = node
    if kind.isupper():
        text = " ".join(children[0].split())
        return f"({text})" if kind == "TAGS" else text
    if kind in ("either", "both", "unless"):
        parts = [f"({spelt(child)})" if child[0] in ("either", "both") else spelt(child) for child in children]
        return f"not {parts[0]}" if kind == "unless" else (" or " if kind == "either" else " and ").join(parts)
    parts = [spelt(child) if child else "" for child in children]
    if kind == "rule":
        parts[3:] = ["IF" * (len(parts) > 3), *[f"({chain})" for chain in parts[3:]], ";"]
    elif kind == "choice":
        parts[1:] = [" OR ".join([f"({chain})" for chain in parts[1:]])]
    elif kind == "sequence":
        parts[1:] = [f"[{', '.join(parts[1:])}]"]
    return (" LINK " if kind == "chain" else " ").join(filter(None, parts))


def number(weight: float) -> str:
    return f"{round(weight, 6):+g}" if round(weight, 6) else "0"


def listed(items: list[str], last: str = "and") -> str:
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
