"""Learning how a language cuts its text: abbreviations, the words that open sentences, clitics and contractions."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from ....analysis.analyser_file import escaped
from ....analysis.clitics import CliticSplitter, placed
from ....analysis.description import AnalyserData
from ....analysis.tokens import default_spans
from ....text.normalisation import fold
from ..file_text import listed_lines
from .corpus import TaggedSentence, TaggedWord

_LEAST_HOSTS = 3  # different words that a clitic must be seen on
_RELIABLE = 0.8  # the share of the tokens with its letters that are split, above which a clitic needs no condition
_DOUBTFUL = 0.1  # the share of a token's uses that each analysis needs, for the tagger to choose between them
_LEAST_OPENINGS = 2

Analyses = dict[str, Counter[tuple[TaggedWord, ...]]]
"""For the key of each token, how often it stands for which words. The words have keys for forms, and no lemmas."""


def abbreviation_lines(sentences: Sequence[TaggedSentence], written: AnalyserData) -> list[str]:
    """Return the `ABBREVIATIONS` lines, for the words that end in a full stop more often than not."""
    counts = Counter([fold(token.form) for sentence in sentences for token in sentence])
    found = [
        key
        for key, count in counts.items()
        if re.fullmatch(r"[^\W\d_]{2}[^\W\d_.]*\.", key) and count > counts[key[:-1]]
    ]
    return listed_lines("ABBREVIATIONS", map(escaped, sorted(set(found) - written.abbreviations)))


def opener_lines(sentences: Sequence[TaggedSentence]) -> list[str]:
    """Return the `OPENERS` lines, for the words that start sentences and hardly ever have a capital inside them."""
    firsts, inside = Counter[str](), Counter[tuple[str, bool]]()
    for sentence in sentences:
        forms = [token.form for token in sentence if token.form.isalpha()]
        firsts.update(map(fold, forms[:1]))
        inside.update([(fold(form), form[0].isupper()) for form in forms[1:]])
    found = [
        key
        for key, count in firsts.items()
        if count >= _LEAST_OPENINGS and len(key) > 1 and 4 * inside[key, True] < inside[key, False]
    ]
    return listed_lines("OPENERS", map(escaped, sorted(found)))


def analyses_of(sentences: Iterable[TaggedSentence]) -> Analyses:
    """Return the words of each stretch of the corpus that would be one token, were it not for `SPLIT` lines."""
    analyses: Analyses = defaultdict(Counter)
    for sentence in sentences:
        chunk, starts = "", dict[int, tuple[TaggedWord, ...]]()
        for number, (form, words, is_joined) in enumerate(sentence, 1):
            starts[len(chunk)] = tuple([TaggedWord(fold(word.form), "", word.tag) for word in words])
            chunk += form
            if not is_joined or number == len(sentence):
                for start, end in default_spans(chunk) if len(chunk.split()) == 1 else ():
                    if start in starts and (end in starts or end == len(chunk)):
                        own = sum([each for at, each in starts.items() if start <= at < end], ())
                        analyses[fold(chunk[start:end])][own] += 1
                chunk, starts = "", {}
    return analyses


def doubtful_lines(analyses: Analyses) -> list[str]:
    """Return a `MAYSPLIT` line for each token that is often several words, and often one."""
    lines = []
    for key, uses in sorted(analyses.items()):
        counts = _by_forms(uses)
        least = max(2, _DOUBTFUL * counts.total())
        forms = next((forms for forms, count in counts.most_common() if len(forms) > 1 and count >= least), None)
        if forms and counts[key,] >= least:
            lines.append(f"MAYSPLIT {escaped(key)} : {' '.join(map(escaped, forms))}")
    return lines


def clitic_lines(analyses: Analyses) -> list[str]:
    """Return `SPLIT` lines for the words that are joined to many others, before them or after them."""
    usual = {key: uses.most_common(1)[0][0] for key, uses in analyses.items()}
    before, after, hyphens = Counter[str](), defaultdict[tuple[str, str], Counter[str]](Counter), 0
    for key, words in usual.items():
        tokens = placed(key, [word.form for word in words])
        if len(words) > 1 and tokens[0].end < len(key):  # its words stand in it one after another
            hyphens += "-" in [word.form for word in words]
            before[words[0].form] += len(words[0].form) < len(key) / 2 or not words[0].form[-1].isalpha()
            after[key[tokens[-2].end : tokens[-1].start], words[-1].form][words[0].tag] += 1
    lines, proclitics = [], []
    for clitic, count in before.items():
        if count >= max(_LEAST_HOSTS, _RELIABLE * sum([key.startswith(clitic) for key in usual])):
            proclitics.append(clitic)
    if proclitics:
        lines.append(f'SPLIT "({_either(proclitics)})(.+)"r')
    enclitics = defaultdict[tuple[str, str], list[str]](list)
    for (joint, clitic), hosts in sorted(after.items()):
        if hosts.total() >= _LEAST_HOSTS:
            is_reliable = hosts.total() >= _RELIABLE * sum([key.endswith(joint + clitic) for key in usual])
            tags = " ".join([escaped(tag) for tag, count in sorted(hosts.items()) if tag and count > 1])
            if is_reliable or tags:
                enclitics[joint, "" if is_reliable else f" if {tags}"].append(clitic)
    for (joint, condition), clitics in enclitics.items():
        lines.append(f'SPLIT "(.+?){_either([joint])}({_either(clitics)})"r{condition}')
    if hyphens >= max(_LEAST_HOSTS, sum(["-" in key for key in usual]) / 2):
        lines.append('SPLIT "(.+?)(-)(.+)"r')
    return lines


def exception_lines(analyses: Analyses, description: AnalyserData, splitter: CliticSplitter) -> list[str]:
    """Return a `SPLIT` or `WHOLE` line for each token that the other lines do not cut as the corpus mostly does."""
    whole, lines = [], []
    for key, uses in sorted(analyses.items()):
        forms = _by_forms(uses).most_common(1)[0][0]
        is_free = key not in description.doubtful_splits and not any(map(str.isdigit, key))
        if is_free and forms != tuple([fold(token.form) for token in splitter.words(key)]):
            if len(forms) > 1:
                lines.append(f"SPLIT {escaped(key)} : {' '.join(map(escaped, forms))}")
            elif forms == (key,):
                whole.append(escaped(key))
    return [*lines, *listed_lines("WHOLE", whole)]


def _by_forms(uses: Counter[tuple[TaggedWord, ...]]) -> Counter[tuple[str, ...]]:
    counts = Counter[tuple[str, ...]]()
    for words, count in uses.items():
        counts[tuple([word.form for word in words])] += count
    return counts


def _either(texts: Iterable[str]) -> str:
    """Return a regex for any of these texts, which tries the longest first."""
    return "|".join([re.escape(text).replace("\\-", "-") for text in sorted(texts, key=lambda t: (-len(t), t))])
