"""Finding the files of a pack, and loading them."""

from __future__ import annotations

import contextlib
import os
import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from ..analysis import description
from ..analysis.analyser import EMBEDDED, Analyser
from ..database import transcribed
from ..decode import weights_file
from ..decode.confidence import Calibration
from ..decode.weights import Weights
from ..grammar.adaptation import grammar_lines
from ..grammar.grammar import Grammar
from ..lexicon.contents import DICTIONARY, EQUIVALENCES, GRAPH, SUFFIXES, language, suffix
from ..model.without import KEYWORD, Excluded, FileFilter, Without
from ..tagsets import TAGSET_SUFFIX
from ..text.errors import LatticeError, Place, suggestion
from ..text.normalisation import visible
from ..text.overwriting import note_input
from ..text.parsing import DEEPEST_INCLUDE, INCLUDED_TOO_DEEP, Document, Token
from ..text.sources import read_text

if TYPE_CHECKING:
    from ..lexicon.expand import Lexicon
    from ..tagsets.converter import Converter

StrPath = str | os.PathLike[str]
GRAMMAR_SUFFIXES = (".cg3", ".rlx")
TOO_DEEP = "a grammar or lexicon nests its definitions or brackets too deeply"

_PACK_SUFFIXES = (*SUFFIXES, *GRAMMAR_SUFFIXES, weights_file.SUFFIX, description.SUFFIX, TAGSET_SUFFIX)
_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
_INCLUDE = re.compile(r"^[ \t]*INCLUDE(?:\s+STATIC)?\s+([^;\n]+);", re.IGNORECASE | re.MULTILINE)
_LEXICON_INCLUDE = re.compile(r"^INCLUDE[^\S\n]+([^\s#](?:[^#\n]*[^\s#])?)", re.MULTILINE)
_UNDEFINED = re.compile(r"`(?:T:|\$\$|&&)?([^`]+)` is (?:not defined|no route)|there is no \w+ `([^`]+)`")
_DEFINERS = "LIST|SET|TEMPLATE|CLASS|RELATION|PATTERN|PARADIGM|TAG|WORDS"
_BYSTANDER = re.compile(r"\.|README|LICEN[CS]E|COPYING|Thumbs\.db$")
_UNITEX_SETTINGS = (EQUIVALENCES, "morphology.txt", "alphabet.txt", "alphabet_sort.txt")
_DICTIONARY_SETTINGS = ("codes.txt", "tags.txt")  # where there is no dictionary, these may be lists of expressions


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


class Loaded(NamedTuple):
    lexicon: Lexicon | None
    grammar: Grammar | None
    files: Files
    weights: Weights | None
    analyser: Analyser
    converter: Converter | None = None

    @property
    def calibration(self) -> Calibration:
        return Calibration(self.grammar.scale if self.grammar else None, self.files.min_confidence)


def shipped_languages() -> list[str]:
    return sorted([entry.name for entry in os.scandir(_shared()) if entry.is_dir()])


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
    own_rules = _with_included_grammars(more_rules, encoding, wanted)
    wanted.add([line for document in more_words for line in _lexicon_lines(document)])
    # A grammar is read even if it is switched off, since those that it includes must not run in its place.
    packed = [read_document(*pair, encoding) for pair in paths if wanted.keeps(*pair) or _is_grammar(pair[0])]
    included = _only_included([document for document in packed if _is_grammar(document.name)])
    rules = [d for d in packed if _is_grammar(d.name) and os.path.normpath(d.path) not in included and pack_rules]
    all_rules = [*own_rules, *_with_included_grammars(wanted.kept(rules), encoding, wanted)]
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
        theirs = [pair for pair in _shipped_files(analyser.partition(":")[2]) if suffix(pair[0]) == description.SUFFIX]
        analysers, analyser = [read_document(*pair, encoding) for pair in theirs if wanted.keeps(*pair)], EMBEDDED
    wanted.warn_of_idle_lines(bool(paths))
    for each in wanted.excluded.values():  # a file that is switched off is still a part of the pack
        note_input(each.path, each.name)
    files = Files(
        words, rules, shipped, encoding, tuple(faults), (*tables, *more_tables), tuple(analysers), analyser, tagsets
    )
    return files._replace(own=frozenset([each.name for each in added]), excluded=tuple(wanted.excluded.values()))


def _is_grammar(name: str) -> bool:
    return suffix(name) in GRAMMAR_SUFFIXES


def _lexicon_lines(document: Document) -> list[Without]:
    if KEYWORD not in document.text:
        return []
    from ..lexicon.matching.adaptation import lines_of  # a run with rules alone starts sooner without it

    return lines_of(document)


def _with_included_grammars(grammars: list[Document], encoding: str | None, wanted: FileFilter) -> list[Document]:
    """Return the grammars and those that they include, and give their `WITHOUT` lines to the filter."""
    found, seen = list(grammars), {os.path.realpath(document.path) for document in grammars}
    for document in found:
        wanted.add(grammar_lines(document))
        for written in _INCLUDE.findall(document.text) if "include" in document.text.lower() else ():
            name, path = (
                os.path.normpath(
                    os.path.join(os.path.dirname(beside), os.path.expanduser(written.strip().replace("\0", "\\0")))
                )
                for beside in (document.name, document.path)
            )
            if wanted.keeps(name, path) and os.path.isfile(path) and os.path.realpath(path) not in seen:
                seen.add(os.path.realpath(path))
                with contextlib.suppress(LatticeError):  # loading reports it, with the line of the `INCLUDE`
                    found.append(Document(name, read_text(path, encoding, as_typed=True), path))
    return found


def _only_included(grammars: list[Document]) -> set[str]:
    """Grammars in a cycle that no other leads to are not among them, so that loading reports the cycle."""
    leads = {os.path.normpath(document.path): included_paths(document) for document in grammars}
    waiting, reached = list(set(leads).difference(*leads.values())), set[str]()
    while waiting:
        new = set(leads.get(waiting.pop(), ())) - reached
        reached |= new
        waiting += new
    return reached


def read_document(name: str, path: str, encoding: str | None = None, as_grammar: bool = False) -> Document:
    """Return the text of a lexicon, a grammar or another file of a pack. A lexicon loses its invisible characters."""

    @cache
    def text() -> str:
        whole = read_text(path, encoding, as_grammar or _is_grammar(name))
        return visible(whole) if suffix(name) in SUFFIXES else whole

    return transcribed(name, path, encoding, text) or Document(name, text(), path)


def is_shared(document: Document) -> bool:
    """It is one of the lexicons that any pack may include."""
    return os.path.dirname(os.path.realpath(document.path)) == os.path.realpath(_shared())


def is_shared_grammar(document: Document) -> bool:
    """Return whether it is one of the grammars that several shipped packs include."""
    return os.path.dirname(os.path.realpath(document.path)) == os.path.realpath(os.path.join(_shipped(), "rules"))


def with_included(
    lexicons: list[Document], encoding: str | None, keeps: Callable[[str, str], bool] = lambda name, path: True
) -> tuple[list[Document], list[LatticeError]]:
    """Each lexicon comes after those that it includes. They are loaded once, whoever names them.

    `keeps` tells by its name and its path whether a file may be included.
    """
    named = {os.path.realpath(document.path): document for document in reversed(lexicons)}
    ordered, included, faults = list[Document](), set[str](), list[LatticeError]()

    def add(document: Document, waiting: frozenset[str]) -> None:
        may_include = language(document) in (".mwe", TAGSET_SUFFIX) and "INCLUDE" in document.text
        for found in _LEXICON_INCLUDE.finditer(document.text) if may_include else ():
            try:
                name, path = _included_lexicon(document, ("", found[1], found.start(1)))
            except LatticeError as error:
                faults.append(error)
                continue
            if not keeps(name, path):
                continue
            key = os.path.realpath(path)
            if len(waiting) > DEEPEST_INCLUDE:
                raise document.error(("", found[1], found.start(1)), INCLUDED_TOO_DEEP)
            if key not in waiting and key not in included and named.get(key) not in ordered:
                included.add(key)
                add(named.get(key) or read_document(name, path, encoding), waiting | {key})
        for name, path in _equivalences(document) if suffix(document.name) == DICTIONARY else ():
            if (key := os.path.realpath(path)) not in included and key not in named:
                included.add(key)
                ordered.append(read_document(name, path, encoding))
        ordered.append(document)

    for document in lexicons:
        if (key := os.path.realpath(document.path)) not in included:
            add(document, frozenset([key]))
    return ordered, faults


def _equivalences(dictionary: Document) -> list[tuple[str, str]]:
    """The name and path of the Equivalences.txt beside it, if there is one."""
    folder = os.path.dirname(dictionary.path)
    found = [name for name in sorted(os.listdir(folder or ".")) if name.lower() == EQUIVALENCES][:1]
    return [(os.path.join(os.path.dirname(dictionary.name), name), os.path.join(folder, name)) for name in found]


def _included_lexicon(document: Document, token: Token) -> tuple[str, str]:
    """Its name in messages, and its path."""
    beside, shared = (os.path.join(folder, token[1]) for folder in (os.path.dirname(document.path), _shared()))
    is_tagset = suffix(document.name) == TAGSET_SUFFIX
    kind, suffixes = ("tagset", (TAGSET_SUFFIX,)) if is_tagset else ("lexicon", SUFFIXES)
    if suffix(token[1]) not in (*suffixes, *[GRAPH] * (not is_tagset)):
        raise document.error(token, f"`{token[1]}` is not a {kind}", f"Its name must end in {', '.join(suffixes)}.")
    if os.path.isfile(beside):
        return os.path.normpath(os.path.join(os.path.dirname(document.name), token[1])), os.path.normpath(beside)
    if os.path.isfile(shared):
        return f"lexicon/{token[1]}", shared
    known = sorted([name for name in os.listdir(_shared()) if suffix(name) in suffixes])
    hint = suggestion(token[1], known, f"It is sought beside this file, and then among {', '.join(known)}.")
    raise document.error(token, f"there is no file `{token[1]}` to include", hint)


def load_files(files: Files, lexicon: Lexicon | None = None) -> Loaded:
    """`lexicon` is what the same lexicon files gave before, if that is to hand."""
    if files.faults:
        raise files.faults[0]
    try:
        return _loaded(files, lexicon)
    except LatticeError as error:
        raise _with_cause(error, files) from None


def _with_cause(error: LatticeError, files: Files) -> LatticeError:
    """If the error is about a name that a file which is switched off has, its hint says so."""
    missing = _UNDEFINED.search(error.message)
    definition = missing and re.compile(rf"(?m)^\s*(?i:{_DEFINERS})\s+{re.escape(missing[1] or missing[2])}\s*[:=]")
    for name, path, line in files.excluded:
        with contextlib.suppress(LatticeError):
            if definition and definition.search(read_document(name, path, files.encoding).text):
                hint = (
                    f"It is defined in {name}, which {line} switches off. Keep that file, or switch this one off too."
                )
                return LatticeError(error.message, error.place, hint)
    if missing and files.excluded:
        lines = ", ".join(dict.fromkeys([str(each.line) for each in files.excluded]))
        return LatticeError(error.message, error.place, f"{error.hint} Files are switched off by {lines}.".strip())
    return error


def warn_of_idle_lines(files: Files, lexicon: Lexicon) -> None:
    """Warn of the `WITHOUT` lines in lexicons that name no entry."""
    if lexicon.adaptation.lines:
        lexicon.adaptation.warn_of_idle_lines([each.name for each in files.lexicons if not is_shared(each)])


def _loaded(files: Files, lexicon: Lexicon | None) -> Loaded:
    try:
        if files.lexicons and not lexicon:
            from ..lexicon.expand import Lexicon  # a run with rules alone starts sooner without it

            lexicon = Lexicon(files.lexicons, own=files.own)
            warn_of_idle_lines(files, lexicon)
        tagset = lexicon.tagset if lexicon and lexicon.tagset.mapped else None
        canonical = lexicon.canonical if lexicon and files.grammars else None
        grammar = (
            Grammar(files.grammars, tagset, files.encoding, canonical, files.own, files.excluded_paths)
            if files.grammars
            else None
        )
    except RecursionError:
        raise LatticeError(TOO_DEEP) from None
    lines = [line for document in files.weights for line in weights_file.read(document)]
    weights = Weights(lines, tagset.mapped_tags if tagset else None) if lines else None
    analyser, converter = analyser_of(files), None
    if files.tagsets:
        from ..tagsets import tagset_file
        from ..tagsets.converter import Converter, Expectations

        named = {term for line in lines for terms in line.sets for term in terms}.union(grammar.tags if grammar else ())
        pack = Expectations(lexicon.tagset if lexicon else None, named, grammar.left_to_right if grammar else True)
        converter = Converter(tagset_file.read(files.tagsets), pack, analyser)
    return Loaded(lexicon, grammar, files, weights, analyser, converter)


def analyser_of(files: Files) -> Analyser:
    """Return the reader of plain text that these files make."""
    return Analyser(files.analysers, files.analyser)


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


def _shared() -> str:
    """The folder of the lexicons that any pack may include."""
    return os.path.join(_shipped(), "lexicon")


def _shipped_files(lang: str) -> list[tuple[str, str]]:
    known = shipped_languages()
    if lang not in known:
        hint = f"{suggestion(lang, known)} The shipped packs are: {', '.join(known)}.".strip()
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
    """A pack's lexicons and grammars, in the order of their names."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        settings = _UNITEX_SETTINGS + _DICTIONARY_SETTINGS * (DICTIONARY in map(suffix, names))
        found += [
            os.path.join(parent, name)
            for name in names
            if suffix(name) in _PACK_SUFFIXES and not _BYSTANDER.match(name) and name.lower() not in settings
        ]
    return sorted(found)
