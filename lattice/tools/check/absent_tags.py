"""Tags that rules and restrictions ask for, and that the corpus never has."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, partial

from ...lexicon.entry import unescaped
from ...model.sentence import VALUE
from ...model.tags import Kind, Tag, comparison, find
from ...model.tagset import UNINFLECTED
from ...text.documents import Document
from ...text.errors import Place, closest
from ...text.trees import Node, Token, tokens
from .added import Added, written_by
from .finding import Finding
from .logic import PLAIN_SHAPES, is_shape
from .outline import reach
from .slots import slots
from .statements import restrictions
from .survey import Survey

_OF_ANY_MWE = (*PLAIN_SHAPES, "<gap:0>", "<order:12>")


def absent_from_rules(survey: Survey) -> Iterator[Finding]:
    """A tag whose TAG lines never hold is reported there, not wherever it is used."""
    if survey.corpus is None:
        return
    known = {*survey.corpus.tags, *survey.entry_tags.texts, *survey.added.texts, ">>>", "<<<"}
    known.update(_OF_ANY_MWE * survey.has_mwes, survey.traits.texts, [f"{VALUE}0>"] * bool(survey.lexicon.book.givers))
    lost = " ".join([*survey.lexicon_log.lost_texts(), *survey.grammar_log.lost_texts() * survey.lost_a_writer])
    written = Added(written_by(survey.rules))

    @cache
    def is_absent(tag: Tag) -> bool:
        if tag.kind not in (Kind.PLAIN, Kind.NUMERIC, Kind.REGEX, Kind.CASELESS) or tag.text.startswith('"'):
            return False
        if tag.text in lost or is_shape(tag) or written.may_match(tag):
            return False
        if tag.text.startswith(VALUE) and survey.lexicon.book.givers:
            return False
        if tag.kind is Kind.PLAIN:
            return tag.text not in known
        if tag.comparison:  # a value that happens not to occur is no fault
            return not any((given := comparison(text)) and given.name == tag.comparison.name for text in known)
        # A pattern between slashes may be meant for lemmas or word forms.
        return tag.text[0] == "<" and not any(find(tag, text) is not None for text in known)

    for passage in reach(survey.outline.roots):
        for tag, token in passage.tags():
            if is_absent(tag):
                yield _absent(tag.spelling, passage.document.place(token), known)


def absent_from_restrictions(survey: Survey) -> Iterator[Finding]:
    if survey.corpus is None:
        return
    known = _known_to_conditions(survey)
    for statement, document in survey.lexicon_log.statements:
        for restriction in restrictions(statement):
            for tag, token in _missing(survey, restriction, known):
                yield _absent(tag, document.place(token), known)
    lost = " ".join(survey.lost_definitions)
    yield from [_absent(slot, place, known) for slot, place in slots(survey) if slot not in known and slot not in lost]


def idle_mappings(survey: Survey) -> Iterator[Finding]:
    """The lines for one tag list the ways of several tagsets, so they are at fault only if none ever holds."""
    if survey.corpus is None:
        return
    known = _known_to_conditions(survey)
    later = {*survey.entry_tags.texts, *Added(written_by(survey.rules)).texts, *_OF_ANY_MWE, *survey.traits.texts}
    lines: dict[str, list[tuple[Node, Document]]] = {}
    for statement, document in survey.lexicon_log.statements:
        if statement[0] == "tag" and document.name not in survey.shared:
            lines.setdefault(unescaped(statement[1][1]), []).append((statement, document))
    for name, found in lines.items():
        conditions = [condition for statement, _ in found for condition in statement[2:]]
        missing = [tag for condition in conditions for tag, _ in _missing(survey, condition, known)]
        # It may hold on an MWE, or on a reading that a rule has changed.
        if missing and later.isdisjoint(missing) and name not in survey.corpus.mapped | survey.corpus.tags:
            statement, document = found[0]
            near = [f"`{match}` for `{tag}`" for tag in missing if (match := _near_miss(tag, survey.corpus.tags))]
            hint = f"The corpus has {'no' if len(missing) == 1 else 'none of'} `{'`, `'.join(missing)}`."
            hint += f" Did you mean {near[0]}?" if near else ""
            yield Finding(
                "absent-tag", f"no reading of the corpus gets the tag `{name}`", document.place(statement[1]), hint
            )


def _known_to_conditions(survey: Survey) -> set[str]:
    """To a condition, `Case=Abs,Erg` is both values, and `Case=-` is at fault only if there is no such feature."""
    assert survey.corpus
    known = {*survey.corpus.tags, *survey.lexicon.tagset.mapped, UNINFLECTED}
    features = [tag.partition("=") for tag in known if "=" in tag]
    return known | {f"{name}={value}" for name, _, values in features for value in ["-", *values.split(",")]}


def _missing(survey: Survey, condition: Node, known: set[str]) -> Iterator[tuple[str, Token]]:
    lost = " ".join(survey.lost_definitions)
    for token in tokens(condition):
        tag = "".join(token[1].split())
        if (
            token[0] == "ATOM"
            and tag not in ("-", "~", "...")
            and tag[0] != '"'
            and tag not in known
            and tag not in lost
        ):
            yield tag, token


def _near_miss(tag: str, known: Iterable[str]) -> str | None:
    """Tags are short, so those of another tagset look alike by chance unless their letter case must agree too."""
    alike = [other for other in known if other.lower() == tag.lower() or other.islower() == tag.islower()]
    return closest(tag, sorted(alike))


def _suggestion(tag: str, known: Iterable[str]) -> str:
    match = _near_miss(tag, known)
    return f"Did you mean `{match}`?" if match else ""


def _absent(tag: str, place: Place, known: Iterable[str]) -> Finding:
    what = f"the feature `{tag[:-2]}`" if tag.endswith("=-") else f"the tag `{tag}`"
    return Finding("absent-tag", f"the corpus never has {what}", place, partial(_suggestion, tag, known), recurs=True)
