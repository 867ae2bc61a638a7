"""Finding and reading the files that a DELAC needs."""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..text.documents import STRICT, Log
from ..text.errors import LatticeError, Place, warn
from ..text.sources import Source
from .codes import read_codes
from .delac import read_alphabet, read_delac
from .generator import Generator, read_tag_mapping
from .graphs import ParadigmFolder, files_in, in_any_case
from .inflector import PARTS_OF_SPEECH, Inflector
from .morphology import Morphology, read_morphology
from .simple_words import Delaf, SimpleWords

_DEFAULTS = os.path.join(os.path.dirname(__file__), "defaults")
_MORPHOLOGY = ("Morphology.txt", "Equivalences.txt")


class LanguageFiles:
    """A language's files, each from the first of these folders that has it."""

    def __init__(self, folders: Sequence[str], encoding: str | None = None) -> None:
        self._folders = list(dict.fromkeys(map(os.path.normpath, folders)))
        self._encoding = encoding

    def find(self, name: str, given: str | None = None) -> Source | None:
        """Open the `given` path, or else the first file with this name. Return None if there is none."""
        if given:
            return Source.open(given, self._encoding)
        for files in map(files_in, filter(os.path.isdir, self._folders)):
            if found := in_any_case(name, files):
                return Source.open(files[found], self._encoding)
        return None

    def morphology(self, needed_at: Place | None) -> Morphology:
        """Return the language's morphology, or else the shipped one, unless a paradigm at `needed_at` needs its own."""
        categories, letters = map(self.find, _MORPHOLOGY)
        if categories and letters:
            return read_morphology(categories, letters)
        if categories or letters or needed_at:
            missing = _MORPHOLOGY[bool(categories)]
            hint = f"Put it in {' or '.join([f'`{folder}`' for folder in self._folders])}."
            raise LatticeError(f"there is no {missing}", needed_at, hint)
        return read_morphology(*map(_shipped, _MORPHOLOGY))


def _shipped(name: str) -> Source:
    return Source.open(os.path.join(_DEFAULTS, name))


def load(
    delac: str,
    graphs: str | None = None,
    simple: Sequence[str] = (),
    generator: str | None = None,
    tags: str | None = None,
    codes: str | None = None,
    encoding: str | None = None,
    log: Log = STRICT,
) -> Inflector:
    """Return the inflector of a DELAC, given paths as `lattice inflect` takes them. Malformed entries go to the log."""
    beside = os.path.dirname(delac) or "."
    folder = graphs or beside
    files = LanguageFiles([folder, beside, *([os.path.join(graphs, os.pardir)] if graphs else [])], encoding)
    letters = files.find("Alphabet.txt")
    source = Source.open(delac, encoding)
    compounds = list(read_delac(source, read_alphabet(letters) if letters else None, log))
    if not compounds:
        warn("this dictionary has no entry to inflect", Place(source.name))
    paradigms = ParadigmFolder(folder, encoding)

    with_graph = next((own.place for own in compounds if own.paradigm not in PARTS_OF_SPEECH), None)
    morphology = files.morphology(with_graph)
    inflecting = [own for own in compounds if any(unit.annotation for unit in own.units)]
    providers: list[SimpleWords] = [Delaf(Source.open(path, encoding)) for path in simple]
    if generator:
        mapping = read_tag_mapping(files.find("Tags.txt", tags) or _shipped("Tags.txt"))
        providers.append(Generator(generator, mapping))
    if inflecting and not providers:
        hint = "Name a DELAF with `--simple`, or an lttoolbox generator with `--generator`."
        raise LatticeError("this entry needs the forms of simple words", inflecting[0].place, hint)

    agreeing = [own for own in inflecting if own.paradigm in PARTS_OF_SPEECH]
    limits = files.find("Codes.txt", codes) if agreeing or codes else None
    if not limits and any(own and own.code != own.pos for compound in agreeing for _, own in compound.units):
        hint = "Define those that do in Codes.txt, as in `A201 : ms mp`."
        warn("no paradigm code is defined, so none limits its word", Place(agreeing[0].place.file), hint)
    return Inflector(compounds, paradigms, providers, morphology, read_codes(limits, morphology) if limits else {})
