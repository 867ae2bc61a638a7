"""A program that uses each public name of this release. `program.out` is what it printed."""

import dataclasses

import lattice
from lattice import LatticeError, Mwe, Reading, Word

pack = lattice.load(lexicons=["lexicon.mwe"], grammars=["grammar.cg3"], weights=["tagging.weights"])
for sentence in pack.run("text.conllu"):
    print(sentence.id, [word.form for word in sentence.words], len(sentence.candidates), len(sentence.graph().edges))
    print([path.weight for path in sentence.paths(2)])
    for mwe in sentence.mwes:
        fields = mwe.lemma, mwe.category, mwe.positions, mwe.forms, mwe.tags, mwe.weight, mwe.reason, mwe.value
        print(*fields, mwe == Mwe(*fields), dataclasses.replace(mwe, weight=1).weight)
    print(sentence.write("conllu", merge=True))

(analysis,) = pack.run_text('"<of>"\n\t"of" ADP\n"<course>"\n\t"course" NOUN\n', format="cg")
print(analysis.words, [mwe.lemma for mwe in analysis.mwes])

words = [Word("lo", [Reading("lo", ["NOUN", "@obj"])], 1), Word("egin", [Reading("egin", ["VERB", "@root"])], -1)]
print([(mwe.lemma, mwe.category, mwe.positions) for mwe in lattice.load("eu").run_words(words).mwes])

for example in pack.examples():
    try:
        example.check()
    except AssertionError:
        print("fails:", example.file, example.line, example.subject, example.positive, example.text)

try:
    lattice.load(grammars=["lexicon.mwe"])
except LatticeError as error:
    print(error.file, error.line)
