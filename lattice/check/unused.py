"""Sets, templates and classes that nothing uses."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ..errors import closest
from ..lexicon.mwe_file import name_of
from ..parsing import DAMAGED, Document, Node
from .finding import Finding
from .outline import Passage, reach
from .survey import Survey


def unused_sets(survey: Survey) -> Iterator[Finding]:
    outline = survey.outline
    if any(node[0] == "include" for node, _ in survey.grammar_log.lost):
        return  # the missing file may use any of them
    lost = " ".join(survey.grammar_log.lost_texts())
    meant = {*re.findall(r"[^\s();]+", lost), *re.findall(r"[^\s();:,\[\]$&]+", lost)}
    meant |= _meant_by(outline.unresolved, outline.definitions)
    yield from _unused(outline.definitions, outline.roots, meant, "rule")


def unused_classes(survey: Survey) -> Iterator[Finding]:
    passages: list[tuple[Passage, Node]] = []
    classes: dict[str, dict[Document, Passage]] = {}
    for node, document in survey.lexicon_log.statements:
        if node[0] == "kind":
            passage = Passage(document, "class", ("", name_of(node[1]), node[1][2]))
            passages.append((classes.setdefault(passage.name[1], {}).setdefault(document, passage), node))
        elif node[0] == "entry":
            passages.append((Passage(document), node))
    unresolved = set()
    for passage, (_, _, (_, parent, *_)) in passages:
        if parent and (homes := classes.get(name_of(parent))):
            passage.uses.append(homes.get(passage.document) or list(homes.values())[-1])
        elif parent:
            unresolved.add(name_of(parent))
    definitions = [passage for homes in classes.values() for passage in homes.values()]
    lost = [" ".join(node[1][1].split()) for node, _ in survey.lexicon_log.lost if node[0] == DAMAGED]
    meant = {name for name in classes if any(name in text for text in [*lost, *unresolved])}
    entries = [passage for passage, _ in passages if not passage.kind]
    yield from _unused(definitions, entries, meant | _meant_by(unresolved, definitions), "entry")


def _meant_by(unresolved: set[str], definitions: list[Passage]) -> set[str]:
    """A definition is not unused if its use is only misspelt, or comes too early."""
    names = {passage.name[1] for passage in definitions}
    return {name if name in names else closest(name, names) or "" for name in unresolved}


def _unused(definitions: list[Passage], roots: Iterable[Passage], meant: set[str], user: str) -> Iterator[Finding]:
    def key(passage: Passage) -> tuple[str, int]:
        return passage.document.name, passage.name[2]  # the same for a file that is included twice

    live = reach([*roots, *[passage for passage in definitions if passage.name[1] in meant]])
    used = {key(passage) for passage in live if passage.kind}
    users = {key(named): passage for passage in reversed(definitions) for named in passage.uses if named is not passage}
    for passage in definitions:
        if key(passage) not in used:
            by = users.get(key(passage))
            hint = f"The {by.kind} `{by.name[1]}` names it, but is not used either." if by else ""
            message = f"no {user} uses the {passage.kind} `{passage.name[1]}`"
            yield Finding(f"unused-{passage.kind}", message, passage.document.place(passage.name), hint)
