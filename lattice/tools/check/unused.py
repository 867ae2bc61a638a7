"""Sets, templates, classes, patterns, relations and lists of words that nothing uses."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator

from ...grammar.syntax_tree import GrammarInclude
from ...lexicon.building.schemas import relations_named
from ...lexicon.codecs import list_reader as txt_file
from ...lexicon.codecs.mwe_reader import name_of
from ...lexicon.entry import unescaped
from ...lexicon.file_kinds import language
from ...lexicon.patterns.reader import references
from ...model.tags import Kind, find, is_lemma
from ...text.documents import Document
from ...text.errors import Place, closest
from ...text.row_warnings import RowWarnings
from ...text.trees import Node, Token
from .finding import Finding
from .outline import Passage, reach
from .slots import slots
from .statements import items
from .survey import Survey


def unused_sets(survey: Survey) -> Iterator[Finding]:
    outline = survey.outline
    if any(isinstance(node, GrammarInclude) for node, _ in survey.grammar_log.lost):
        return  # the missing file may use any of them
    lost = " ".join(survey.grammar_log.lost_texts())
    meant = {*re.findall(r"[^\s();]+", lost), *re.findall(r"[^\s();:,\[\]$&]+", lost)}
    meant |= _meant_by(outline.unresolved, {passage.name[1] for passage in outline.definitions})
    yield from _unused(outline.definitions, outline.roots, meant, "rule")


def unused_classes(survey: Survey) -> Iterator[Finding]:
    if survey.files.faults:
        return
    passages: list[tuple[Passage, Node]] = []
    classes: dict[str, dict[Document, Passage]] = {}
    for node, document in survey.lexicon_log.statements:
        if node[0] == "kind":
            passage = Passage(document, "class", Token("", name_of(node[1]), node[1][2]))
            passages.append((classes.setdefault(passage.name[1], {}).setdefault(document, passage), node))
        elif node[0] == "entry":
            passages.append((Passage(document), node))
    unresolved = set()
    for passage, (_, _, (_, parent, *_)) in passages:
        if parent and (homes := classes.get(name_of(parent))):
            passage.uses.append(homes[passage.document.nearest(homes)])
        elif parent:
            unresolved.add(name_of(parent))
    definitions = [passage for homes in classes.values() for passage in homes.values()]
    lost = [" ".join(text.split()) for text in survey.lexicon_log.damaged_texts()]
    meant = {name for name in classes if any(name in text for text in [*lost, *unresolved])}
    lists = [document for document in survey.files.lexicons if language(document) == ".txt"]
    kinds = {row.kind for document in lists for row in txt_file.read(document, RowWarnings())}
    meant |= {txt_file.DEFAULT_CLASS, *[name_of(kind) for kind in kinds if kind]}
    entries = [passage for passage, _ in passages if not passage.kind]
    yield from _unused(definitions, entries, meant | _meant_by(unresolved, set(classes)), "entry")


def unused_patterns(survey: Survey) -> Iterator[Finding]:
    if survey.files.faults:
        return
    homes: dict[str, dict[Document, Passage]] = {}
    passages = []
    for node, document in survey.lexicon_log.statements:
        if node[0] == "pattern":
            passage = Passage(document, "pattern", node[1])
            passages.append((homes.setdefault(node[1][1], {}).setdefault(document, passage), node))
    unresolved = set()
    for passage, node in passages:
        for _, name, _ in references(node):
            if name in homes:
                passage.uses.append(homes[name][passage.document.nearest(homes[name])])
            else:
                unresolved.add(name)
    lost = " ".join(survey.lexicon_log.damaged_texts())
    meant = {*re.findall(r"<([\w-]+)", lost), *_meant_by(unresolved, set(homes))}
    with_properties = [passage for passage, node in passages if node[2][1:]]
    yield from _unused([passage for passage, _ in passages], with_properties, meant, "pattern with a category")


def unused_relations(survey: Survey) -> Iterator[Finding]:
    statements = survey.lexicon_log.statements
    schemas = [item for node, _ in statements for item in items(node) if item[0] == "schema"]
    named = {name[1] for schema in schemas for name in relations_named(schema[2][1:])}
    defined = [(node[1], document) for node, document in statements if node[0] == "relation"]
    for name, place in _unnamed(survey, defined, named, survey.lexicon.relations):
        yield Finding("unused-relation", f"no schema and no `no` uses the relation `{name}`", place, recurs=True)


def unused_words(survey: Survey) -> Iterator[Finding]:
    statements = survey.lexicon_log.statements
    defined = [(node[2], document) for node, document in statements if node[0] == "listing" and node[1][1] == "WORDS"]
    named = {*[slot for slot, _ in slots(survey)], *survey.condition_tags}
    passages = [*survey.outline.roots, *survey.outline.definitions] if defined else []
    tags = {tag for passage in passages for tag, _ in passage.tags() if not is_lemma(tag.text)}
    texts = " ".join(survey.grammar_log.lost_texts())
    for name, place in _unnamed(survey, defined, named, survey.lexicon.tagset.mapped):
        if name not in texts and all(tag.kind is Kind.ANY or find(tag, name) is None for tag in tags):
            yield Finding("unused-words", f"no slot, condition or rule uses the list `{name}`", place, recurs=True)


def _unnamed(
    survey: Survey, defined: list[tuple[Token, Document]], named: set[str], known: Collection[str]
) -> Iterator[tuple[str, Place]]:
    """Those that are not among `named`, nor in a `no`, nor in a statement that does not parse."""
    named = named | {unescaped(token[1]) for values, _ in survey.properties("no") for token in values}
    lost = " ".join(survey.lexicon_log.damaged_texts())
    idle = [(name, d.place(token)) for token, d in defined if (name := unescaped(token[1])) not in named]
    meant = _meant_by(named.difference(known), {name for name, _ in idle}) if idle else set()
    return ((name, place) for name, place in idle if name not in lost and name not in meant and not survey.files.faults)


def _meant_by(unresolved: set[str], names: set[str]) -> set[str]:
    """A definition is not unused if its use is only misspelt, or comes too early."""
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
