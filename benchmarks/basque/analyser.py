"""Score the Basque pack on raw text, through the Apertium analyser.

    python benchmarks/basque/analyser.py ../shared/data/parseme/eu/train.cupt

The words of the file's UD part are analysed anew. Parts of speech and lemmas are compared with the treebank's, on
the words that the analyser finds ambiguous and cuts as the treebank does; verbal MWEs are compared by their characters.
"""

from __future__ import annotations

import argparse
import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from derive import ROOT, Sentence, read

import lattice

ANALYSER = "/usr/share/apertium/apertium-eu-es/eu-es.automorf.bin"
# The treebank's parts of speech that agree with each of Apertium's.
AGREES = {
    "NOUN": "n spost",
    "PROPN": "np n",
    "ADJ": "adj",
    "ADV": "adv preadv spost",
    "VERB": "vblex vbsint vbper ADI cnjsub",
    "AUX": "vbsint vbper cnjsub",
    "DET": "det prn",
    "PRON": "prn",
    "NUM": "num",
    "CONJ": "cnjcoo cnjadv cnjloc cnjsub LOT",
}
CITED_AS = {"*edun": "ukan", "*edin": "edin", "*ezan": "ezan"}


def analysed(sentences: list[Sentence]) -> list[str]:
    text = "".join([" ".join([row[1] for row in sentence.rows]) + "\n" for sentence in sentences])
    for command in ["apertium-destxt", "-n"], ["lt-proc", "-w", ANALYSER]:
        text = subprocess.run(command, input=text, capture_output=True, check=True, encoding="utf-8").stdout
    return [line.removeprefix("]").removesuffix("[") for line in text.split("\n")][: len(sentences)]


def characters(text: str, forms: list[str]) -> Iterator[frozenset[int]]:
    """Where each form is in a text that has no spaces."""
    end = 0
    for form in forms:
        start = text.index(form.replace(" ", ""), end)
        end = start + len(form.replace(" ", ""))
        yield frozenset(range(start, end))


def score(pack: lattice.Pack, sentences: list[Sentence], streams: list[str]) -> str:
    count, plain = Counter[str](), lattice.load()
    for sentence, stream in zip(sentences, streams, strict=True):
        text = "".join([row[1] for row in sentence.rows])
        tokens = list(characters(text, [row[1] for row in sentence.rows]))
        rows = dict(zip(tokens, sentence.rows, strict=True))
        analyses = list(pack.run_text(stream, format="apertium"))
        words = [word for analysis in analyses for word in analysis.words]
        places = list(characters(text, [word.form for word in words]))
        given = "".join([a.write("apertium", keep_ambiguous=True) for a in plain.run_text(stream, format="apertium")])
        for word, place in zip(words, places, strict=True):
            if place in rows and given.partition(f"^{word.form}/")[2].partition("$")[0].count("/"):
                reading, (_, _, lemma, pos, *_) = word.readings[0], rows[place]
                count["words"] += 1
                count["pos"] += reading.tags[0] in AGREES.get(pos, "").split()
                count["lemma"] += reading.lemma.lower() == CITED_AS.get(lemma, lemma).lower()
        gold, found = {frozenset[int]().union(*[tokens[i] for i in span]) for span in sentence.gold}, set()
        for analysis in analyses:
            verbal = [mwe for mwe in analysis.mwes if mwe.tags[1] == "VERB"]
            found |= {frozenset[int]().union(*[places[i] for i in mwe.positions]) for mwe in verbal}
            places = places[len(analysis.words) :]
        count.update(gold=len(gold), found=len(found), right=len(gold & found))
    return (
        f"{count['words']} ambiguous words: part of speech {count['pos'] / count['words']:.3f}, "
        f"lemma {count['lemma'] / count['words']:.3f}; MWEs: P {count['right'] / count['found']:.3f}, "
        f"R {count['right'] / count['gold']:.3f}, F {2 * count['right'] / (count['found'] + count['gold']):.3f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path, help="a Basque .cupt file")
    sentences = [sentence for sentence in read(parser.parse_args().corpus) if sentence.complete]
    streams = analysed(sentences)
    print("no rules:", score(lattice.load(lexicons=sorted(ROOT.glob("lexicon/eu/*.mwe"))), sentences, streams))
    print("the pack:", score(lattice.load("eu"), sentences, streams))


if __name__ == "__main__":
    main()
