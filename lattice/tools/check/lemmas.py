"""Lemmas in rules and `CITATION` lines that no entry of the lexicon has."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache, partial

from ...grammar.links import Link, walk
from ...grammar.rule import Rule
from ...grammar.sets import Set
from ...grammar.syntax_tree import InlineTemplate, SetTest, TemplateCall
from ...lexicon.entry import Entry, fold
from ...lexicon.matching.precedence import RESERVE
from ...lexicon.naming.citations import parse_line
from ...lexicon.statements import CitationStatement
from ...model.tags import Kind, Tag, find
from ...model.tagset import Tagset
from ...text.errors import closest, suggestion
from ...text.normalisation import plain_spelling, usual_spellings
from ...text.trees import tokens
from .checked_pack import CheckedPack, needs_mwe
from .finding import Finding
from .implication import blocker
from .possible_mwes import names_lemma
from .references import Construct, reachable
from .slots import FilledForms

_NEAR = 0.85  # how alike a name must be to one of the lexicon's to count as a slip, where it might be a word's


class _EntryForms:
    """The canonical and citation forms, by their words. A slip usually leaves one word right, to look it up by."""

    def __init__(self, pack: CheckedPack) -> None:
        self.all = {name for entry in pack.lexicon.entries for name in entry.names}
        self.spellings = {spelling for name in self.all for spelling in usual_spellings(name)}
        self._by_word: dict[str, list[str]] = {}
        for form in self.all:
            for word in fold(form).split():
                self._by_word.setdefault(word, []).append(form)

    def near_miss(self, lemma: str) -> str:
        return near_miss(lemma, {form for word in fold(lemma).split() for form in self._by_word.get(word, ())})

    def hint(self, lemma: str) -> str:
        known = [match] if (match := self.near_miss(lemma)) else sorted(self.all)
        return _quoted_suggestion(lemma, known, "An MWE's lemma is its entry's canonical form.")


def unknown_lemmas(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each place where a rule or a `CITATION` line names an MWE that is not in the lexicon."""
    for unknown in lemmas_without_entry(pack).values():
        yield from unknown
    yield from _citations_without_entry(pack)


def _citations_without_entry(pack: CheckedPack) -> Iterator[Finding]:
    """Yield the findings for `CITATION` lines, but not for those of learned entries, which come and go."""
    if pack.files.faults or pack.lexicon_log.skipped:
        return
    known, filled = {fold(entry.form): entry.form for entry in pack.lexicon.entries}, FilledForms(pack)
    for statement, document in pack.lexicon_log.statements:
        if isinstance(statement, CitationStatement) and RESERVE not in [token.text for token in tokens(statement)]:
            for token in statement.lines:
                form = parse_line(token, document).form
                if form and fold(form) not in known and form not in filled:
                    hint = partial(suggestion, form, known.values(), "Write the components as the entry has them.")
                    yield Finding(
                        "unknown-lemma", f"no entry has the canonical form `{form}`", document.place(token), hint
                    )


@lru_cache(maxsize=1)  # three checks ask
def lemmas_without_entry(pack: CheckedPack) -> dict[str, list[Finding]]:
    """Return the findings for the lemmas that rules test on MWEs and no entry has, by the lemma's spelling.

    A list that also serves for words may hold their lemmas, so there only a lemma with a space can be at fault.
    """
    index = _EntryForms(pack)
    if not (forms := index.spellings) or pack.files.faults:
        return {}
    of_mwes, of_words = _mwe_and_word_uses(pack)
    filled, givers = FilledForms(pack), pack.lexicon.pattern_set.with_category
    skipped = [fold(text) for text in pack.lexicon_log.skipped_texts()]

    @cache
    def is_unknown(tag: Tag) -> bool:
        if not names_lemma(tag) or pack.added.may_match(tag):
            return False
        if tag.kind is not Kind.PLAIN:
            return not (skipped or filled.entries or givers) and all(find(tag, f'"{form}"') is None for form in forms)
        form = tag.text[1:-1]
        if plain_spelling(form) in forms or form in filled or pack.lexicon.finder.may_spell(form):
            return False
        return not any("{" in text or all(word in text for word in fold(form).split()) for text in skipped)

    found: dict[str, list[Finding]] = {}
    for construct in dict.fromkeys([*of_mwes, *of_words]):
        for tag, token in construct.tags():
            spaced = " " in tag.text
            on_mwes = tag.spelling in of_mwes.get(construct, ()) and (spaced or construct not in of_words)
            if (
                (on_mwes or spaced)
                and is_unknown(tag)
                and (on_mwes or (tag.kind is Kind.PLAIN and index.near_miss(tag.text[1:-1])))
            ):
                message = f"no entry {'has the lemma' if tag.kind is Kind.PLAIN else 'matches'} `{tag.spelling}`"
                place, hint = construct.document.place(token), partial(index.hint, tag.text[1:-1])
                found.setdefault(tag.spelling, []).append(Finding("unknown-lemma", message, place, hint, recurs=True))
    return found


def unknown_components(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each `PART` link that asks for a lemma which no targeted entry has at that place."""
    mwes = pack.mwes
    for rule in pack.rules if mwes else ():
        for link in _part_links(rule):
            assert mwes and link.position and link.target
            number, lemmas = link.position.offset, _part_lemmas(pack, link)
            targeted = mwes.may_be_in(rule.target.node)
            entries = mwes.entries(targeted, number) if lemmas and not targeted & mwes.of_patterns else []
            for group in lemmas if entries else ():
                if not any(_may_be_component(pack, lemma, entry, number) for lemma in group for entry in entries):
                    what = f'`"{group[0]}"`' if len(group) == 1 else "a lemma of this set"
                    message = f"no entry that this rule targets has {what} as component {number}"
                    hint = _component_hint(pack, group, entries, number)
                    yield Finding("unknown-component", message, pack.place(rule, link.node), hint)


def _mwe_and_word_uses(pack: CheckedPack) -> tuple[dict[Construct, set[str]], dict[Construct, None]]:
    """Return the tags of each construct that some rule tests on MWEs alone, and the constructs that serve for words."""
    logic = pack.logic

    @cache
    def on_mwes(node: int) -> frozenset[int]:
        if not any(logic.role(leaf) in ("shape", "category") for leaf in logic.leaves(node)):
            return frozenset()
        if not logic.may_be_word(node):
            return logic.leaves(node)
        join = logic.network.joins.get(node)
        return frozenset().union(*map(on_mwes, join.children | join.exceptions)) if join else frozenset()

    of_mwes: dict[Construct, set[str]] = {}
    of_words: list[Construct] = []
    for rule in pack.rules:
        for value, construct, only_mwes in _tested_sets(pack, rule):
            leaves = logic.leaves(value.node) if only_mwes else on_mwes(value.node)
            spellings = {logic.network.tags[leaf].spelling for leaf in leaves}
            for reached in reachable([construct]) if leaves else ():
                of_mwes.setdefault(reached, set()).update(spellings)
            if leaves != logic.leaves(value.node):
                of_words.append(construct)
    return of_mwes, dict.fromkeys(reachable(of_words))


def _tested_sets(pack: CheckedPack, rule: Rule) -> Iterator[tuple[Set, Construct, bool]]:
    """Yield each set of a rule with its construct, and whether the contexts show that it is tested on MWEs."""
    constructs = pack.loader.constructs
    if not rule.level:
        yield rule.target, constructs[id(rule.node.target)], any(blocker(chain, needs_mwe) for chain in rule.chains)
    for link in walk(rule.chains):
        if link.position is None or link.position.level or not isinstance(link.node, (SetTest, TemplateCall)):
            continue
        nodes = [(link.target, link.node.target)] if isinstance(link.node, SetTest) else []
        for keyword, node in link.node.barriers:
            nodes.append((link.careful_barrier if keyword.text.upper() == "CBARRIER" else link.barrier, node))
        yield from ((value, constructs[id(node)], False) for value, node in nodes if value and id(node) in constructs)


def _part_links(rule: Rule) -> list[Link]:
    """Return a rule's `PART` links, apart from those of named templates, which may serve other entries too."""
    found, waiting = [], [] if rule.level else list(rule.chains)
    while waiting:
        for link in waiting.pop():
            if link.choices is not None:
                waiting += link.choices if isinstance(link.node, InlineTemplate) else []
            elif link.position and link.position.relation == "PART" and not link.position.level:
                found.append(link)
    return found


def _part_lemmas(pack: CheckedPack, link: Link) -> list[list[str]]:
    """Return groups of lemmas of which one should fit: each that the link spells out, or all that its set needs."""
    assert link.target and isinstance(link.node, SetTest)
    logic, construct = pack.logic, pack.loader.constructs[id(link.node.target)]
    leaves = {logic.network.tags[leaf].text: leaf for leaf in logic.leaves(link.target.node)}
    leaves = {text: leaf for text, leaf in leaves.items() if logic.role(leaf) == "lemma"}
    if spelt := [[tag.text[1:-1]] for tag, _ in construct.tags() if tag.spelling in leaves]:
        return spelt
    needs_one = leaves and not logic.possible([link.target.node], leaves.values())
    return [sorted([text[1:-1] for text in leaves])] if needs_one else []


def _may_be_component(pack: CheckedPack, lemma: str, entry: Entry, number: int) -> bool:
    """Return whether a component may have this lemma. If matched by its form, it may have any but another's."""
    fitting = _numbers(pack, lemma, entry)
    by_form = any(schema.restrictions[number - 1].by_form for schema in entry.schemas)
    component = entry.components[number - 1]
    if (
        number in fitting
        or entry.is_compound
        or " " in lemma
        or component.slot
        or any(schema.is_joined for schema in entry.schemas)
    ):
        return True
    spellings = set(map(fold, (component.form, *component.lemmas)))
    # So may a word that counts as the component by a `FORMS` line, and a pronoun that stands in for it.
    by_other = not spellings.isdisjoint(_lemmas_of_forms(pack.lexicon.tagset)) or _may_be_pronoun(pack, entry, number)
    return not fitting and (by_other or (by_form and component.lemmas == (component.form,)))


@lru_cache(maxsize=1)
def _lemmas_of_forms(tagset: Tagset) -> frozenset[str]:
    return frozenset[str]().union(*tagset.forms.values())


def _may_be_pronoun(pack: CheckedPack, entry: Entry, number: int) -> bool:
    links = [link for schema in entry.schemas for link in schema.links if link.relation]
    routes = [
        route for link in links if link.members[1] == number - 1 for route in pack.lexicon.relations[link.relation]
    ]
    return any(route.moves[-1].keyword == "antecedent" and route.name not in entry.barred for route in routes)


def _numbers(pack: CheckedPack, lemma: str, entry: Entry) -> list[int]:
    names = set(pack.lexicon.index.names[lemma])
    return [n for n, part in enumerate(entry.components, 1) if names & set(map(fold, (part.form, *part.lemmas)))]


def _component_hint(pack: CheckedPack, lemmas: list[str], entries: list[Entry], number: int) -> str:
    for entry in entries:
        for lemma in lemmas:
            if numbers := _numbers(pack, lemma, entry):
                return f"In `{entry.form}`, `{lemma}` is component {numbers[0]}."
    known = sorted({lemma for entry in entries for lemma in entry.components[number - 1].lemmas})
    shown = ", ".join([f"`{lemma}`" for lemma in known[:5]]) + ", …" * (len(known) > 5)
    return _quoted_suggestion(lemmas[0], known, f"It can be {shown}.")


def near_miss(word: str, known: Iterable[str]) -> str:
    """Return the known word that is very like this one, or "" if there is none."""
    return closest(word, sorted(known), _NEAR) or ""


def _quoted_suggestion(lemma: str, known: Iterable[str], otherwise: str) -> str:
    match = closest(lemma, known)
    return f'Did you mean `"{match}"`?' if match else otherwise
