"""`lattice learn`."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..analysis.dictionary import word_list
from ..explain.spelling import counted, listed
from ..formats.destination import print_lines
from ..model.sentence import Sentence
from ..pack.documents import with_included
from ..pack.files import Files
from ..pack.loading import analyser_of, load_files
from ..pack.paths import is_shared
from ..pipeline import Pipeline, among, category_names
from ..text.documents import Document
from ..text.errors import LatticeError, Place, warn
from ..text.sources import Source
from .options import (
    agreement,
    check_one_pipe,
    corpora,
    describe_analyses,
    describe_comparison,
    describe_pack,
    pack_files,
    paired,
)

if TYPE_CHECKING:
    from ..tools.learn.corpus import Example

SUMMARY = "write a pack from an annotated corpus, or improve one"
EXAMPLES = """examples:
  lattice learn train.cupt --dev dev.cupt -o my-pack
  lattice learn train.parsemetsv --analyses train.conllu -o my-pack
  lattice learn train.cupt --pack written -o completed
  lattice learn train.cupt --pack written --refit -o refitted
  lattice learn train.cupt --pack written --suggest > suggestions.cg3
  lattice learn uses.tsv --lang en --name idioms -o with-senses
  lattice learn tagged.conllu --tagging --analysed tagged.apertium -o tagger
  lattice learn it_isdt-ud-train.conllu --plain-text --dictionary it -o italian"""
_RULES, _SENSE_RULES, _SUGGESTIONS = 120, 150, 10


def describe(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("train", nargs="+", metavar="TRAIN", help="cupt, parsemetsv or CoNLL-U with its MWEs marked, or labelled uses")
    add("--dev", metavar="DEV", help="more of it, which only sets how readily MWEs are kept")
    add("-o", "--output", metavar="DIR", help="the folder of the new pack, for `--pack DIR`")
    describe_analyses(parser, "CoNLL-U with the lemmas, tags and trees of a corpus; one for each TRAIN, then for DEV")
    add(
        "--rules",
        type=int,
        metavar="N",
        help=f"the most rules on context (default: {_RULES}, or {_SUGGESTIONS} suggestions)",
    )
    add("--credit", metavar="TEXT", help="the corpus's name, authors and licence, for the headers")
    add("--categories", metavar="A,B", help="learn only these categories of MWE, and leave the others as they are")
    add("--name", metavar="NAME", help="write learned-NAME.mwe and .cg3, and keep the pack's other learned files")
    add("--keep-weights", action="store_true", help="leave the numbers of the given pack's WEIGHT rules as they are")
    mode = parser.add_mutually_exclusive_group().add_argument
    mode("--refit", action="store_true", help="only fit the numbers of the given pack's WEIGHT rules")
    mode("--suggest", action="store_true", help="only print rules that would mend the given pack's errors")
    mode("--tagging", action="store_true", help="only learn weights of readings and transitions, from tagged text")
    mode("--plain-text", action="store_true", help="only learn an analyser of plain text, from tagged text")
    add("--dictionary", metavar="CODE", help="the language of simplemma's word list, for that analyser")
    add(
        "--analysed", "--analyzed", action="append", default=[], metavar="FILE", help="an analyser's output for a TRAIN"
    )
    describe_comparison(parser)
    describe_pack(parser)


def execute(options: argparse.Namespace) -> None:
    _check(options)
    try:
        from ..pack import copies as pack_copies
        from ..tools.learn import revision
        from ..tools.learn.uses import has_uses
    except ModuleNotFoundError as error:
        hint = "Install the extra: `pip install 'mwe-lattice[learn]'`."
        raise LatticeError(f"learning needs `{error.name}`", hint=hint) from None
    files = pack_files(options, needed=options.refit or options.suggest)
    files = files._replace(own=frozenset())  # all join the new pack
    if options.suggest:
        lines = list(revision.suggest(files, _examples(files, options)[0], options.rules or _SUGGESTIONS))
        print_lines(lines)
        print("" if lines else "No rule would mend more than it breaks.\n", end="", file=sys.stderr)
    elif options.refit:
        changed, changes = revision.refit(files, _examples(files, options)[0])
        if not changes:
            raise LatticeError("no WEIGHT rule of this pack acts on an MWE of the corpus")
        pack_copies.write(options.output, pack_copies.copies(files, changed, nested=False))
        print(*changes, sep="\n", file=sys.stderr)
    elif options.tagging:
        _learn_tagging(files, options)
    elif options.plain_text:
        _learn_plain_text(files, options)
    elif any(map(has_uses, options.train)):
        _learn_senses(files, options)
    else:
        _learn(files, options)


def _check(options: argparse.Namespace) -> None:
    check_one_pipe([*options.train, *options.analysed, *options.analyses])
    if options.suggest and options.output:
        raise LatticeError("`--suggest` prints its rules, and takes no `-o`")
    if not (options.suggest or options.output):
        raise LatticeError("name the new pack's folder with `-o`")
    if (options.refit or options.suggest) and (options.dev or options.keep_weights or options.credit):
        raise LatticeError("`--dev`, `--keep-weights` and `--credit` do not go with `--refit` or `--suggest`")
    if options.name is not None and not re.fullmatch(r"\w[\w-]*", options.name):
        raise LatticeError("`--name` takes one word of letters, figures and hyphens")
    if (options.name or options.categories) and any(
        [options.refit, options.suggest, options.tagging, options.plain_text]
    ):
        raise LatticeError(
            "`--name` and `--categories` do not go with `--refit`, `--suggest`, `--tagging` or `--plain-text`"
        )
    if options.rules is not None and options.rules < 0:
        raise LatticeError("`--rules` takes a number from 0")
    if (options.tagging or options.plain_text) and (options.dev or options.keep_weights or options.rules is not None):
        mode = "--tagging" if options.tagging else "--plain-text"
        raise LatticeError(f"`--dev`, `--keep-weights` and `--rules` do not go with `{mode}`")
    if options.dictionary is not None:
        if options.refit or options.suggest or options.tagging:
            raise LatticeError("`--dictionary` does not go with `--refit`, `--suggest` or `--tagging`")
        word_list(options.dictionary)
    if (options.analysed or options.compare) and not options.tagging:
        raise LatticeError("`--analysed` and `--compare` go with `--tagging`")
    if options.analysed and len(options.analysed) != len(options.train):
        raise LatticeError("give `--analysed` once for each TRAIN, in the same order")


def _credit(options: argparse.Namespace) -> str:
    names = listed([os.path.basename(path) for path in options.train])
    return " ".join((options.credit or f"{names}, whose licence also covers this file.").split())


def _written(documents: Sequence[Document], name: str | None = None) -> list[Document]:
    """Return these files without those that are learned anew. Each `--name` has learned files of its own."""
    from ..tools.learn.base import is_learned

    def is_replaced(document: Document) -> bool:
        found = re.match(r"learned-([\w-]+)\.", os.path.basename(document.name))
        return is_learned(document) and (found[1] if found else None) == name

    for document in filter(is_replaced, documents):
        warn(
            f"{document.name} will be learned anew", hint="To keep an edited one, delete the first line of its header."
        )
    return [document for document in documents if not is_replaced(document)]


def _learn_tagging(files: Files, options: argparse.Namespace) -> None:
    from ..pack import copies as pack_copies
    from ..tools.learn.base import WEIGHTS
    from ..tools.learn.learner import learn_tagging
    from ..tools.learn.tagging import own_text
    from ..tools.testing.tagging import text_of

    copies = pack_copies.copies(files := files._replace(weights=tuple(_written(files.weights))), {}, nested=True)
    pack_copies.check_folder(options.output, [WEIGHTS, *copies])
    loaded, tagged = load_files(files), corpora(options.train, options)
    pipeline, analysed = (
        Pipeline(loaded.lexicon, loaded.grammar),
        [Source.open(x, options.encoding) for x in options.analysed],
    )
    text = text_of(zip(tagged, analysed, strict=True), pipeline) if analysed else own_text(pipeline.read(tagged, None))
    weights = learn_tagging(loaded, text, agreement(options, loaded, text.tokens), _credit(options))
    pack_copies.write(options.output, copies | {WEIGHTS: weights})
    size = sum([line[:1].isupper() for line in weights.split("\n")]) - 1
    if not size:
        warn("the text is too short to give any weight")
    print(f"{options.output}: {counted(size, 'weight')}, from {counted(len(text.tokens), 'token')}", file=sys.stderr)


def _learn_plain_text(files: Files, options: argparse.Namespace) -> None:
    from ..pack import copies as pack_copies
    from ..tools.learn.base import ANALYSER

    copies = pack_copies.copies(files := files._replace(analysers=tuple(_written(files.analysers))), {}, nested=True)
    pack_copies.check_folder(options.output, [ANALYSER, *copies])
    sentences = list(Pipeline(None, None).read(corpora(options.train, options), None))
    if not (texts := _analyser(files, sentences, options)):
        hint = "An analyser is learned from text whose words have lemmas and parts of speech, such as a UD treebank."
        raise LatticeError("there is no tagged word here", Place(", ".join(options.train)), hint)
    pack_copies.write(options.output, copies | texts)
    size = sum([len(sentence.words) for sentence in sentences])
    print(f"{options.output}: an analyser of plain text, from {counted(size, 'word')}", file=sys.stderr)


def _analyser(files: Files, sentences: Sequence[Sentence], options: argparse.Namespace) -> dict[str, str]:
    """Return the learned `.analyser` file by its name, or nothing if these sentences have no tags."""
    from ..tools.learn.analyser.corpus import tagged_sentences
    from ..tools.learn.analyser.learner import learn_analyser
    from ..tools.learn.base import ANALYSER

    tagged = tagged_sentences(sentences)
    if not any(word.tag for sentence in tagged for token in sentence for word in token.words):
        return {}
    return {ANALYSER: learn_analyser(tagged, files.analysers, options.dictionary, _credit(options))}


def _without_learned(files: Files, options: argparse.Namespace) -> Files:
    lexicons, grammars = (_written(documents, options.name) for documents in (files.lexicons, files.grammars))
    return files._replace(lexicons=lexicons, grammars=grammars)


def _learn_senses(files: Files, options: argparse.Namespace) -> None:
    from ..pack import copies as pack_copies
    from ..tools.learn.base import Base, file_names
    from ..tools.learn.senses import learn_senses
    from ..tools.learn.uses import read_uses

    if options.categories or options.analyses:
        raise LatticeError("`--categories` and `--analyses` do not go with labelled uses")
    options.name = options.name or "idioms"
    files = _without_learned(files, options)
    copies = pack_copies.copies(files, {}, nested=True)
    pack_copies.check_folder(options.output, [*file_names(options.name), *copies])
    train, dev = read_uses(options.train, options.dev, options.encoding, load_files(files._replace(grammars=[])))
    rules = _SENSE_RULES if options.rules is None else options.rules
    with pack_copies.as_loaded(copies) as copied:
        learned = learn_senses(Base(copied, train, options.name), train, dev, rules, _credit(options))
    pack_copies.write(options.output, copies | learned.texts)
    made = f"{counted(learned.entries, 'entry', 'entries')} and {counted(learned.rules, 'rule')}"
    print(f"{options.output}: {made}, from {counted(len(train), 'labelled use')}", file=sys.stderr)


def _learn(files: Files, options: argparse.Namespace) -> None:
    from ..pack import copies as pack_copies
    from ..tools.learn import revision
    from ..tools.learn.base import ANALYSER, TAGSET, Base, file_names
    from ..tools.learn.learner import learn
    from ..tools.learn.tagset import tagset_text

    files = _without_learned(files, options)
    tagsets = _written([document for document in files.tagsets if not is_shared(document)])
    files = files._replace(tagsets=tuple(with_included(tagsets, files.encoding)[0]))
    # The given pack's analyser may come from far more text than this corpus, so it stays unless another is asked for.
    needs_analyser = options.dictionary is not None or not analyser_of(files).has_tags
    files = files._replace(analysers=tuple(_written(files.analysers))) if needs_analyser else files
    documents = pack_copies.arranged(files, nested=True)
    names = [*file_names(options.name), TAGSET, *[ANALYSER] * needs_analyser]
    pack_copies.check_folder(options.output, [*names, *documents])
    train, dev = _examples(files, options)
    changed, changes = ({}, []) if options.keep_weights else revision.refit(files, train)
    rules = _RULES if options.rules is None else options.rules
    copies = pack_copies.texts_of(documents, changed)
    wanted = among(named) if (named := category_names(options.categories)) else None
    with pack_copies.as_loaded(copies) as copied:
        learned = learn(Base(copied, train, options.name, wanted), train, dev, rules, _credit(options))
    sentences = [example.sentence for example in train]
    analyser = _analyser(files, sentences, options) if needs_analyser else {}
    tagset = {TAGSET: tagset_text(sentences, files.tagsets, _credit(options))}
    pack_copies.write(options.output, copies | learned.texts | analyser | tagset)
    mwes = sum([len(example.gold) for example in train])
    refitted = f", {counted(len(changes), 'weight')} refitted" if changes else ""
    made = f"{counted(learned.entries, 'entry', 'entries')} and {counted(learned.rules, 'rule')}{refitted}"
    print(
        f"{options.output}: {made}, from {counted(mwes, 'MWE')} in {counted(len(train), 'different sentence')}",
        file=sys.stderr,
    )


def _examples(files: Files, options: argparse.Namespace) -> tuple[list[Example], list[Example]]:
    """Those to learn from, and those to calibrate on. A DEV that is also a TRAIN is read once."""
    from ..score.labels import read_labelled
    from ..tools.learn.corpus import examples, held_out
    from ..tools.learn.tagset import converted

    twin = next(
        (path for path in options.train if options.dev and os.path.realpath(path) == os.path.realpath(options.dev)),
        None,
    )
    paths = [*options.train, *[options.dev] * bool(options.dev and not twin)]
    corpora = [
        converted(read_labelled(path, options.encoding, analyses), files)
        for path, analyses in paired(paths, options.analyses)
    ]
    train = examples(
        [labelled for corpus in corpora[: len(options.train)] for labelled in corpus], ", ".join(options.train)
    )
    if twin or not options.dev:
        return train, [example for example in train if example.sentence.file == twin]
    return train, held_out(corpora[-1], options.dev)
