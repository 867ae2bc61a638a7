"""Finding the files of a pack, and loading them."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import NamedTuple

from ..analysis import description
from ..analysis.analyser import EMBEDDED
from ..decode import weights_file
from ..lexicon.file_kinds import SUFFIXES, suffix
from ..model.without import KEYWORD, Excluded, FileFilter, Without
from ..tagsets import TAGSET_SUFFIX
from ..text.documents import Document
from ..text.errors import LatticeError
from ..text.overwriting import note_input
from .documents import only_included, read_document, with_included, with_included_grammars
from .paths import StrPath, is_grammar, is_shared, pack_paths


class Files(NamedTuple):
    """The texts of a pack, and of the files added to it."""

    lexicons: list[Document]
    grammars: list[Document]  # without those that are only included
    shipped: frozenset[str]  # the names of those that come with the package
    encoding: str | None
    faults: tuple[LatticeError, ...] = ()  # of `INCLUDE` lines in lexicons; they stop a run, but not a check
    weights: tuple[Document, ...] = ()
    analysers: tuple[Document, ...] = ()  # the files of the embedded analyser
    analyser: str | None = None  # the one that the user has named, as after `--analyser`
    tagsets: tuple[Document, ...] = ()
    min_confidence: float | None = None  # that the user asks of an MWE
    own: frozenset[str] = frozenset()  # the names of the lexicons and grammars that the user added to a pack
    excluded: tuple[Excluded, ...] = ()  # the files that are switched off

    @property
    def excluded_paths(self) -> list[str]:
        return [each.path for each in self.excluded]


def read_files(
    lang: str | None,
    pack: StrPath | None,
    lexicons: Iterable[StrPath],
    grammars: Iterable[StrPath],
    encoding: str | None = None,
    pack_rules: bool = True,
    weights: Iterable[StrPath] = (),
    analyser: str | None = None,
    without: Iterable[StrPath] = (),
) -> Files:
    """Read the texts of a pack and of the files added to it.

    An `analyser` that is an `.analyser` file is one such, and `embedded:LANG` stands for those of a shipped pack.
    `.tagset` files may be among the `lexicons`. `without` has the names or patterns of files to switch off.
    """

    def documents(paths: Iterable[StrPath], as_grammar: bool = False) -> list[Document]:
        return [read_document(os.fspath(path), os.fspath(path), encoding, as_grammar) for path in paths]

    paths = pack_paths(lang, pack)
    more_words, more_rules, more_tables = documents(lexicons), documents(grammars, as_grammar=True), documents(weights)
    patterns = [os.fspath(pattern) for pattern in without]
    wanted = FileFilter(patterns, [each.path for each in [*more_words, *more_rules, *more_tables]])
    own_rules = with_included_grammars(more_rules, encoding, wanted)
    wanted.add([line for document in more_words for line in _lexicon_lines(document)])
    # A grammar is read even if it is switched off, since those that it includes must not run in its place.
    packed = [read_document(*pair, encoding) for pair in paths if wanted.keeps(*pair) or is_grammar(pair[0])]
    included = only_included([document for document in packed if is_grammar(document.name)])
    rules = [d for d in packed if is_grammar(d.name) and os.path.normpath(d.path) not in included and pack_rules]
    all_rules = [*own_rules, *with_included_grammars(wanted.kept(rules), encoding, wanted)]
    words = [document for document in packed if suffix(document.name) in (*SUFFIXES, TAGSET_SUFFIX)]
    wanted.add([line for document in words for line in _lexicon_lines(document)])
    given = wanted.kept(words) + more_words
    words, faults = with_included(given, encoding, wanted.keeps)
    wanted.add([line for document in words if document not in given for line in _lexicon_lines(document)])
    packed, words, rules = wanted.kept(packed), wanted.kept(words), wanted.kept(rules) + more_rules
    wanted.kept(all_rules)  # the loader is told which of the included ones to pass over

    tables = [document for document in packed if suffix(document.name) == weights_file.SUFFIX] * pack_rules
    shipped = frozenset([document.name for document in packed if lang])
    shipped |= {document.name for document in words if is_shared(document)}
    shipped |= {document.name for document in all_rules if lang and document not in own_rules}
    of_pack = {os.path.realpath(path) for _, path in paths}
    added = [d for d in [*words, *own_rules] if paths and os.path.realpath(d.path) not in of_pack and not is_shared(d)]
    tagsets = tuple([document for document in words if suffix(document.name) == TAGSET_SUFFIX])
    words = [document for document in words if document not in tagsets]
    analysers = [document for document in packed if suffix(document.name) == description.SUFFIX]
    if analyser and suffix(analyser) == description.SUFFIX and (os.path.isfile(analyser) or " " not in analyser):
        analysers, analyser = analysers + documents([analyser]), EMBEDDED
    elif analyser and analyser.startswith(f"{EMBEDDED}:"):
        theirs = [
            pair for pair in pack_paths(analyser.partition(":")[2], None) if suffix(pair[0]) == description.SUFFIX
        ]
        analysers, analyser = [read_document(*pair, encoding) for pair in theirs if wanted.keeps(*pair)], EMBEDDED
    wanted.warn_of_idle_lines(bool(paths))
    for each in wanted.excluded.values():  # a file that is switched off is still a part of the pack
        note_input(each.path, each.name)
    files = Files(
        words, rules, shipped, encoding, tuple(faults), (*tables, *more_tables), tuple(analysers), analyser, tagsets
    )
    return files._replace(own=frozenset([each.name for each in added]), excluded=tuple(wanted.excluded.values()))


def _lexicon_lines(document: Document) -> list[Without]:
    if KEYWORD not in document.text:
        return []
    from ..lexicon.matching.adaptation import lines_of  # a run with rules alone starts sooner without it

    return lines_of(document)
