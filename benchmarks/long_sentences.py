"""Sentences of any length, made by repeating a phrase or by joining the sentences of a corpus."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import accumulate, chain, cycle, islice, repeat
from typing import NamedTuple

from texts import DATA, as_cg_stream, piped


class Token(NamedTuple):
    """A word of CoNLL-U. Its head counts from 1 within its phrase, and is 0 if the head is outside the phrase."""

    form: str
    lemma: str
    upos: str
    xpos: str
    features: str
    head: int
    relation: str


Phrase = tuple[Token, ...]
Kind = Callable[[int, int], list[Phrase]]  # gives the phrases of a sentence, by its size and its number in a text

ANALYSERS = {
    "en": "eng-cat/eng-cat",
    "es": "spa-cat/spa-cat",
    "eu": "eu-es/eu-es",
    "fr": "fra-cat/fra-cat",
    "pl": "pol-szl/pol-szl",
    "pt": "por-cat/por-cat",
}
# For each language: a fixed phrase, a name, a date and a number. The corpora mark only verbal MWEs.
_NON_VERBAL = {
    "de": ("zum Beispiel", "Anna Schmidt", "3. Mai 2004", "zwei hundert"),
    "en": ("by and large", "Mary Smith", "3 May 2004", "two hundred"),
    "es": ("sin embargo", "Ana García", "3 de mayo de 2004", "dos mil"),
    "eu": ("hala ere", "Miren Agirre", "2004ko maiatzaren 3an", "bi mila"),
    "fr": ("tout de suite", "Marie Dupont", "3 mai 2004", "deux cent"),
    "pl": ("na przykład", "Anna Nowak", "3 maja 2004", "dwa tysiące"),
    "pt": ("de repente", "Ana Silva", "3 de maio de 2004", "dois mil"),
}
_LEAST_USES = 20  # of a category in a corpus


def kinds(language: str, analyse: Callable[[str], str]) -> dict[str, Kind]:
    """Return the kinds of sentence for a language, by name. `analyse` turns plain text into CoNLL-U."""
    sentences, mwes = corpus(language)
    found: dict[str, Kind] = {"corpus": partial(joined_sentences, sentences)}
    for category, uses in sorted(mwes.items()):
        if uses.total() >= _LEAST_USES:
            found[category] = partial(repeated, uses.most_common(1)[0][0])
    for name, text in zip(("fixed phrase", "name", "date", "number"), _NON_VERBAL[language], strict=True):
        found[name] = partial(repeated, phrase_of(_rows(analyse(text))))
    light_verb = mwes["LVC.full"].most_common(1)[0][0]
    found["first word"] = partial(with_one_word_repeated, light_verb, 0)
    found["last word"] = partial(with_one_word_repeated, light_verb, len(light_verb) - 1)
    return found


def joined_sentences(sentences: list[Phrase], size: int, number: int = 0) -> list[Phrase]:
    skipped = bisect_left(list(accumulate(map(len, sentences))), size * number)
    return _filled(islice(cycle(sentences), skipped, None), size)


def repeated(phrase: Phrase, size: int, number: int = 0) -> list[Phrase]:
    return _filled(repeat(phrase), size)


def with_one_word_repeated(phrase: Phrase, index: int, size: int, number: int = 0) -> list[Phrase]:
    """Return the phrase once, and then one of its words again and again."""
    return _filled(chain([phrase], repeat((phrase[index]._replace(head=0),))), size)


def _filled(phrases: Iterable[Phrase], size: int) -> list[Phrase]:
    """Return the first phrases, which have so many words in all. The last one may be cut short."""
    found = []
    for phrase in phrases:
        found.append(tuple([word._replace(head=0) if word.head > size else word for word in phrase[:size]]))
        if (size := size - len(phrase)) <= 0:
            break
    return found


@cache
def corpus(language: str) -> tuple[list[Phrase], dict[str, Counter[Phrase]]]:
    """Return the sentences of a PARSEME training file without their final marks, and its MWEs by category."""
    sentences, mwes = [], dict[str, Counter[Phrase]]()
    for block in (DATA / f"parseme/{language}/train.cupt").read_text("utf-8").split("\n\n"):
        rows = [row for row in _rows(block) if row[1].strip(".!?…")]
        sentences.append(phrase_of(rows))
        labels = [(label.partition(":"), row) for row in rows for label in row[10].split(";")]
        for (number, _, category), _ in labels:
            if category and len(own := [row for label, row in labels if label[0] == number]) > 1:
                mwes.setdefault(category, Counter())[phrase_of(own)] += 1
    return list(filter(None, sentences)), mwes


def _rows(text: str) -> list[list[str]]:
    return [row for line in text.split("\n") if (row := line.split("\t"))[0].isdigit()]


def phrase_of(rows: list[list[str]]) -> Phrase:
    numbers = {row[0]: number for number, row in enumerate(rows, 1)}
    return tuple([Token(row[1], row[2], row[3], row[4], row[5], numbers.get(row[6], 0), row[7]) for row in rows])


def _words(phrases: list[Phrase]) -> list[Token]:
    return list(chain.from_iterable(phrases))


def conllu(words: Iterable[Token], has_tree: bool = True) -> str:
    rows = [[*w[:5], *([str(w.head), w.relation] if has_tree else "__"), "_", "_"] for w in words]
    return "".join(["\t".join([str(number), *row]) + "\n" for number, row in enumerate(rows, 1)]) + "\n"


def _joined(phrases: list[Phrase], is_chain: bool) -> Iterator[Token]:
    """Yield the words of one tree, in which each phrase hangs under the one before it, or else under the first."""
    start = top = 0
    for phrase in phrases:
        root = next((start + number for number, word in enumerate(phrase, 1) if not word.head), top)
        for number, word in enumerate(phrase, start + 1):
            if word.head:
                yield word._replace(head=start + word.head)
            elif top or number != root:
                yield word._replace(head=top or root, relation="conj" if word.relation == "root" else word.relation)
            else:
                yield word._replace(relation="root")
        start, top = start + len(phrase), root if is_chain or not top else top


def _flat(phrases: list[Phrase]) -> str:
    words = list(_joined(phrases, is_chain=False))
    root = next(number for number, word in enumerate(words, 1) if not word.head)
    return conllu([word._replace(head=word.head and root) for word in words])


def _ambiguous(phrases: list[Phrase]) -> str:
    """Return one CG sentence, in which each word has its own reading and one of another part of speech."""
    cohorts = [
        f'"<{w.form}>"\n\t"{w.lemma}" {w.upos} {w.features.strip("_").replace("|", " ")}\n'
        f'\t"{w.lemma}" {"VERB" if w.upos == "NOUN" else "NOUN"}\n'
        for w in _words(phrases)
        if w.form.isalnum()
    ]
    return f"<lattice>\n{''.join(cohorts)}</lattice>\n"


def _apertium(language: str, phrases: list[Phrase]) -> str:
    """Each word is analysed by itself, since the analyser would make one token of *lo egin*."""
    text = "".join([f"{word.form} \0" for word in _words(phrases) if word.form.isalnum()])
    analyser = f"/usr/share/apertium/apertium-{ANALYSERS[language]}.automorf.bin"
    return piped(text, "lt-proc", "-z", "-w", analyser).replace("\0", "")


def _apertium_as_cg(language: str, phrases: list[Phrase]) -> str:
    cohorts = as_cg_stream(_apertium(language, phrases)).split('\n"<')[: len(_words(phrases))]
    return "<lattice>\n" + '\n"<'.join(cohorts) + "\n</lattice>\n"


def inputs(language: str) -> dict[str, Callable[[list[Phrase]], str]]:
    """Return the ways to write the phrases as one sentence, by name."""
    found: dict[str, Callable[[list[Phrase]], str]] = {
        "no tree": lambda phrases: conllu(_words(phrases), has_tree=False),
        "chain": lambda phrases: conllu(_joined(phrases, is_chain=True)),
        "list": lambda phrases: conllu(_joined(phrases, is_chain=False)),
        "flat": _flat,
        "text": lambda phrases: " ".join([word.form for word in _words(phrases)]) + "\n\n",
        "CG": _ambiguous,
    }
    if language in ANALYSERS:
        found |= {"Apertium": partial(_apertium, language), "Apertium as CG": partial(_apertium_as_cg, language)}
    return found
