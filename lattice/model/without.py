"""`WITHOUT` lines, by which a user's file switches off entries, rules and files of a pack.

Lines that name files are settled here, before anything loads. The `adaptation` modules of lexicon/ and grammar/
apply those that name entries and rules.
"""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Iterable, Iterator
from fnmatch import fnmatch
from typing import NamedTuple

from ..text.documents import Document
from ..text.errors import LatticeError, Once, Place, suggestion, warn
from ..text.trees import Token

KEYWORD = "WITHOUT"

# In a list, a line that is all in capitals is an expression. In a `.mwe` file, a line with a `:` is an entry.
_IN_LIST = re.compile(r"^[ \t]*WITHOUT[ \t]+([^\s#](?:[^\t\n#]|(?<=\S)#)*)", re.MULTILINE)
_IN_MWE = re.compile(r"^WITHOUT[^\S\n]+((?:[^\s:#\\]|\\.)(?:[^\n:#\\]|\\.)*)(?=#|$)", re.MULTILINE)
_FILE = re.compile(r"FILE(?:\s+|$)")


class Without(NamedTuple):
    """One name that is switched off."""

    name: str
    is_file: bool = False
    place: Place | None = None  # None for `--without`

    @classmethod
    def written(cls, text: str, place: Place) -> Without:
        """Return the line that has this text after its keyword."""
        name = text.strip().removesuffix(";").strip()
        if opening := _FILE.match(name):
            return cls(name[opening.end() :], True, place)
        return cls(" ".join(name.split()), False, place)

    @property
    def where(self) -> str:
        """The file and line of the statement, or the flag, for messages."""
        return str(self.place or "`--without`")

    def __str__(self) -> str:
        if self.place is None:
            return f"`--without {self.name}`"
        return f"`{KEYWORD} {'FILE ' * self.is_file}{self.name}` ({self.place})"

    def spared(self, homes: Iterable[str], own: Collection[str]) -> frozenset[str]:
        """Return the files that keep what has this name, given those that have it and those added to the pack.

        A line spares its own file. If the pack has the name, it also spares the user's other files.
        """
        here = [self.place.file] if self.place else []
        return frozenset([*here, *own] if set(homes).difference(here, own) else here)

    def warn_of_no_match(self, kind: str, hint: str) -> None:
        """Warn that this line names no entry, rule or file, as `kind` says."""
        warn(Once(f"`{self.name}` names no {kind} that can be switched off"), self.place, hint)


def is_list_statement(line: str) -> bool:
    """Return whether a line of a `.txt` list is a `WITHOUT` line, and no expression."""
    found = _IN_LIST.match(line)
    return bool(found and (_FILE.match(found[1]) or not found[1].isupper()))


def lexicon_lines(document: Document, is_list: bool) -> Iterator[Without]:
    """Yield the lines of a list or a `.mwe` text, which need not be parsed for that."""
    for found in (_IN_LIST if is_list else _IN_MWE).finditer(document.text) if KEYWORD in document.text else ():
        if not is_list or is_list_statement(found[0]):
            text = found[1].rstrip(",; ") if is_list else re.sub(r"\\([:#])", r"\1", found[1])
            yield Without.written(text, document.place(Token("", found[1].rstrip(), found.start(1))))


class Excluded(NamedTuple):
    """A file that is switched off."""

    name: str
    path: str
    line: Without


class FileFilter:
    """Tells which files load, by the lines that it has been given so far."""

    def __init__(self, globs: Iterable[str], named: Iterable[str]) -> None:
        """`globs` are those of `--without`. `named` are the paths of the added files, which always load."""
        self.excluded: dict[str, Excluded] = {}
        self._lines: dict[Without, bool] = {}  # and whether each has matched
        self._named = set(map(os.path.realpath, named))
        self._seen: list[str] = []
        self.add([Without(glob, True) for glob in globs])

    def add(self, lines: Iterable[Without]) -> None:
        """Take in those of these lines that name files."""
        for line in [line for line in lines if line.is_file]:
            if not _parts(line.name) or "\0" in line.name:
                hint = "Name a file or a pattern, such as `idioms.mwe` or `learned.*`."
                raise LatticeError("there is no name of a file to switch off here", line.place, hint)
            self._lines.setdefault(line, False)

    def keeps(self, name: str, path: str) -> bool:
        """Return whether the file of this name and path is to load, and record it in `excluded` if not."""
        if not self._lines or os.path.realpath(path) in self._named:
            return True
        self._seen.append(name)
        matching = [line for line in self._lines if _matches(line, name, path)]
        for line in matching:
            self._lines[line] = True
            self.excluded.setdefault(os.path.normpath(path), Excluded(name, os.path.normpath(path), line))
        return not matching

    def kept(self, documents: Iterable[Document]) -> list[Document]:
        """Return those of the documents that are to load."""
        return [document for document in documents if self.keeps(document.name, document.path)]

    def warn_of_idle_lines(self, has_pack: bool) -> None:
        """Warn of each line that matched no file. A file may be loaded without its pack, and is then not at fault."""
        for line, has_matched in self._lines.items():
            if not has_matched and (has_pack or line.place is None):
                depth = len(_parts(line.name))
                names = ["/".join(_parts(name)[-depth:]) for name in self._seen]
                otherwise = "Write the end of a file's path, such as `idioms.mwe` or `rules/en/*`."
                line.warn_of_no_match("file", suggestion(line.name, names, otherwise))


def _matches(line: Without, name: str, path: str) -> bool:
    """Return whether a line's glob matches the end of a path. Its `*` stands for no `/`."""
    if line.place and line.place.file == name:
        return False
    wanted, parts = _parts(line.name), _parts(os.path.abspath(path))
    is_end = len(wanted) <= len(parts) and all(map(fnmatch, parts[-len(wanted) :], wanted))
    return is_end or os.path.abspath(line.name) == os.path.abspath(path)


def _parts(path: str) -> list[str]:
    return [part for part in path.replace(os.sep, "/").split("/") if part not in ("", ".")]
