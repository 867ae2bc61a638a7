"""Making the lexicon, grammar, weights and analyser of a pack from its texts."""

from __future__ import annotations

import contextlib
import re
from typing import TYPE_CHECKING, NamedTuple

from ..analysis.analyser import Analyser
from ..decode import weights_file
from ..decode.confidence import Calibration
from ..decode.weights import Weights
from ..grammar.grammar import Grammar
from ..text.errors import LatticeError
from .documents import read_document
from .files import Files
from .paths import is_shared

if TYPE_CHECKING:
    from ..lexicon.expand import Lexicon
    from ..tagsets.converter import Converter

TOO_DEEP = "a grammar or lexicon nests its definitions or brackets too deeply"
_UNDEFINED = re.compile(r"`(?:T:|\$\$|&&)?([^`]+)` is (?:not defined|no route)|there is no \w+ `([^`]+)`")
_DEFINERS = "LIST|SET|TEMPLATE|CLASS|RELATION|PATTERN|PARADIGM|TAG|WORDS"


class Loaded(NamedTuple):
    """The stages that a pack's files make. A stage for which it has no file is None."""

    lexicon: Lexicon | None
    grammar: Grammar | None
    files: Files
    weights: Weights | None
    analyser: Analyser
    converter: Converter | None = None

    @property
    def calibration(self) -> Calibration:
        """The scale from weights to confidence, with the least confidence that the user asks for."""
        return Calibration(self.grammar.scale if self.grammar else None, self.files.min_confidence)


def load_files(files: Files, lexicon: Lexicon | None = None) -> Loaded:
    """Return the stages that these files make. `lexicon` is what the same lexicons gave before, if that is to hand."""
    if files.faults:
        raise files.faults[0]
    try:
        return _loaded(files, lexicon)
    except LatticeError as error:
        raise _with_cause(error, files) from None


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


def warn_of_idle_lines(files: Files, lexicon: Lexicon) -> None:
    """Warn of the `WITHOUT` lines in lexicons that name no entry."""
    if lexicon.adaptation.lines:
        lexicon.adaptation.warn_of_idle_lines([each.name for each in files.lexicons if not is_shared(each)])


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
