"""Making the lexicon, grammar, weights and analyser of a pack from its texts."""

from __future__ import annotations

import contextlib
import re
from typing import TYPE_CHECKING, NamedTuple

from ..analysis.analyser import Analyser
from ..decode import weights_file
from ..decode.weights import Weights
from ..grammar.grammar import Grammar
from ..model.sentence import Calibration
from ..text.errors import LatticeError, UndefinedError
from .documents import read_document
from .files import Files
from .paths import is_shared

if TYPE_CHECKING:
    from ..lexicon.expand import Lexicon
    from ..tagsets.converter import Converter

TOO_DEEP = "a grammar or lexicon nests its definitions or brackets too deeply"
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
        return _stages(files, lexicon)
    except UndefinedError as error:
        hint = _switched_off_hint(error, files) if files.excluded else error.hint
        raise LatticeError(error.message, error.place, hint) from None


def _stages(files: Files, lexicon: Lexicon | None) -> Loaded:
    try:
        if files.lexicons and not lexicon:
            from ..lexicon.expand import Lexicon  # a run with rules alone starts sooner without it

            lexicon = Lexicon(files.lexicons, own=files.own)
            warn_of_idle_lines(files, lexicon)
        tagset = lexicon.tagset if lexicon and lexicon.tagset.mapped else None
        grammar = None
        if files.grammars:
            canonical = lexicon.canonical if lexicon else None
            grammar = Grammar(files.grammars, tagset, files.encoding, canonical, files.own, files.excluded_paths)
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


def _switched_off_hint(error: UndefinedError, files: Files) -> str:
    """Return a hint that names the switched-off file which defines the name, or else the lines that switch any off."""
    definition = re.compile(rf"(?m)^\s*(?i:{_DEFINERS})\s+{re.escape(error.name)}\s*[:=]")
    for name, path, line in files.excluded:
        with contextlib.suppress(LatticeError):
            if definition.search(read_document(name, path, files.encoding).text):
                advice = "Keep that file, or switch this one off too."
                return f"It is defined in {name}, which {line} switches off. {advice}"
    lines = ", ".join(dict.fromkeys([str(each.line) for each in files.excluded]))
    return f"{error.hint} Files are switched off by {lines}.".strip()
