"""Turning a dictionary of compound lemmas into their forms, by a paradigm or by agreement."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ..text.errors import LatticeError, warn
from .agreement import agree
from .codes import ParadigmCode
from .delac import Annotation, Compound
from .delaf import DelafEntry
from .forms import Form, LemmaForms, UnitAnalysis, no_form
from .generator import Generator
from .graphs import ParadigmFolder
from .lines import cut, pointing
from .morphology import Morphology
from .paradigm import DEEPEST, Paradigm
from .simple_words import SimpleWords, look_up, query
from .unification import unify

# Without a list, a misspelt paradigm would pass for the part of speech of an entry that does not inflect.
PARTS_OF_SPEECH = "N A V ADV ADJ PREP CONJ CONJC CONJS DET PRO PRON NUM PART INTJ INTERJ X".split()


class Inflector:
    """Inflects the entries of a DELAC. It takes them all, as one may be part of another, and looks them up at once."""

    def __init__(
        self,
        compounds: Sequence[Compound],
        paradigms: ParadigmFolder,
        providers: Sequence[SimpleWords],
        morphology: Morphology,
        codes: Mapping[str, ParadigmCode],
    ) -> None:
        self.compounds = compounds
        self._paradigms = paradigms
        self._morphology = morphology
        self._codes = codes
        self._words = look_up(compounds, providers, morphology)
        self._generates = any(isinstance(provider, Generator) for provider in providers)
        self._by_lemma: dict[tuple[str, str], list[Compound]] = {}
        for compound in compounds:
            self._by_lemma.setdefault((compound.lemma, compound.pos), []).append(compound)
        self._checked: dict[str, Paradigm | LatticeError | None] = {}
        self._inner: dict[Compound, LemmaForms] = {}

    def forms(self, compound: Compound, outer: tuple[Compound, ...] = ()) -> list[Form]:
        """Return an entry's forms, or raise an error that says why it has none. `outer` are the entries around it."""
        paradigm = self._paradigm(compound)
        analyses = [self._analyses(text, own, (*outer, compound)) if own else [] for text, own in compound.units]
        if paradigm is None:
            return agree(compound, analyses, self._codes, self._morphology)
        forms = unify(compound, analyses, paradigm, self._morphology)
        last = max([step.unit for path in paradigm.paths for step in path])
        if last != len(compound.units) and not outer:
            lost = "so its end is lost" if last < len(compound.units) else "so some paths give nothing"
            message = f"`{paradigm.name}` is for {last} units and this entry has {len(compound.units)}, {lost}"
            warn(message, compound.place)
        return forms

    def lines(self, compound: Compound) -> Iterator[DelafEntry]:
        """Yield an entry's lines of the DELACF, with one reading on each."""
        lemma, pos, place = compound.lemma, compound.pos, compound.place
        for form in self.forms(compound):
            readings = (self._morphology.letters(form.features, place),) if form.features else ()
            yield DelafEntry(form.text, lemma, pos, compound.codes, readings, compound.comment, place.line)

    def _paradigm(self, compound: Compound) -> Paradigm | None:
        """Return an entry's paradigm, or None if it names just a part of speech and so inflects by agreement."""
        name = compound.paradigm
        if name not in self._checked:
            try:
                self._checked[name] = found = self._paradigms.get(name)
                if found:
                    found.check(self._morphology)
            except LatticeError as error:
                self._checked[name] = error
        paradigm = self._checked[name]
        if isinstance(paradigm, LatticeError):
            raise no_form(compound.lemma, [str(paradigm)], compound.place)
        if paradigm is None and name not in PARTS_OF_SPEECH:
            raise self._paradigms.missing(name, pointing(compound.place, name))
        if compound.pos not in PARTS_OF_SPEECH:
            hint = f"Start it with one of {', '.join(PARTS_OF_SPEECH)}, NC, AC or VC, as in `NC_{name}`."
            raise LatticeError(f"the name `{name}` gives no part of speech", pointing(compound.place, name), hint)
        return paradigm

    def _analyses(self, text: str, annotation: Annotation, outer: tuple[Compound, ...]) -> list[UnitAnalysis]:
        compound, asked = outer[-1], query(text, annotation)
        inflections = [self._nested(own, outer) for own in self._entries(text, annotation)] or self._words[asked]
        if not inflections:
            reason = f"The simple words have no {'lemma' if asked.is_lemma else 'word'} `{asked.word}` ({asked.pos})."
            if self._generates and not asked.is_lemma:
                reason += f" A generator needs its lemma: `{text}(LEMMA.{annotation.code})`."
            raise no_form(compound.lemma, [reason], compound.place)
        if annotation.reading is not None:
            features = self._morphology.features(annotation.reading, compound.place)
            return [UnitAnalysis(inflection, features) for inflection in inflections]
        found = [UnitAnalysis(own, features) for own in inflections for features in own.readings(text)]
        if not found:
            reason = f"`{text}` is not a form of `{inflections[0].lemma}`, or has a letter that Equivalences.txt lacks."
            raise no_form(compound.lemma, [reason], compound.place)
        return found

    def _entries(self, text: str, annotation: Annotation) -> list[Compound]:
        """Return the entries that a unit stands for: those with its code as their paradigm, or else with its lemma."""
        asked = query(text, annotation)
        entries = self._by_lemma.get((asked.word, asked.pos), [])
        several = bool(entries) and len(cut(asked.word)) > 1
        named = [own for own in entries if own.paradigm == annotation.code and (several or len(own.units) > 1)]
        return named or (entries if several and not self._words[asked] else [])

    def _nested(self, compound: Compound, outer: tuple[Compound, ...]) -> LemmaForms:
        if compound in outer:
            circle = " → ".join([own.lemma for own in (*outer[outer.index(compound) :], compound)])
            raise LatticeError(f"this compound is part of itself: {circle}", outer[0].place)
        if len(outer) > DEEPEST:
            raise LatticeError(f"this entry has compounds more than {DEEPEST} deep", outer[0].place)
        if compound not in self._inner:
            try:
                forms = self.forms(compound, outer)
            except LatticeError as error:
                if error.place == outer[0].place:
                    raise
                reason = f"It holds `{compound.lemma}` ({compound.place}), which has none."
                raise no_form(outer[0].lemma, [reason], outer[0].place) from None
            self._inner[compound] = LemmaForms(compound.lemma, forms)
        return self._inner[compound]
