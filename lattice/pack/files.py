"""Choosing and reading the files of a run: those of a pack, with the user's added and some switched off."""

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
from .documents import not_included, read_document, with_included, with_included_grammars
from .paths import GRAMMAR_SUFFIXES, StrPath, is_grammar, is_shared, pack_paths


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
        """The paths of the files that are switched off."""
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
    `.tagset` files may be among the `lexicons`. `without` has the names or globs of files to switch off.
    """
    paths = pack_paths(lang, pack)
    more_lexicons, more_grammars = _read(lexicons, encoding), _read(grammars, encoding, as_grammar=True)
    more_weights = _read(weights, encoding)
    globs = [os.fspath(glob) for glob in without]
    wanted = FileFilter(globs, [each.path for each in more_lexicons + more_grammars + more_weights])
    # The user's `WITHOUT` lines come first, so that a file which they switch off cannot switch off others.
    users_grammars = with_included_grammars(more_grammars, encoding, wanted)
    wanted.add(_lexicon_lines(more_lexicons))
    # A grammar is read even if it is switched off, since those that it includes must not run in its place.
    in_pack = [read_document(*pair, encoding) for pair in paths if wanted.keeps(*pair) or is_grammar(pair[0])]
    top_grammars = not_included(_of_kind(in_pack, *GRAMMAR_SUFFIXES)) if pack_rules else []
    packs_grammars = with_included_grammars(wanted.kept(top_grammars), encoding, wanted)
    all_lexicons, faults = _lexicons(in_pack, more_lexicons, encoding, wanted)

    # All the `WITHOUT` lines are known from here on.
    in_pack, all_lexicons, top_grammars = wanted.kept(in_pack), wanted.kept(all_lexicons), wanted.kept(top_grammars)
    wanted.kept(users_grammars + packs_grammars)  # the loader is told which of the included ones to pass over
    analysers, analyser = _analysers(in_pack, analyser, encoding, wanted)
    wanted.warn_of_idle_lines(bool(paths))
    for each in wanted.excluded.values():  # a file that is switched off is still a part of the pack
        note_input(each.path, each.name)

    shipped = [*filter(is_shared, all_lexicons), *(in_pack + packs_grammars if lang else [])]
    known = {os.path.realpath(path) for _, path in paths}
    added = [each for each in all_lexicons + users_grammars if paths and os.path.realpath(each.path) not in known]
    return Files(
        lexicons=[each for each in all_lexicons if suffix(each.name) != TAGSET_SUFFIX],
        grammars=top_grammars + more_grammars,
        shipped=frozenset([each.name for each in shipped]),
        encoding=encoding,
        faults=tuple(faults),
        weights=(*(_of_kind(in_pack, weights_file.SUFFIX) if pack_rules else ()), *more_weights),
        analysers=tuple(analysers),
        analyser=analyser,
        tagsets=tuple(_of_kind(all_lexicons, TAGSET_SUFFIX)),
        own=frozenset([each.name for each in added if not is_shared(each)]),
        excluded=tuple(wanted.excluded.values()),
    )


def _read(paths: Iterable[StrPath], encoding: str | None, as_grammar: bool = False) -> list[Document]:
    return [read_document(os.fspath(path), os.fspath(path), encoding, as_grammar) for path in paths]


def _of_kind(documents: list[Document], *suffixes: str) -> list[Document]:
    return [document for document in documents if suffix(document.name) in suffixes]


def _lexicons(
    in_pack: list[Document], added: list[Document], encoding: str | None, wanted: FileFilter
) -> tuple[list[Document], list[LatticeError]]:
    """Return the lexicons and tagsets with all that they include, and the faults of their `INCLUDE` lines."""
    own = _of_kind(in_pack, *SUFFIXES, TAGSET_SUFFIX)
    wanted.add(_lexicon_lines(own))
    given = wanted.kept(own) + added
    lexicons, faults = with_included(given, encoding, wanted.keeps)
    wanted.add(_lexicon_lines([document for document in lexicons if document not in given]))
    return lexicons, faults


def _analysers(
    in_pack: list[Document], name: str | None, encoding: str | None, wanted: FileFilter
) -> tuple[list[Document], str | None]:
    """Return the `.analyser` files to use, and the name of the analyser that is to read plain text."""
    own = _of_kind(in_pack, description.SUFFIX)
    if name and suffix(name) == description.SUFFIX and (os.path.isfile(name) or " " not in name):
        return own + _read([name], encoding), EMBEDDED
    if name and name.startswith(f"{EMBEDDED}:"):
        paths = [pair for pair in pack_paths(name.partition(":")[2], None) if suffix(pair[0]) == description.SUFFIX]
        return [read_document(*pair, encoding) for pair in paths if wanted.keeps(*pair)], EMBEDDED
    return own, name


def _lexicon_lines(lexicons: list[Document]) -> list[Without]:
    """Return the `WITHOUT` lines of these lexicons."""
    if not (having := [document for document in lexicons if KEYWORD in document.text]):
        return []
    from ..lexicon.matching.adaptation import lines_of  # a run with rules alone starts sooner without it

    return [line for document in having for line in lines_of(document)]
