"""Entries and schemas that are there twice, and restrictions that no reading can meet."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from itertools import product

from ...lexicon.entry import Entry, Schema, Tie, fold
from ...lexicon.file_kinds import DICTIONARY, TABLES, suffix
from ...lexicon.matching.precedence import RESERVE
from ...lexicon.statements import RelationStatement
from ...model.conditions import AnyOf, ConditionNode, NotCondition
from ...text.errors import Place
from ...text.trees import Token, tokens
from .checked_pack import CheckedPack
from .finding import Finding, where
from .statements import conditions

_MOST_TERMS = 12  # of a condition whose every case is tried


def duplicate_entries(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each entry with the form and homograph number of an earlier one."""
    files = {document.name: number for number, document in reversed(list(enumerate(pack.files.lexicons)))}
    seen: dict[tuple[str, int], list[Entry]] = {}
    for entry in sorted(pack.lexicon.entries, key=lambda entry: (files[entry.place.file], entry.place.line)):
        if pack.lexicon.adaptation.against_entry(entry):
            continue
        # The lines of a dictionary share their lemma, so only one that is there twice is at fault.
        name = (
            entry.place.text.strip() + str(entry.components)
            if suffix(entry.place.file) == DICTIONARY
            else fold(entry.form)
        )
        namesakes = seen.setdefault((name, entry.homograph), [])
        if any(other.place == entry.place and other.components != entry.components for other in namesakes):
            continue  # a further variant of a line in dictionary notation
        if entry.place.file in pack.files.own:  # it is meant to come before the pack's
            namesakes[:] = [other for other in namesakes if other.place.file in pack.files.own]
        if first := next((other for other in namesakes if not _differ_in_list(entry, other)), None):
            message = f"`{entry.form}` is already an entry, {where(first.place, entry.place)}"
            hint = "Its file is loaded twice." if first.place == entry.place else "Remove one of the two."
            if first.tags != entry.tags and suffix(entry.place.file) == ".mwe":
                hint = "If this is another expression of the same form, give it a number, as in `homograph 2`."
            yield Finding("duplicate-entry", message, entry.place, hint)
        namesakes.append(entry)


def _differ_in_list(entry: Entry, other: Entry) -> bool:
    """Return whether two entries of one form differ. A list has no homograph numbers, so a category suffices."""
    if entry.is_variant != other.is_variant and RESERVE in (*entry.tags, *other.tags):
        return True  # such a list is meant to stand behind the other entries
    return suffix(entry.place.file) in TABLES and entry.tags[0] not in ("MWE", other.tags[0])


def duplicate_schemas(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each schema that another schema of the same entry makes needless."""
    for schemas in {id(entry.schemas): entry.schemas for entry in pack.lexicon.entries}.values():
        seen: dict[Hashable, Schema] = {}
        # An order that holds with a tree too leaves nothing to its twin behind `else`, wherever that stands.
        for schema in sorted(schemas, key=lambda schema: schema.is_fallback):
            restrictions = tuple([(*each[:2], each.node and _shape(each.node)) for each in schema.restrictions])
            wider = seen.get((_layout(schema._replace(links=schema.links[:-1])), restrictions))
            first = (schema.is_fallback and wider) or seen.setdefault((_layout(schema), restrictions), schema)
            place, other = pack.lexicon_log.place_of(schema), pack.lexicon_log.place_of(first)
            # An entry may make sure what its class leaves ambiguous.
            if first is not schema and place and other and first.sure >= schema.sure:
                message = (
                    f"the schema `{schema.spelling}` is already given with these restrictions, {where(other, place)}"
                )
                yield Finding("duplicate-schema", message, place)


def duplicate_routes(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each route with the steps of an earlier one of its relation, which always counts first."""
    seen: dict[Hashable, Place] = {}
    for statement, document in pack.lexicon_log.statements:
        if not isinstance(statement, RelationStatement):
            continue
        relation = statement.name.text
        for name, steps in statement.routes:
            moves = [(move.text, test and _shape(test), frozenset([f.text for f in by])) for move, test, by in steps]
            place = document.place(name)
            if (first := seen.setdefault((relation, *moves), place)) != place:
                message = f"the relation `{relation}` already has a route of these steps, {where(first, place)}"
                yield Finding("duplicate-route", message, place)


def impossible_restrictions(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each condition that contradicts itself, by trying every case of its terms."""
    for statement, document in pack.lexicon_log.statements:
        for condition in conditions(statement):
            atoms = list(tokens(condition))
            terms = list({_shape(atom) for atom in atoms if atom.kind == "ATOM"})
            if len(atoms) > 1 and len(terms) <= _MOST_TERMS:
                cases = (dict(zip(terms, values, strict=True)) for values in product((True, False), repeat=len(terms)))
                if not any(_holds(condition, case) for case in cases if _has_one_form(case)):
                    message = "no reading can meet this condition"
                    yield Finding("never-matches", message, document.place(atoms[0]), "It contradicts itself.")


def wholly_barred(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each entry whose `no` names every route by which its schemas could match."""
    relations = pack.lexicon.relations

    def is_barred(schema: Schema, names: tuple[str, ...]) -> bool:
        used = [relations.get(link.relation, ()) for link in schema.links if link.tie is Tie.RELATION]
        return any(routes and all(route.name in names for route in routes) for routes in used)

    for entry in pack.lexicon.entries:
        if entry.barred and all(is_barred(schema, entry.barred) for schema in entry.schemas):
            message = f"the `no` of `{entry.form}` bars every route that its schemas follow"
            yield Finding("never-matches", message, entry.place, "Allow one of them, or add a schema.")


def _has_one_form(case: Mapping[Hashable, bool]) -> bool:
    """Return whether no two different word forms are among the terms that hold."""
    quoted = [str(term) for term, holds in case.items() if holds]
    return len({fold(term) for term in quoted if term.startswith('"<') and term.endswith('>"')}) < 2


def _layout(schema: Schema) -> Hashable:
    """Return a key for where a schema's components may stand, whichever way that is spelt."""
    links = [
        link for link in schema.links if not (link.tie is Tie.WITHIN and schema.order and link.gap >= sum(schema.gaps))
    ]
    return schema.order, schema.gaps, frozenset(links)


def _shape(node: ConditionNode) -> Hashable:
    """Return what is left of a condition without its place, its spacing and the order of its terms."""
    if isinstance(node, Token):
        return "".join(node.text.split())
    inside = _shape(node.term) if isinstance(node, NotCondition) else frozenset(map(_shape, node.terms))
    return type(node).__name__, inside


def _holds(node: ConditionNode, case: Mapping[Hashable, bool]) -> bool:
    if isinstance(node, Token):
        return case[_shape(node)]
    if isinstance(node, NotCondition):
        return not _holds(node.term, case)
    return (any if isinstance(node, AnyOf) else all)(_holds(term, case) for term in node.terms)
