"""Turns the words of an example into an analysed sentence."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...analysis.alignment import ATOM, AlignedWord
from ...formats.options import FormatOptions
from ...formats.streams.windows import WindowCutter
from ...model.sentence import Reading, Word
from ...pack.loading import Loaded
from ...pipeline import Pipeline
from ...score.gold import GoldCase, cases
from ...tagsets.converter import Converter
from ...text.errors import Place, warn
from ...text.sources import Source
from ...text.wording import listed
from . import notation
from .analyser_cache import AnalyserCache
from .examples import Glossary, PackExample, whole_glossary
from .notation import ExampleWord, plain_text

_LONGEST_GLOSS = 6  # words that an analyser may have made one of


class AnalysedExample(NamedTuple):
    """An example that is ready to run."""

    cases: list[GoldCase]  # several, where a delimiter cuts the text
    case: GoldCase  # the one with the first bracket
    target: tuple[int, ...]  # the words in brackets, which are past its end if they reach into the next
    unanalysed: tuple[int, ...]
    glosses: Sequence[ExampleWord] = ()  # what the analyser said, if it was asked

    @property
    def advice(self) -> str | None:
        """A hint for the user if some words have no analysis, and otherwise None."""
        forms = dict.fromkeys([self.case.sentence.words[position].form for position in self.unanalysed])
        if names := [f"`{form}`" for form in forms if form[0].isalnum()]:
            return f"nothing analyses {listed(names, 'or')}; write `form/lemma:tag`, add a `#=` line, or use --analyser"
        return None


def typed(text: str, loaded: Loaded) -> list[GoldCase]:
    """Return the sentences of a text from the command line.

    One with no analyses of its own is read as a file would be. With no analyser, every glossary serves it.
    """
    place = Place("<text>", 1, 1, text)
    has_analyser = loaded.analyser.name is not None or loaded.analyser.has_tags
    tokens = notation.tokens(text, place)
    if has_analyser and not any(token.readings or token.marked or token.head is not None for token in tokens):
        pipeline = Pipeline(loaded.lexicon, loaded.grammar, analyser=loaded.analyser, converter=loaded.converter)
        sentences = pipeline.read([Source(place.file, [plain_text(tokens)])], "text")
        return list(cases([replace(sentence, id="") for sentence in sentences]))
    example = PackExample(place, True, text, tokens, None, {} if has_analyser else whole_glossary(loaded))
    (sentence,) = prepared([example], loaded, AnalyserCache(loaded.analyser) if has_analyser else None)
    if advice := sentence.advice:
        warn(advice)
    return sentence.cases


def prepared(examples: Sequence[PackExample], loaded: Loaded, analyser: AnalyserCache | None) -> list[AnalysedExample]:
    """Analyse examples. The analyser gets each that has a word which neither it nor its glossary analyses."""
    glossed = [(example, glossed_words(example.tokens, example.glossary)) for example in examples]
    texts = ["" if all(word.readings for word in words) else plain_text(each.tokens) for each, words in glossed]
    options = Pipeline(loaded.lexicon, loaded.grammar).options
    answers = analyser.analyse(filter(None, texts), options) if analyser else {}
    found = []
    for (example, words), text in zip(glossed, texts, strict=True):
        answer = answers.get(text, [])
        words = _merged(example.tokens, answer) if answer else words
        sentence = _as_sentences(words, example.place, options, loaded.converter)
        found.append(sentence._replace(glosses=[ExampleWord(each.word.form, each.word.readings) for each in answer]))
    return found


def glossed_words(tokens: Sequence[ExampleWord], glossary: Glossary) -> list[ExampleWord]:
    """Return the words with the glossary's analyses.

    A word that the glossary lacks is cut at its apostrophes and hyphens, if the glossary has the pieces.
    """
    words = list(_glossed(tokens, glossary))
    if any(word.head is not None for word in words):
        return words
    return [piece for word in words for piece in ([word] if word.readings else _pieces(word, glossary))]


def _pieces(word: ExampleWord, glossary: Glossary) -> list[ExampleWord]:
    atoms = [word._replace(form=form, spaced=word.spaced and not n) for n, form in enumerate(ATOM.findall(word.form))]
    pieces = list(_glossed(atoms, glossary))
    return pieces if pieces and all(piece.readings for piece in pieces) else [word]


def _glossed(tokens: Sequence[ExampleWord], glossary: Glossary) -> Iterator[ExampleWord]:
    """Yield the words by the glossary, whose longest form wins. With a tree, they stay as they are numbered."""
    longest = 1 if any(token.head is not None for token in tokens) else _LONGEST_GLOSS
    start = 0
    while start < len(tokens):
        word, size, form = tokens[start], 1, ""
        for count, token in enumerate(tokens[start : start + longest], 1):
            if token.readings:
                break
            form += " " * (token.spaced and count > 1) + token.form
            if readings := glossary.get(form) or glossary.get(form.lower()):
                marked = any(each.marked for each in tokens[start : start + count])
                word, size = word._replace(form=form, readings=readings, marked=marked), count
        yield word
        start += size


def _merged(tokens: Sequence[ExampleWord], answer: list[AlignedWord]) -> list[ExampleWord]:
    """Return the analyser's words, with the example's brackets and whatever analyses it gives itself."""
    spans, start = [], 0
    for number, token in enumerate(tokens):
        start += token.spaced and number > 0
        spans.append(range(start, start := start + len(token.form)))
    words = []
    for word, head, characters in answer:
        under = [t for t, span in zip(tokens, spans, strict=True) if set(span).intersection(characters)]
        own = under[0].readings if len(under) == 1 and under[0].form == word.form else ()
        marked = any(token.marked for token in under)
        words.append(ExampleWord(word.form, own or word.readings, None if head is None else head + 1, marked))
    return words


def _as_sentences(
    tokens: list[ExampleWord], place: Place, options: FormatOptions, converter: Converter | None
) -> AnalysedExample:
    """Cut the words into sentences as a stream would be. A text with a tree is one sentence, as in CoNLL-U."""
    cutter, has_tree = WindowCutter(place.file, "", options), any(token.head is not None for token in tokens)
    for number, (form, readings, head, *_) in enumerate(tokens, 1):
        word = Word(form, readings or (Reading(form.lower()),), after=" ", line=place.line, id=number, head=head)
        cutter.add(word, may_end=not has_tree and number < len(tokens))
    cutter.cut(flush=True)
    # An example need not analyse all its words, so only the schemes of other analysers are converted.
    found = list(cases([converter.converted(s, falls_back=False) if converter else s for s in cutter.take()]))
    marked = [position for position, token in enumerate(tokens) if token.marked]
    case = next(case for case in found if case.sentence.words[-1].id > min(marked, default=0))
    own = [tokens[word.id - 1] for word in case.sentence.words]  # the converter may have cut a token into several words
    unanalysed = tuple([position for position, token in enumerate(own) if not token.readings])
    target, end = [position for position, token in enumerate(own) if token.marked], case.sentence.words[-1].id
    target += [len(own) + position - end for position in marked if position >= end]
    return AnalysedExample(found, case, tuple(target), unanalysed)
