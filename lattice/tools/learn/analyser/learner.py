"""The text of a learned `.analyser` file. Each kind of line is learned with the lines before it in force."""

from __future__ import annotations

from collections.abc import Sequence

from ....analysis import analyser_file
from ....analysis.embedded import Embedded
from ....text.documents import Document
from ..file_text import ANALYSER, commented, header, joined
from . import tokens
from .corpus import TaggedSentence, as_the_tagger_sees
from .lemmas import FormCounts
from .weights import clue_lines

_SECTIONS = {
    "abbreviations": "The full stop of an abbreviation belongs to it.",
    "openers": "After an abbreviation, one of these words with a capital starts a new sentence.",
    "doubtful": "The tagger decides whether each of these tokens is one word or several.",
    "clitics": "Clitics are split from their hosts.",
    "exceptions": "These tokens are split in a way of their own, or not at all.",
    "forms": "A frequent form has only the readings of its line.",
    "irregular": "The rules on endings get the lemmas of these forms wrong.",
    "endings": "A form with this tag and ending has a lemma with one of these endings, in these shares of the cases.",
    "lemmas": "A lemma that has been seen is preferred to a new one.",
    "clues": "A word gets the tag for which the weights of its clues, which are log odds, have the highest sum.",
}


def learn_analyser(
    sentences: Sequence[TaggedSentence], written: Sequence[Document], dictionary: str | None, credit: str
) -> str:
    """Return the text of an `.analyser` file that completes the written ones.

    `dictionary` is the code of simplemma's word list for the language, if it has one and no written file names it.
    Where the written files split tokens, no more splits are learned.
    """
    sections = dict.fromkeys(_SECTIONS, list[str]())

    def text() -> str:
        lines = [*header(credit), "", f"VERSION {analyser_file.VERSION}"]
        lines += [f"DICTIONARY {dictionary}"] * bool(dictionary)
        for name, own in sections.items():
            lines += ["", *commented(_SECTIONS[name]), *own] if own else []
        return joined(lines)

    def so_far() -> Embedded:
        return Embedded(analyser_file.parsed([Document(ANALYSER, text()), *written]))

    given = so_far().description
    analyses = {} if given.splits or given.split_regexes else tokens.analyses_of(sentences)
    sections["abbreviations"] = tokens.abbreviation_lines(sentences, given)
    sections["openers"] = tokens.opener_lines(sentences)
    sections["doubtful"] = tokens.doubtful_lines(analyses)
    sections["clitics"] = tokens.clitic_lines(analyses)

    analyser = so_far()
    words = [as_the_tagger_sees(sentence, analyser.description) for sentence in sentences]
    counts = FormCounts([word for sentence in words for word in sentence], analyser.tagger.dictionary)
    sections["endings"], sections["lemmas"] = counts.ending_lines(), counts.lemma_lines()
    sections["forms"] = counts.form_lines(given, so_far().tagger.lemmatiser)
    sections["clues"] = clue_lines(words, so_far().description, analyser.tagger.dictionary)

    analyser = so_far()
    sections["forms"] = counts.form_lines(given, Embedded(analyser.description._replace(forms={})).tagger.lemmatiser)
    sections["irregular"] = counts.irregular_lines(analyser.description, analyser.tagger.lemmatiser)
    analyser = so_far()
    sections["exceptions"] = tokens.exception_lines(analyses, analyser.description, analyser.splitter)
    return text()
