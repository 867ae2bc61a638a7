"""What rules say of MWEs, held against what the lexicon has."""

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
from ...model.tags import Kind, Tag, find
from ...model.tagset import Tagset
from ...text.errors import Place, closest, suggestion
from ...text.normalisation import plain_spelling, usual_spellings
from ...text.trees import tokens
from .finding import Finding
from .implication import blocker
from .offer import names_lemma
from .outline import Passage, reach
from .slots import FilledForms
from .survey import Survey, needs_mwe

_NEAR = 0.85  # how alike a name must be to one of the lexicon's to count as a slip, where it might be a word's


class _Forms:
    """The canonical and citation forms. A slip usually leaves one word right, which spares comparing it with all."""

    def __init__(self, survey: Survey) -> None:
        self.all = {name for entry in survey.lexicon.entries for name in entry.names}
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


def unknown_lemmas(survey: Survey) -> Iterator[Finding]:
    forms = _Forms(survey)
    for tag, place in lemmas_without_entry(survey):
        message = f"no entry {'has the lemma' if tag.kind is Kind.PLAIN else 'matches'} `{tag.spelling}`"
        yield Finding("unknown-lemma", message, place, partial(forms.hint, tag.text[1:-1]), recurs=True)
    yield from _citations_without_entry(survey)


def _citations_without_entry(survey: Survey) -> Iterator[Finding]:
    """Lines for learned entries are spared, since those entries come and go each time that a pack is learned."""
    if survey.files.faults or list(survey.lexicon_log.lost_texts()):
        return
    known, filled = {fold(entry.form): entry.form for entry in survey.lexicon.entries}, FilledForms(survey)
    for statement, document in survey.lexicon_log.statements:
        if statement[0] == "citation" and RESERVE not in [token[1] for token in tokens(statement)]:
            for token in statement[3:]:
                form = parse_line(token, document).form
                if form and fold(form) not in known and form not in filled:
                    hint = partial(suggestion, form, known.values(), "Write the components as the entry has them.")
                    yield Finding(
                        "unknown-lemma", f"no entry has the canonical form `{form}`", document.place(token), hint
                    )


def lemmas_without_entry(survey: Survey) -> Iterator[tuple[Tag, Place]]:
    """A list that also serves for words may hold their lemmas, so there only one with a space can be at fault."""
    index = _Forms(survey)
    if not (forms := index.spellings) or survey.files.faults:
        return
    of_mwes, of_words = _uses(survey)
    filled, givers = FilledForms(survey), survey.lexicon.book.givers
    lost = [fold(text) for text in survey.lexicon_log.lost_texts()]

    @cache
    def is_unknown(tag: Tag) -> bool:
        if not names_lemma(tag) or survey.added.may_match(tag):
            return False
        if tag.kind is not Kind.PLAIN:
            return not (lost or filled.entries or givers) and all(find(tag, f'"{form}"') is None for form in forms)
        form = tag.text[1:-1]
        if plain_spelling(form) in forms or form in filled or survey.lexicon.finder.may_spell(form):
            return False
        return not any("{" in text or all(word in text for word in fold(form).split()) for text in lost)

    for passage in dict.fromkeys([*of_mwes, *of_words]):
        for tag, token in passage.tags():
            spaced = " " in tag.text
            on_mwes = tag.spelling in of_mwes.get(passage, ()) and (spaced or passage not in of_words)
            if (
                (on_mwes or spaced)
                and is_unknown(tag)
                and (on_mwes or (tag.kind is Kind.PLAIN and index.near_miss(tag.text[1:-1])))
            ):
                yield tag, passage.document.place(token)


def unknown_components(survey: Survey) -> Iterator[Finding]:
    offer = survey.offer
    for rule in survey.rules if offer else ():
        for link in _part_links(rule):
            assert offer and link.position and link.target
            number, lemmas = link.position.offset, _part_lemmas(survey, link)
            targeted = offer.may_be_in(rule.target.node)
            entries = offer.entries(targeted, number) if lemmas and not targeted & offer.of_patterns else []
            for group in lemmas if entries else ():
                if not any(_may_be_component(survey, lemma, entry, number) for lemma in group for entry in entries):
                    what = f'`"{group[0]}"`' if len(group) == 1 else "a lemma of this set"
                    message = f"no entry that this rule targets has {what} as component {number}"
                    hint = _component_hint(survey, group, entries, number)
                    yield Finding("unknown-component", message, survey.place(rule, link.node), hint)


def _uses(survey: Survey) -> tuple[dict[Passage, set[str]], dict[Passage, None]]:
    """For each passage, its tags that some rule tests on MWEs alone; and the passages that serve for words."""
    logic = survey.logic

    @cache
    def on_mwes(node: int) -> frozenset[int]:
        if not any(logic.role(leaf) in ("shape", "category") for leaf in logic.leaves(node)):
            return frozenset()
        if not logic.may_be_word(node):
            return logic.leaves(node)
        join = logic.network.joins.get(node)
        return frozenset().union(*map(on_mwes, join.children | join.exceptions)) if join else frozenset()

    of_mwes: dict[Passage, set[str]] = {}
    of_words: list[Passage] = []
    for rule in survey.rules:
        for value, passage, only_mwes in _tested_sets(survey, rule):
            leaves = logic.leaves(value.node) if only_mwes else on_mwes(value.node)
            spellings = {logic.network.tags[leaf].spelling for leaf in leaves}
            for reached in reach([passage]) if leaves else ():
                of_mwes.setdefault(reached, set()).update(spellings)
            if leaves != logic.leaves(value.node):
                of_words.append(passage)
    return of_mwes, dict.fromkeys(reach(of_words))


def _tested_sets(survey: Survey, rule: Rule) -> Iterator[tuple[Set, Passage, bool]]:
    """Each with its passage, and whether the rule's contexts show that it is tested on MWEs."""
    passages = survey.outline.passages
    if not rule.level:
        yield rule.target, passages[id(rule.node.target)], any(blocker(chain, needs_mwe) for chain in rule.chains)
    for link in walk(rule.chains):
        if link.position is None or link.position.level or not isinstance(link.node, (SetTest, TemplateCall)):
            continue
        nodes = [(link.target, link.node.target)] if isinstance(link.node, SetTest) else []
        for keyword, node in link.node.barriers:
            nodes.append((link.careful_barrier if keyword.text.upper() == "CBARRIER" else link.barrier, node))
        yield from ((value, passages[id(node)], False) for value, node in nodes if value and id(node) in passages)


def _part_links(rule: Rule) -> list[Link]:
    """Not those in a named template, which may serve other entries in other rules."""
    found, waiting = [], [] if rule.level else list(rule.chains)
    while waiting:
        for link in waiting.pop():
            if link.choices is not None:
                waiting += link.choices if isinstance(link.node, InlineTemplate) else []
            elif link.position and link.position.relation == "PART" and not link.position.level:
                found.append(link)
    return found


def _part_lemmas(survey: Survey, link: Link) -> list[list[str]]:
    """Groups of lemmas of which one should fit: each that the link spells out, or else all that its set needs."""
    assert link.target and isinstance(link.node, SetTest)
    logic, passage = survey.logic, survey.outline.passages[id(link.node.target)]
    leaves = {logic.network.tags[leaf].text: leaf for leaf in logic.leaves(link.target.node)}
    leaves = {text: leaf for text, leaf in leaves.items() if logic.role(leaf) == "lemma"}
    if spelt := [[tag.text[1:-1]] for tag, _ in passage.tags() if tag.spelling in leaves]:
        return spelt
    needs_one = leaves and not logic.possible([link.target.node], leaves.values())
    return [sorted([text[1:-1] for text in leaves])] if needs_one else []


def _may_be_component(survey: Survey, lemma: str, entry: Entry, number: int) -> bool:
    """A component that is matched by its form may have any lemma, unless that is plainly another component's."""
    fitting = _numbers(survey, lemma, entry)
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
    by_other = not spellings.isdisjoint(_lemmas_of_forms(survey.lexicon.tagset)) or _may_be_pronoun(
        survey, entry, number
    )
    return not fitting and (by_other or (by_form and component.lemmas == (component.form,)))


@lru_cache(maxsize=1)
def _lemmas_of_forms(tagset: Tagset) -> frozenset[str]:
    return frozenset[str]().union(*tagset.forms.values())


def _may_be_pronoun(survey: Survey, entry: Entry, number: int) -> bool:
    links = [link for schema in entry.schemas for link in schema.links if link.relation]
    routes = [
        route for link in links if link.members[1] == number - 1 for route in survey.lexicon.relations[link.relation]
    ]
    return any(route.moves[-1].keyword == "antecedent" and route.name not in entry.barred for route in routes)


def _numbers(survey: Survey, lemma: str, entry: Entry) -> list[int]:
    names = set(survey.lexicon.index.names[lemma])
    return [n for n, part in enumerate(entry.components, 1) if names & set(map(fold, (part.form, *part.lemmas)))]


def _component_hint(survey: Survey, lemmas: list[str], entries: list[Entry], number: int) -> str:
    for entry in entries:
        for lemma in lemmas:
            if numbers := _numbers(survey, lemma, entry):
                return f"In `{entry.form}`, `{lemma}` is component {numbers[0]}."
    known = sorted({lemma for entry in entries for lemma in entry.components[number - 1].lemmas})
    shown = ", ".join([f"`{lemma}`" for lemma in known[:5]]) + ", …" * (len(known) > 5)
    return _quoted_suggestion(lemmas[0], known, f"It can be {shown}.")


def near_miss(word: str, known: Iterable[str]) -> str:
    return closest(word, sorted(known), _NEAR) or ""


def _quoted_suggestion(lemma: str, known: Iterable[str], otherwise: str) -> str:
    match = closest(lemma, known)
    return f'Did you mean `"{match}"`?' if match else otherwise
