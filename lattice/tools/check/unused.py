"""Sets, templates, classes, patterns, relations and lists of words that nothing uses."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator

from ...grammar.syntax_tree import GrammarInclude
from ...lexicon.building.schemas import relations_named
from ...lexicon.entry import unescaped
from ...lexicon.patterns.tree import PatternReference, PatternStatement
from ...lexicon.statements import DEFAULT_CLASS, ClassStatement, RelationStatement, WordListing, name_of
from ...model.tags import Kind, find, is_lemma
from ...text.documents import Document
from ...text.errors import Place, closest
from ...text.trees import Token
from .checked_pack import CheckedPack
from .finding import Finding
from .references import Construct, reachable
from .slots import slots
from .statements import description


def unused_sets(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each set and template on which no rule rests."""
    loader = pack.loader
    if any(isinstance(node, GrammarInclude) for node, _ in pack.grammar_log.skipped):
        return  # the missing file may use any of them
    skipped = " ".join(pack.grammar_log.skipped_texts())
    meant = {*re.findall(r"[^\s();]+", skipped), *re.findall(r"[^\s();:,\[\]$&]+", skipped)}
    meant |= _meant_by(loader.unresolved, {construct.name.text for construct in loader.definitions})
    yield from _unused(loader.definitions, loader.roots, meant, "rule")


def unused_classes(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each class that no entry has, directly or through another class."""
    if pack.files.faults:
        return
    constructs: list[tuple[Construct, Token | None]] = []  # each with the class that it names
    classes: dict[str, dict[Document, Construct]] = {}
    of_lists = {DEFAULT_CLASS}
    for node, document in pack.lexicon_log.statements:
        own = description(node)
        if isinstance(node, ClassStatement):
            construct = Construct(document, "class", node.name._replace(text=name_of(node.name)))
            constructs.append((classes.setdefault(construct.name.text, {}).setdefault(document, construct), own.parent))
        elif own.listed and own.parent:
            of_lists.add(name_of(own.parent))
        elif own.parent:
            constructs.append((Construct(document), own.parent))
    unresolved = _resolve([(construct, name_of(parent)) for construct, parent in constructs if parent], classes)
    definitions = [construct for homes in classes.values() for construct in homes.values()]
    skipped = [" ".join(text.split()) for text in pack.lexicon_log.damaged_texts()]
    meant = {name for name in classes if any(name in text for text in [*skipped, *unresolved])}
    entries = [construct for construct, _ in constructs if not construct.kind]
    yield from _unused(definitions, entries, meant | of_lists | _meant_by(unresolved, set(classes)), "entry")


def unused_patterns(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each pattern that has no category, and is no part of a pattern that has one."""
    if pack.files.faults:
        return
    homes: dict[str, dict[Document, Construct]] = {}
    constructs = []
    for node, document in pack.lexicon_log.statements:
        if isinstance(node, PatternStatement):
            construct = Construct(document, "pattern", node.name)
            constructs.append((homes.setdefault(node.name.text, {}).setdefault(document, construct), node))
    parts = [(construct, part) for construct, node in constructs for part in node.all_parts()]
    unresolved = _resolve([(user, part.name.text) for user, part in parts if isinstance(part, PatternReference)], homes)
    skipped = " ".join(pack.lexicon_log.damaged_texts())
    meant = {*re.findall(r"<([\w-]+)", skipped), *_meant_by(unresolved, set(homes))}
    with_properties = [construct for construct, node in constructs if node.settings]
    yield from _unused([construct for construct, _ in constructs], with_properties, meant, "pattern with a category")


def unused_relations(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each relation that no schema and no `no` names."""
    statements = pack.lexicon_log.statements
    schemas = [schema for node, _ in statements for schema in description(node).schemas]
    named = {name.text for schema in schemas for name in relations_named(schema.orders)}
    defined = [(node.name, document) for node, document in statements if isinstance(node, RelationStatement)]
    for name, place in _unnamed(pack, defined, named, pack.lexicon.relations):
        yield Finding("unused-relation", f"no schema and no `no` uses the relation `{name}`", place, recurs=True)


def unused_words(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each `WORDS` list that no slot, condition or rule names."""
    statements = pack.lexicon_log.statements
    listings = [(node, document) for node, document in statements if isinstance(node, WordListing)]
    defined = [(node.name, document) for node, document in listings if node.keyword.text == "WORDS"]
    named = {*[slot for slot, _ in slots(pack)], *pack.condition_tags}
    constructs = [*pack.loader.roots, *pack.loader.definitions] if defined else []
    tags = {tag for construct in constructs for tag, _ in construct.tags() if not is_lemma(tag.text)}
    texts = " ".join(pack.grammar_log.skipped_texts())
    for name, place in _unnamed(pack, defined, named, pack.lexicon.tagset.mapped):
        if name not in texts and all(tag.kind is Kind.ANY or find(tag, name) is None for tag in tags):
            yield Finding("unused-words", f"no slot, condition or rule uses the list `{name}`", place, recurs=True)


def _resolve(uses: list[tuple[Construct, str]], homes: dict[str, dict[Document, Construct]]) -> set[str]:
    """Link each construct to the definition that a name has in its file, and return the names that have none."""
    for construct, name in uses:
        if name in homes:
            construct.uses.append(homes[name][construct.document.nearest(homes[name])])
    return {name for _, name in uses if name not in homes}


def _unnamed(
    pack: CheckedPack, defined: list[tuple[Token, Document]], named: set[str], known: Collection[str]
) -> Iterator[tuple[str, Place]]:
    """Yield the `defined` names that are not `named`, nor in a `no`, nor in a statement that does not parse."""
    named = named | {unescaped(token.text) for values, _ in pack.properties("no") for token in values}
    skipped = " ".join(pack.lexicon_log.damaged_texts())
    idle = [(name, d.place(token)) for token, d in defined if (name := unescaped(token.text)) not in named]
    meant = _meant_by(named.difference(known), {name for name, _ in idle}) if idle else set()
    if not pack.files.faults:
        yield from ((name, place) for name, place in idle if name not in skipped and name not in meant)


def _meant_by(unresolved: set[str], names: set[str]) -> set[str]:
    """Return the names that faulty uses may mean. A definition whose use is misspelt or too early is not unused."""
    return {name if name in names else closest(name, names) or "" for name in unresolved}


def _unused(definitions: list[Construct], roots: Iterable[Construct], meant: set[str], user: str) -> Iterator[Finding]:
    def key(construct: Construct) -> tuple[str, int]:
        return construct.document.name, construct.name.offset  # the same for a file that is included twice

    live = reachable([*roots, *[construct for construct in definitions if construct.name.text in meant]])
    used = {key(construct) for construct in live if construct.kind}
    users = {key(named): each for each in reversed(definitions) for named in each.uses if named is not each}
    for construct in definitions:
        if key(construct) not in used:
            by = users.get(key(construct))
            hint = f"The {by.kind} `{by.name.text}` names it, but is not used either." if by else ""
            message = f"no {user} uses the {construct.kind} `{construct.name.text}`"
            yield Finding(f"unused-{construct.kind}", message, construct.document.place(construct.name), hint)
