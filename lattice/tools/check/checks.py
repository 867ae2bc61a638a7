"""The table of checks, and running them all. A check is a function from a `CheckedPack` to findings."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from ... import formats
from ...model.sentence import Sentence
from ...pack.files import Files
from ...pack.loading import TOO_DEEP, analyser_of
from ...tagsets.converter import Converter, Expectations
from ...text.errors import LatticeError, suggestion_and_list
from ...text.sources import Source
from . import absent_tags, dead_rules, entries, idle_rules, lemmas, misprints, mwe_tags, slots, unused
from .checked_pack import CheckedPack
from .corpus_tags import CorpusTags
from .finding import Finding, arranged

_UNDEFINED = [f"undefined-{kind}" for kind in ("set", "template", "class", "relation", "entry", "pattern")]
ERRORS = ("syntax", *_UNDEFINED, "bad-schema", "recursive-pattern", "invalid")  # these stop a run


def _loading(pack: CheckedPack) -> Iterable[Finding]:
    return [*pack.lexicon_log.findings, *pack.grammar_log.findings, *pack.other_log.findings]


def _as_the_pack_sees(sentences: Iterable[Sentence], pack: CheckedPack) -> Iterator[Sentence]:
    """Yield each sentence, and also its converted form if it is in a scheme, as rules may be written for either."""
    expected = Expectations(pack.lexicon.tagset, set(), pack.options.left_to_right)
    converter = Converter(pack.declared, expected, analyser_of(pack.files))
    for sentence in sentences:
        yield sentence
        if (converted := converter.converted(sentence, falls_back=False)) is not sentence:
            yield converted


# Each check, and the codes of its findings.
CHECKS: dict[Callable[[CheckedPack], Iterable[Finding]], str] = {
    _loading: " ".join([*ERRORS, "doubtful"]),
    unused.unused_sets: "unused-set unused-template",
    unused.unused_classes: "unused-class",
    unused.unused_relations: "unused-relation",
    unused.unused_patterns: "unused-pattern",
    unused.unused_words: "unused-words",
    dead_rules.empty_sets: "empty-set",
    dead_rules.never_firing: "never-fires",
    dead_rules.idle_contexts: "idle-context",
    idle_rules.idle_rules: "idle-rule shadowed-rule repeated-rule",
    entries.duplicate_entries: "duplicate-entry",
    entries.duplicate_schemas: "duplicate-schema",
    entries.duplicate_routes: "duplicate-route",
    entries.impossible_restrictions: "never-matches",
    entries.wholly_barred: "never-matches",
    misprints.misprinted_conditions: "never-matches",
    misprints.misprinted_entries: "never-matches",
    misprints.misprinted_tags: "never-matches",
    lemmas.unknown_lemmas: "unknown-lemma",
    mwe_tags.misspelt_mwe_tags: "unknown-mwe-tag",
    mwe_tags.misspelt_permits: "unknown-mwe-tag",
    slots.misspelt_slots: "unknown-slot",
    lemmas.unknown_components: "unknown-component",
    absent_tags.absent_tags: "absent-tag",
}
CODES = list(dict.fromkeys([code for codes in CHECKS.values() for code in codes.split()]))


class CheckResult(NamedTuple):
    """The findings in the order of their places, and the number of those that were ignored."""

    findings: list[Finding]
    ignored: int


def check(
    files: Files, corpus: Collection[Source] = (), format: str | None = None, ignore: Collection[str] = ()
) -> CheckResult:
    """Run all the checks on some files, and hold their tags to a corpus if one is given. `ignore` has codes.

    Shared files show only errors. So do a shipped pack's own files, where the user has added others to it.
    """
    for code in ignore:
        if code not in CODES:
            hint = suggestion_and_list(code, CODES, "The codes are")
            raise LatticeError(f"`{code}` is not the code of a finding", hint=hint)
    try:
        pack = CheckedPack(files)
        if corpus:
            options = pack.options._replace(read_text=analyser_of(files).read)
            sentences = (sentence for source in corpus for sentence in formats.read(source, format, options))
            pack.corpus = CorpusTags(_as_the_pack_sees(sentences, pack), pack.lexicon.tagset)
            if not pack.corpus.words:
                raise LatticeError("the corpus has no words")
        found = [finding for each in CHECKS for finding in each(pack)]
    except RecursionError:
        raise LatticeError(TOO_DEEP) from None
    added = any(document.name not in files.shipped for document in [*files.lexicons, *files.grammars])
    spared = pack.shared.union(files.shipped if added else ())
    found = arranged([finding for finding in found if finding.code in ERRORS or finding.place.file not in spared])
    kept = [finding for finding in found if finding.code not in ignore]
    return CheckResult(kept, len(found) - len(kept))
