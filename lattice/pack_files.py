"""Finding the files of a pack, and loading them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from typing import NamedTuple

from .errors import LatticeError, Place, suggestion
from .grammar.grammar import Grammar
from .lexicon.expand import SUFFIXES, Lexicon, suffix
from .parsing import Document
from .sources import read_text

StrPath = str | os.PathLike[str]
GRAMMAR_SUFFIXES = (".cg3", ".rlx")
TOO_DEEP = "a grammar or lexicon nests its definitions or brackets too deeply"

_PACKAGE = os.path.dirname(os.path.abspath(__file__))
_INCLUDE = re.compile(r"^[ \t]*INCLUDE(?:\s+STATIC)?\s+([^;\n]+);", re.IGNORECASE | re.MULTILINE)


class Files(NamedTuple):
    """The texts of a pack, and of the files added to it."""

    lexicons: list[Document]
    grammars: list[Document]  # without those that are only included
    shipped: frozenset[str]  # the names of those that come with the package
    encoding: str | None


class Loaded(NamedTuple):
    lexicon: Lexicon | None
    grammar: Grammar | None
    hidden_in_cupt: frozenset[str]  # the pack's categories that a PARSEME corpus has no place for
    files: Files


def shipped_languages() -> list[str]:
    return sorted(os.listdir(os.path.join(_shipped(), "lexicon")))


def read_files(
    lang: str | None,
    pack: StrPath | None,
    lexicons: Iterable[StrPath],
    grammars: Iterable[StrPath],
    encoding: str | None = None,
    pack_rules: bool = True,
) -> Files:
    own = [Document(name, read_text(path, encoding), path) for name, path in pack_paths(lang, pack)]
    included = {path for document in own for path in included_paths(document)}

    def documents(paths: Iterable[StrPath]) -> list[Document]:
        return [Document(os.fspath(path), read_text(path, encoding)) for path in paths]

    words = [document for document in own if suffix(document.name) in SUFFIXES]
    rules = [d for d in own if d not in words and os.path.normpath(d.path) not in included and pack_rules]
    shipped = frozenset([document.name for document in own if lang])
    return Files(words + documents(lexicons), rules + documents(grammars), shipped, encoding)


def load_files(files: Files, lexicon: Lexicon | None = None) -> Loaded:
    """`lexicon` is what the same lexicon files gave before, if that is to hand."""
    try:
        lexicon = lexicon or (Lexicon(files.lexicons) if files.lexicons else None)
        tagset = lexicon.tagset if lexicon and lexicon.tagset.mapped else None
        grammar = Grammar(files.grammars, tagset, files.encoding) if files.grammars else None
    except RecursionError:
        raise LatticeError(TOO_DEEP) from None
    return Loaded(lexicon, grammar, lexicon.non_verbal(files.shipped) if lexicon else frozenset(), files)


def included_paths(document: Document) -> list[str]:
    names = _INCLUDE.findall(document.text)
    return [os.path.normpath(os.path.join(os.path.dirname(document.path), name.strip())) for name in names]


def pack_paths(lang: str | None, pack: StrPath | None) -> list[tuple[str, str]]:
    """Each file's name in messages, and its path."""
    if lang is not None and pack is not None:
        raise LatticeError("a shipped language and a pack's folder cannot be used together")
    return _shipped_files(lang) if lang is not None else _folder_files(os.fspath(pack)) if pack is not None else []


def _shipped() -> str:
    """A wheel carries rules/ and lexicon/ inside the package; a checkout has them beside it."""
    inside = os.path.join(_PACKAGE, "packs")
    return inside if os.path.isdir(inside) else os.path.dirname(_PACKAGE)


def _shipped_files(lang: str) -> list[tuple[str, str]]:
    known = shipped_languages()
    if lang not in known:
        hint = f"{suggestion(lang, known)} The shipped packs are: {', '.join(known)}.".strip()
        raise LatticeError(f"there is no pack for `{lang}`", hint=hint)
    paths = [path for top in ("lexicon", "rules") for path in _walk(os.path.join(_shipped(), top, lang))]
    return [(os.path.relpath(path, _shipped()).replace(os.sep, "/"), path) for path in paths]


def _folder_files(folder: str) -> list[tuple[str, str]]:
    if os.path.isfile(folder):
        raise LatticeError("a pack is a folder", Place(folder), "Name a grammar with `-g`, or a lexicon with `-l`.")
    if not os.path.isdir(folder):
        raise LatticeError("there is no such folder", Place(folder))
    if not (paths := _walk(folder)):
        hint = f"A pack has files that end in {', '.join(SUFFIXES + GRAMMAR_SUFFIXES)}."
        raise LatticeError("this folder holds no lexicon and no grammar", Place(folder), hint)
    return [(os.path.normpath(path), path) for path in paths]


def _walk(folder: str) -> list[str]:
    """A pack's lexicons and grammars, in the order of their names."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [
            os.path.join(parent, name)
            for name in names
            if suffix(name) in SUFFIXES + GRAMMAR_SUFFIXES and not re.match(r"\.|README|LICEN[CS]E|COPYING", name)
        ]
    return sorted(found)
