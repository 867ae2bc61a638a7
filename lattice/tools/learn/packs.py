"""Each way of learning, from the files of a corpus to the folder of a new pack.

Each function takes the files of the pack to build on, and those that learn something return a summary in words.
"""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...batch.inputs import open_corpora, paired
from ...grammar.reading.entry_names import LEARNED_MARK
from ...model.sentence import Sentence
from ...pack import copies
from ...pack.documents import with_included
from ...pack.files import Files
from ...pack.loading import analyser_of, load_files
from ...pack.paths import is_shared
from ...pipeline import Pipeline, among, category_names
from ...score.agreement import agreement_on
from ...score.labels import read_labelled
from ...text.documents import Document
from ...text.errors import LatticeError, Place, warn
from ...text.wording import counted, listed
from ..testing.tagging import text_of
from . import revision
from .analyser.corpus import tagged_sentences
from .analyser.learner import learn_analyser
from .base_pack import BasePack
from .corpus import WHOLE, TrainingExample, converted, examples
from .file_text import ANALYSER, TAGSET, WEIGHTS, file_names
from .from_mwes import learn
from .from_uses import learn_senses
from .labelled_uses import read_uses
from .tagging.weights import learn_tagging, own_text
from .tagset import tagset_text


class LearningTask(NamedTuple):
    """What to learn from, and where the pack goes. The fields are the options of `lattice learn` with these names."""

    train: Sequence[str]
    output: str
    dev: str | None = None
    analyses: Sequence[str] = ()
    encoding: str | None = None
    credit: str | None = None
    categories: str | None = None
    name: str | None = None
    keep_weights: bool = False
    dictionary: str | None = None


def learn_pack(files: Files, task: LearningTask, most_rules: int) -> str:
    """Learn entries, rules and a tagset from a corpus with MWEs, and an analyser if the pack has none."""
    files = _without_learned(files, task.name)
    tagsets = _kept([document for document in files.tagsets if not is_shared(document)])
    files = files._replace(tagsets=tuple(with_included(tagsets, files.encoding)[0]))
    # The given pack's analyser may come from far more text than this corpus, so it stays unless another is asked for.
    needs_analyser = task.dictionary is not None or not analyser_of(files).has_tags
    files = files._replace(analysers=tuple(_kept(files.analysers))) if needs_analyser else files
    documents = copies.arranged(files, nested=True)
    copies.check_folder(task.output, [*file_names(task.name), TAGSET, *[ANALYSER] * needs_analyser, *documents])
    train, dev = _examples(files, task)
    changed, changes = ({}, []) if task.keep_weights else revision.refit(files, train)
    texts = copies.texts_of(documents, changed)
    wanted = among(named) if (named := category_names(task.categories)) else None
    with copies.as_loaded(texts) as copied:
        learned = learn(BasePack(copied, train, task.name, wanted), train, dev, most_rules, _credit(task))
    sentences = [example.sentence for example in train]
    analyser = _analyser(files, sentences, task) if needs_analyser else {}
    tagset = {TAGSET: tagset_text(sentences, files.tagsets, _credit(task))}
    copies.write(task.output, texts | learned.texts | analyser | tagset)
    mwes = sum([len(example.gold) for example in train])
    refitted = f", {counted(len(changes), 'weight')} refitted" if changes else ""
    return f"{learned.summary}{refitted}, from {counted(mwes, 'MWE')} in {counted(len(train), 'different sentence')}"


def learn_senses_pack(files: Files, task: LearningTask, most_rules: int) -> str:
    """Learn entries, and rules that tell their idiomatic uses from literal ones, from tables of labelled uses."""
    if task.categories or task.analyses:
        raise LatticeError("`--categories` and `--analyses` do not go with labelled uses")
    name = task.name or "idioms"
    files = _without_learned(files, name)
    texts = _texts_to_copy(files, task, *file_names(name))
    train, dev = read_uses(task.train, task.dev, task.encoding, load_files(files._replace(grammars=[])))
    with copies.as_loaded(texts) as copied:
        learned = learn_senses(BasePack(copied, train, name), train, dev, most_rules, _credit(task))
    copies.write(task.output, texts | learned.texts)
    return f"{learned.summary}, from {counted(len(train), 'labelled use')}"


def learn_tagging_pack(files: Files, task: LearningTask, analysed: Sequence[str], compare: str | None) -> str:
    """Learn the weights of readings and transitions. `analysed` may name an analyser's output for each corpus."""
    files = files._replace(weights=tuple(_kept(files.weights)))
    texts = _texts_to_copy(files, task, WEIGHTS)
    loaded, tagged = load_files(files), open_corpora(task.train, task.analyses, task.encoding)
    pipeline, outputs = Pipeline(loaded.lexicon, loaded.grammar), open_corpora(analysed, (), task.encoding)
    text = text_of(zip(tagged, outputs, strict=True), pipeline) if outputs else own_text(pipeline.read(tagged, None))
    agreement = agreement_on(compare, loaded.lexicon.tagset if loaded.lexicon else None, text.tokens)
    weights = learn_tagging(loaded, text, agreement, _credit(task))
    copies.write(task.output, texts | {WEIGHTS: weights})
    size = sum([line[:1].isupper() for line in weights.split("\n")]) - 1
    if not size:
        warn("the text is too short to give any weight")
    return f"{counted(size, 'weight')}, from {counted(len(text.tokens), 'token')}"


def learn_plain_text_pack(files: Files, task: LearningTask) -> str:
    """Learn an analyser of plain text from a tagged corpus."""
    files = files._replace(analysers=tuple(_kept(files.analysers)))
    texts = _texts_to_copy(files, task, ANALYSER)
    sentences = list(Pipeline(None, None).read(open_corpora(task.train, task.analyses, task.encoding), None))
    if not (analyser := _analyser(files, sentences, task)):
        hint = "An analyser is learned from text whose words have lemmas and parts of speech, such as a UD treebank."
        raise LatticeError("there is no tagged word here", Place(", ".join(task.train)), hint)
    copies.write(task.output, texts | analyser)
    return f"an analyser of plain text, from {counted(sum([len(each.words) for each in sentences]), 'word')}"


def refit_pack(files: Files, task: LearningTask) -> list[str]:
    """Copy the pack with the numbers of its WEIGHT rules fitted to the corpus, and return a line for each change."""
    changed, changes = revision.refit(files, _examples(files, task)[0])
    if not changes:
        raise LatticeError("no WEIGHT rule of this pack acts on an MWE of the corpus")
    copies.write(task.output, copies.texts_of(copies.arranged(files, nested=False), changed))
    return changes


def suggestions(files: Files, task: LearningTask, most_rules: int) -> list[str]:
    """Return the lines of a grammar whose rules would mend the pack's errors on the corpus. Nothing is written."""
    return revision.suggest(files, _examples(files, task)[0], most_rules)


def _credit(task: LearningTask) -> str:
    names = listed([os.path.basename(path) for path in task.train])
    return " ".join((task.credit or f"{names}, whose licence also covers this file.").split())


def _kept(documents: Sequence[Document], name: str | None = None) -> list[Document]:
    """Return these files without those that are learned anew. Each `--name` has learned files of its own."""
    kept = []
    for document in documents:
        found = re.match(r"learned-([\w-]+)\.", os.path.basename(document.name))
        if document.text.startswith(LEARNED_MARK) and (found[1] if found else None) == name:
            hint = "To keep an edited one, delete the first line of its header."
            warn(f"{document.name} will be learned anew", hint=hint)
        else:
            kept.append(document)
    return kept


def _without_learned(files: Files, name: str | None) -> Files:
    return files._replace(lexicons=_kept(files.lexicons, name), grammars=_kept(files.grammars, name))


def _texts_to_copy(files: Files, task: LearningTask, *new_names: str) -> dict[str, str]:
    """Return the given pack's texts by their new names, once the folder is known to take them and the new files."""
    texts = copies.texts_of(copies.arranged(files, nested=True), {})
    copies.check_folder(task.output, [*new_names, *texts])
    return texts


def _analyser(files: Files, sentences: Sequence[Sentence], task: LearningTask) -> dict[str, str]:
    """Return the learned `.analyser` file by its name, or nothing if these sentences have no tags."""
    tagged = tagged_sentences(sentences)
    if not any(word.tag for sentence in tagged for token in sentence for word in token.words):
        return {}
    return {ANALYSER: learn_analyser(tagged, files.analysers, task.dictionary, _credit(task))}


def _examples(files: Files, task: LearningTask) -> tuple[list[TrainingExample], list[TrainingExample]]:
    """Return the examples to learn from, and those to calibrate on. A DEV that is also a TRAIN is read once."""
    dev = task.dev and os.path.realpath(task.dev)
    same = next((path for path in task.train if os.path.realpath(path) == dev), None)
    paths = [*task.train, task.dev] if task.dev and not same else task.train
    corpora = [converted(read_labelled(path, task.encoding, own), files) for path, own in paired(paths, task.analyses)]
    train = examples([labelled for corpus in corpora[: len(task.train)] for labelled in corpus], ", ".join(task.train))
    if same or not task.dev:
        return train, [example for example in train if example.sentence.file == same]
    return train, [replace(example, fold=WHOLE) for example in examples(corpora[-1], task.dev)]
