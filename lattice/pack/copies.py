"""A pack as texts by their names, which can be written to a folder, or carried to another machine."""

from __future__ import annotations

import contextlib
import os
import re
import tempfile
from collections.abc import Collection, Iterator, Mapping

from ..formats.destination import destination
from ..lexicon.file_kinds import TableDocument, suffix
from ..text.documents import Document
from ..text.errors import LatticeError, Place
from ..text.overwriting import note_output
from .documents import LEXICON_INCLUDE
from .files import Files, read_files
from .loading import load_files
from .paths import is_shared, pack_paths

_NAMES_A_FILE = re.compile(
    r"(?im)(?:^|(?<=;))[ \t]*(?:(?P<switches>WITHOUT[ \t]+FILE)|INCLUDE(?:[ \t]+STATIC)?)[ \t]+(?P<name>[^;#\n\0]+);?"
)


def _without_absent_files(document: Document, files: Files) -> Document:
    """Return a document without its lines about the files that are switched off, which are not copied."""
    if not files.excluded:
        return document
    absent = [os.path.realpath(path) for path in files.excluded_paths]

    def emptied(found: re.Match[str]) -> str:
        name = found["name"].strip()
        if found["switches"]:
            is_about_absent_file = any(each.line.name == name for each in files.excluded)
        else:
            beside = os.path.join(os.path.dirname(document.path), name)
            shared = [path for path in absent if is_shared(Document(path, "")) and os.path.basename(path) == name]
            is_about_absent_file = os.path.realpath(beside) in absent or bool(shared and not os.path.exists(beside))
        return "" if is_about_absent_file else found[0]

    text = _NAMES_A_FILE.sub(emptied, document.text)
    return document if text == document.text else Document(document.name, text, document.path)


def arranged(files: Files, nested: bool) -> dict[str, Document]:
    """Return the files, and those that they include, by their names in the new folder.

    They keep their paths from one another, which `INCLUDE` needs. A folder's grammars run in the order of their
    paths, so where that is not the order in which these ran, each goes into a numbered folder.
    """
    grammar = load_files(files._replace(lexicons=[], faults=())).grammar
    rules = grammar.documents if grammar else []
    others = [d for d in [*files.lexicons, *files.weights, *files.analysers, *files.tagsets] if not is_shared(d)]
    paths = [os.path.abspath(document.path) for document in files.grammars]
    groups = [others + rules]
    if paths != sorted(paths) or len({os.path.dirname(path) for path in paths}) > 1:
        groups = [others]
        for document in rules:
            groups += [[]] * (document in files.grammars)
            groups[-1] = [*groups[-1], document]
    documents: dict[str, Document] = {}
    for number, group in enumerate(filter(None, groups), 1):
        folder = os.path.join("base" * nested, f"{number:02}" * (len(groups) > 1))
        documents |= {os.path.join(folder, name): document for name, document in _relative(group).items()}
    return {name: _without_absent_files(document, files) for name, document in documents.items()}


def texts_of(documents: Mapping[str, Document], changed: Mapping[str, str]) -> dict[str, str]:
    """Return the texts of these files by their new names. `changed` has new texts for some, by their old paths."""
    tables = {os.path.realpath(each.path) for name, each in documents.items() if suffix(name) != suffix(each.name)}
    return {name: _text(name, document, changed, tables) for name, document in documents.items()}


def _text(name: str, document: Document, changed: Mapping[str, str], tables: Collection[str]) -> str:
    """Return a file's text, which includes the databases and sheets in `tables` by the names of their `.mwe` copies."""

    def renamed(found: re.Match[str]) -> str:
        is_table = os.path.realpath(os.path.join(document.folder, found[1].replace("\0", ""))) in tables
        return found[0].removesuffix(".gz") + ".mwe" if is_table else found[0]

    text = changed.get(document.path, document.text)
    return LEXICON_INCLUDE.sub(renamed, text) if tables and suffix(name) == ".mwe" else text


def _relative(documents: list[Document]) -> dict[str, Document]:
    root = os.path.commonpath([os.path.dirname(os.path.abspath(document.path)) for document in documents])
    names = {os.path.relpath(os.path.abspath(d.path), root).removesuffix(".gz"): d for d in documents}
    return {name + ".mwe" * isinstance(d, TableDocument): d for name, d in names.items()}  # of a table, its text


@contextlib.contextmanager
def as_loaded(texts: Mapping[str, str], own: Collection[str] = ()) -> Iterator[Files]:
    """Yield the pack that these files make, read back from a folder, as `INCLUDE` needs one.

    `own` has the names of those that a user had added to the pack.
    """
    with tempfile.TemporaryDirectory() as folder:
        write(folder, texts)
        files = read_files(None, folder if texts else None, [], [])
        yield files._replace(own=frozenset([os.path.normpath(os.path.join(folder, name)) for name in own]))


def check_folder(folder: str, names: Collection[str]) -> None:
    """Raise an error unless a folder can take these files, and holds no others that would load with them."""
    if os.path.exists(folder) and not os.path.isdir(folder):
        raise LatticeError("this is a file, and a pack is a folder", Place(folder))
    present = []
    with contextlib.suppress(LatticeError):  # it holds none
        present = [os.path.relpath(path, folder) for _, path in pack_paths(None, folder)]
    if others := [name for name in present if name not in names]:
        hint = "Name an empty folder. To build on this one, give it as `--pack`, and another as `-o`."
        raise LatticeError(f"this folder holds `{others[0]}`, which would become part of the pack", Place(folder), hint)
    for name in names:
        note_output(os.path.join(folder, name))


def write(folder: str, texts: Mapping[str, str]) -> None:
    """Write these texts into a folder. No file takes its name until all are whole."""
    check_folder(folder, texts)
    for name in [name for name in texts if os.path.isabs(name) or os.pardir in re.split(r"[\\/]", name)]:
        raise LatticeError(f"the pack's file `{name}` would lie outside its folder")
    with contextlib.ExitStack() as files:
        for name, text in texts.items():
            try:
                os.makedirs(os.path.dirname(path := os.path.join(folder, name)), exist_ok=True)
            except OSError as error:
                raise LatticeError(f"cannot make the folder: {error.strerror}", Place(folder)) from None
            file = files.enter_context(destination(path))
            file.write(text.encode(errors="backslashreplace"))  # a header may name a file whose name is no UTF-8
            file.flush()
