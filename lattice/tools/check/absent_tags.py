"""Tags that rules and restrictions ask for, and that the corpus never has."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, partial

from ...lexicon.entry import unescaped
from ...lexicon.statements import TagStatement
from ...model.sentence import VALUE
from ...model.tags import Kind, Tag, comparison, find
from ...model.tagset import UNINFLECTED
from ...text.documents import Document
from ...text.errors import Place, closest
from ...text.trees import Token, Tree, tokens
from .added_tags import AddedTags, written_by
from .checked_pack import CheckedPack
from .corpus_tags import CorpusTags
from .finding import Finding
from .set_logic import PLAIN_SHAPES, is_shape
from .slots import slots
from .statements import restrictions

_OF_ANY_MWE = (*PLAIN_SHAPES, "<gap:0>", "<order:12>")


def absent_tags(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each tag of a rule, a restriction, a slot or a `TAG` line that the corpus never has."""
    if pack.corpus is not None:
        written, known = AddedTags(written_by(pack.rules)), _known_to_conditions(pack, pack.corpus)
        yield from _in_rules(pack, pack.corpus, written)
        yield from _in_restrictions(pack, known)
        yield from _in_mappings(pack, pack.corpus, known, written)


def _in_rules(pack: CheckedPack, corpus: CorpusTags, written: AddedTags) -> Iterator[Finding]:
    """Yield the findings for rules. A tag whose `TAG` lines never hold is reported at those lines instead."""
    known = {*corpus.tags, *pack.entry_tags.texts, *pack.added.texts, ">>>", "<<<"}
    known.update(
        _OF_ANY_MWE * pack.has_mwes, pack.traits.texts, [f"{VALUE}0>"] * bool(pack.lexicon.pattern_set.with_category)
    )
    skipped = " ".join([*pack.lexicon_log.skipped_texts(), *pack.grammar_log.skipped_texts() * pack.may_lack_a_writer])

    @cache
    def is_absent(tag: Tag) -> bool:
        if tag.kind not in (Kind.PLAIN, Kind.NUMERIC, Kind.REGEX, Kind.CASELESS) or tag.text.startswith('"'):
            return False
        if tag.text in skipped or is_shape(tag) or written.may_match(tag):
            return False
        if tag.text.startswith(VALUE) and pack.lexicon.pattern_set.with_category:
            return False
        if tag.kind is Kind.PLAIN:
            return tag.text not in known
        if tag.comparison:  # a value that happens not to occur is no fault
            return not any((given := comparison(text)) and given.name == tag.comparison.name for text in known)
        # A regex between slashes may be meant for lemmas or word forms.
        return tag.text[0] == "<" and not any(find(tag, text) is not None for text in known)

    for tag, token, document in pack.loader.used_tags:
        if is_absent(tag):
            yield _absent(tag.spelling, document.place(token), known)


def _in_restrictions(pack: CheckedPack, known: set[str]) -> Iterator[Finding]:
    for statement, document in pack.lexicon_log.statements:
        for restriction in restrictions(statement):
            for tag, token in _missing(pack, restriction, known):
                yield _absent(tag, document.place(token), known)
    skipped = pack.skipped_definitions
    yield from [_absent(slot, place, known) for slot, place in slots(pack) if slot not in known and slot not in skipped]


def _in_mappings(pack: CheckedPack, corpus: CorpusTags, known: set[str], written: AddedTags) -> Iterator[Finding]:
    """Yield the findings for `TAG` lines. Those for one tag may serve several tagsets, so one that holds is enough."""
    later = {*pack.entry_tags.texts, *written.texts, *_OF_ANY_MWE, *pack.traits.texts}
    lines: dict[str, list[tuple[TagStatement, Document]]] = {}
    for statement, document in pack.lexicon_log.statements:
        if isinstance(statement, TagStatement) and document.name not in pack.shared:
            lines.setdefault(unescaped(statement.name.text), []).append((statement, document))
    for name, found in lines.items():
        conditions = [condition for statement, _ in found for condition in statement.conditions]
        missing = [tag for condition in conditions for tag, _ in _missing(pack, condition, known)]
        # It may hold on an MWE, or on a reading that a rule has changed.
        if missing and later.isdisjoint(missing) and name not in corpus.mapped | corpus.tags:
            statement, document = found[0]
            near = [f"`{match}` for `{tag}`" for tag in missing if (match := _near_miss(tag, corpus.tags))]
            hint = f"The corpus has {'no' if len(missing) == 1 else 'none of'} `{'`, `'.join(missing)}`."
            hint += f" Did you mean {near[0]}?" if near else ""
            yield Finding(
                "absent-tag", f"no reading of the corpus gets the tag `{name}`", document.place(statement.name), hint
            )


def _known_to_conditions(pack: CheckedPack, corpus: CorpusTags) -> set[str]:
    """Return the terms that can hold. `Case=Abs,Erg` gives both values, and any `Case` makes `Case=-` known."""
    known = {*corpus.tags, *pack.lexicon.tagset.mapped, UNINFLECTED}
    features = [tag.partition("=") for tag in known if "=" in tag]
    return known | {f"{name}={value}" for name, _, values in features for value in ["-", *values.split(",")]}


def _missing(pack: CheckedPack, condition: Tree, known: set[str]) -> Iterator[tuple[str, Token]]:
    for token in tokens(condition):
        tag = "".join(token.text.split())
        is_tag = token.kind == "ATOM" and tag not in ("-", "~", "...") and tag[0] != '"'
        if is_tag and tag not in known and tag not in pack.skipped_definitions:
            yield tag, token


def _near_miss(tag: str, known: Iterable[str]) -> str | None:
    """Return a known tag like this one. Letter case must agree too, since short tags look alike by chance."""
    alike = [other for other in known if other.lower() == tag.lower() or other.islower() == tag.islower()]
    return closest(tag, sorted(alike))


def _suggestion(tag: str, known: Iterable[str]) -> str:
    match = _near_miss(tag, known)
    return f"Did you mean `{match}`?" if match else ""


def _absent(tag: str, place: Place, known: Iterable[str]) -> Finding:
    what = f"the feature `{tag[:-2]}`" if tag.endswith("=-") else f"the tag `{tag}`"
    return Finding("absent-tag", f"the corpus never has {what}", place, partial(_suggestion, tag, known), recurs=True)
