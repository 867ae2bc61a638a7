"""Reading one file of a pack, and following its `INCLUDE` lines to others."""

from __future__ import annotations

import contextlib
import os
import re
from collections.abc import Callable
from functools import cache

from ..grammar.reading.adaptation import grammar_lines
from ..lexicon.codecs.table_files import open_table
from ..lexicon.file_kinds import DICTIONARY, EQUIVALENCES, GRAPH, SUFFIXES, language, suffix
from ..model.without import FileFilter
from ..tagsets import TAGSET_SUFFIX
from ..text.documents import DEEPEST_INCLUDE, INCLUDED_TOO_DEEP, Document
from ..text.errors import LatticeError, suggestion
from ..text.normalisation import visible
from ..text.sources import read_text
from ..text.trees import Token
from .paths import is_grammar, shared_folder

_INCLUDE = re.compile(r"^[ \t]*INCLUDE(?:\s+STATIC)?\s+([^;\n]+);", re.IGNORECASE | re.MULTILINE)
LEXICON_INCLUDE = re.compile(r"^INCLUDE[^\S\n]+([^\s#](?:[^#\n]*[^\s#])?)", re.MULTILINE)


def read_document(name: str, path: str, encoding: str | None = None, as_grammar: bool = False) -> Document:
    """Return the text of a lexicon, a grammar or another file of a pack. A lexicon loses its invisible characters."""

    @cache
    def text() -> str:
        whole = read_text(path, encoding, as_grammar or is_grammar(name))
        return visible(whole) if suffix(name) in SUFFIXES else whole

    return open_table(name, path, encoding, text) or Document(name, text(), path)


def included_paths(document: Document) -> list[str]:
    """Return the paths that a grammar's `INCLUDE` lines name."""
    return [_beside(document.path, name.strip()) for name in _INCLUDE.findall(document.text)]


def _beside(path: str, name: str) -> str:
    return os.path.normpath(os.path.join(os.path.dirname(path), name))


def with_included_grammars(grammars: list[Document], encoding: str | None, wanted: FileFilter) -> list[Document]:
    """Return the grammars and those that they include, and give their `WITHOUT` lines to the filter."""
    found, seen = list(grammars), {os.path.realpath(document.path) for document in grammars}
    for document in found:
        wanted.add(grammar_lines(document))
        for written in _INCLUDE.findall(document.text) if "include" in document.text.lower() else ():
            relative = os.path.expanduser(written.strip().replace("\0", "\\0"))
            name, path = _beside(document.name, relative), _beside(document.path, relative)
            if wanted.keeps(name, path) and os.path.isfile(path) and os.path.realpath(path) not in seen:
                seen.add(os.path.realpath(path))
                with contextlib.suppress(LatticeError):  # loading reports it, with the line of the `INCLUDE`
                    found.append(Document(name, read_text(path, encoding, as_typed=True), path))
    return found


def not_included(grammars: list[Document]) -> list[Document]:
    """Return the grammars that no other includes, and those in a cycle of their own, which loading reports."""
    includes = {os.path.normpath(document.path): included_paths(document) for document in grammars}
    waiting, reached = list(set(includes).difference(*includes.values())), set[str]()
    while waiting:
        new = set(includes.get(waiting.pop(), ())) - reached
        reached |= new
        waiting += new
    return [document for document in grammars if os.path.normpath(document.path) not in reached]


def with_included(
    lexicons: list[Document], encoding: str | None, keeps: Callable[[str, str], bool] = lambda name, path: True
) -> tuple[list[Document], list[LatticeError]]:
    """Return the lexicons, each after those that it includes, and the faults of their `INCLUDE` lines.

    `keeps` tells by its name and its path whether a file may be included. None is included twice.
    """
    named = {os.path.realpath(document.path): document for document in reversed(lexicons)}
    ordered, included, faults = list[Document](), set[str](), list[LatticeError]()

    def add(document: Document, waiting: frozenset[str]) -> None:
        may_include = language(document) in (".mwe", TAGSET_SUFFIX) and "INCLUDE" in document.text
        for found in LEXICON_INCLUDE.finditer(document.text) if may_include else ():
            token = Token("", found[1], found.start(1))
            try:
                name, path = _included_lexicon(document, token)
            except LatticeError as error:
                faults.append(error)
                continue
            if not keeps(name, path):
                continue
            key = os.path.realpath(path)
            if len(waiting) > DEEPEST_INCLUDE:
                raise document.error(token, INCLUDED_TOO_DEEP)
            if key not in waiting and key not in included and named.get(key) not in ordered:
                included.add(key)
                add(named.get(key) or read_document(name, path, encoding), waiting | {key})
        for name, path in _equivalences_beside(document) if suffix(document.name) == DICTIONARY else ():
            if (key := os.path.realpath(path)) not in included and key not in named:
                included.add(key)
                ordered.append(read_document(name, path, encoding))
        ordered.append(document)

    for document in lexicons:
        if (key := os.path.realpath(document.path)) not in included:
            add(document, frozenset([key]))
    return ordered, faults


def _equivalences_beside(dictionary: Document) -> list[tuple[str, str]]:
    """Return the name and path of the Equivalences.txt beside a dictionary, if there is one."""
    folder = os.path.dirname(dictionary.path)
    found = [name for name in sorted(os.listdir(folder or ".")) if name.lower() == EQUIVALENCES][:1]
    return [(os.path.join(os.path.dirname(dictionary.name), name), os.path.join(folder, name)) for name in found]


def _included_lexicon(document: Document, token: Token) -> tuple[str, str]:
    """Return the name in messages and the path of the file that an `INCLUDE` line names."""
    beside, shared = (os.path.join(folder, token.text) for folder in (os.path.dirname(document.path), shared_folder()))
    is_tagset = suffix(document.name) == TAGSET_SUFFIX
    kind, suffixes = ("tagset", (TAGSET_SUFFIX,)) if is_tagset else ("lexicon", SUFFIXES)
    if suffix(token.text) not in (*suffixes, *[GRAPH] * (not is_tagset)):
        raise document.error(token, f"`{token.text}` is not a {kind}", f"Its name must end in {', '.join(suffixes)}.")
    if os.path.isfile(beside):
        return _beside(document.name, token.text), os.path.normpath(beside)
    if os.path.isfile(shared):
        return f"lexicon/{token.text}", shared
    known = sorted([name for name in os.listdir(shared_folder()) if suffix(name) in suffixes])
    hint = suggestion(token.text, known, f"It is sought beside this file, and then among {', '.join(known)}.")
    raise document.error(token, f"there is no file `{token.text}` to include", hint)
