"""Finding the files of a shipped pack, or of a pack in a user's folder."""

from __future__ import annotations

import os
import re

from ..analysis import description
from ..decode import weights_file
from ..lexicon.file_kinds import DICTIONARY, EQUIVALENCES, SUFFIXES, suffix
from ..tagsets import TAGSET_SUFFIX
from ..text.documents import Document
from ..text.errors import LatticeError, Place, suggestion_and_list

StrPath = str | os.PathLike[str]
GRAMMAR_SUFFIXES = (".cg3", ".rlx")
_PACK_SUFFIXES = (*SUFFIXES, *GRAMMAR_SUFFIXES, weights_file.SUFFIX, description.SUFFIX, TAGSET_SUFFIX)
_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
_NO_PART_OF_A_PACK = re.compile(r"\.|README|LICEN[CS]E|COPYING|Thumbs\.db$")
_UNITEX_SETTINGS = (EQUIVALENCES, "morphology.txt", "alphabet.txt", "alphabet_sort.txt")
_DICTIONARY_SETTINGS = ("codes.txt", "tags.txt")  # where there is no dictionary, these may be lists of expressions


def pack_paths(lang: str | None, pack: StrPath | None) -> list[tuple[str, str]]:
    """Return the name in messages and the path of each file of a shipped language or of a pack's folder."""
    if lang is not None and pack is not None:
        raise LatticeError("a shipped language and a pack's folder cannot be used together")
    if lang is not None:
        return _shipped_files(lang)
    return [] if pack is None else _folder_files(os.fspath(pack))


def shipped_languages() -> list[str]:
    """Return the codes of the languages that have a shipped pack."""
    return sorted([entry.name for entry in os.scandir(shared_folder()) if entry.is_dir()])


def is_grammar(name: str) -> bool:
    """Return whether a file's name is that of a grammar."""
    return suffix(name) in GRAMMAR_SUFFIXES


def is_shared(document: Document) -> bool:
    """Return whether a document is one of the lexicons that any pack may include."""
    return os.path.dirname(os.path.realpath(document.path)) == os.path.realpath(shared_folder())


def is_shared_grammar(document: Document) -> bool:
    """Return whether a document is one of the grammars that several shipped packs include."""
    return os.path.dirname(os.path.realpath(document.path)) == os.path.realpath(os.path.join(_shipped(), "rules"))


def shared_folder() -> str:
    """Return the folder of the lexicons that any pack may include."""
    return os.path.join(_shipped(), "lexicon")


def _shipped() -> str:
    """Return the folder that has rules/ and lexicon/: inside the package in a wheel, and beside it in a checkout."""
    inside = os.path.join(_PACKAGE, "packs")
    return inside if os.path.isdir(inside) else os.path.dirname(_PACKAGE)


def _shipped_files(lang: str) -> list[tuple[str, str]]:
    known = shipped_languages()
    if lang not in known:
        hint = suggestion_and_list(lang, known, "The shipped packs are:")
        raise LatticeError(f"there is no pack for `{lang}`", hint=hint)
    paths = [path for top in ("lexicon", "rules") for path in _walk(os.path.join(_shipped(), top, lang))]
    return [(os.path.relpath(path, _shipped()).replace(os.sep, "/"), path) for path in paths]


def _folder_files(folder: str) -> list[tuple[str, str]]:
    if not folder:
        raise LatticeError("the name of the pack's folder is empty")
    if os.path.isfile(folder):
        raise LatticeError("a pack is a folder", Place(folder), "Name a grammar with `-g`, or a lexicon with `-l`.")
    if not os.path.isdir(folder):
        raise LatticeError("there is no such folder", Place(folder))
    if not (paths := _walk(folder)):
        hint = f"A pack has files that end in {', '.join(_PACK_SUFFIXES)}."
        raise LatticeError("this folder holds no lexicon and no grammar", Place(folder), hint)
    for path in paths:
        if os.path.exists(path) and not os.path.isfile(path):  # reading it might never end
            raise LatticeError("a pack cannot hold a pipe or a device", Place(path))
    return [(os.path.normpath(path), path) for path in paths]


def _walk(folder: str) -> list[str]:
    """Return the paths of the pack's files in a folder and below it, in the order of their names."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        settings = _UNITEX_SETTINGS + _DICTIONARY_SETTINGS * (DICTIONARY in map(suffix, names))
        found += [
            os.path.join(parent, name)
            for name in names
            if suffix(name) in _PACK_SUFFIXES and not _NO_PART_OF_A_PACK.match(name) and name.lower() not in settings
        ]
    return sorted(found)
