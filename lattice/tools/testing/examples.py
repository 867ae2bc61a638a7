"""The examples in the comments of grammars and lexicons, and the rule or entry that each belongs to."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import takewhile
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...caching.memo import Memo
from ...explain.spelling import spelt
from ...grammar.rule import Rule
from ...lexicon.entry import Entry
from ...lexicon.expand import Lexicon
from ...lexicon.patterns.pattern import Pattern
from ...model.sentence import Reading
from ...pack.loading import Loaded
from ...text.documents import Document
from ...text.errors import LatticeError, Place, warn
from ...text.trees import Token
from . import notation

Glossary = Mapping[str, tuple[Reading, ...]]

_COMMENT = re.compile(r"^([^\S\n]*)#([-+=])[^\S\n]+(\S.*?)\s*?$", re.MULTILINE)
_VALUED = re.compile(r"(.*?\S)\s+=\s+(.+)")
_SLIP = re.compile(r"^(?![^\S\n]*#[-+]\s)[^#\n]*(#[-+])(?![-+]).*\[\w[^\]\n]*\]", re.MULTILINE)
# The entries of the files that have examples, by place. The others are not built, and `--watch` builds these once.
_entries: WeakKeyDictionary[Lexicon, dict[str, Entry]] = WeakKeyDictionary()


class PackExample(NamedTuple):
    """A `#+` or `#-` line: a sentence in which a rule should act, or an entry be found, or should not."""

    place: Place
    positive: bool
    text: str
    tokens: list[notation.ExampleWord]
    subject: Rule | Entry | Pattern | None  # None if it stands beside none
    glossary: Glossary
    value: str | None = None  # that a pattern should give

    @property
    def sign(self) -> str:
        """The character that follows its `#`."""
        return "+" if self.positive else "-"

    @property
    def name(self) -> str:
        """The name of its subject, which is the same wherever in the file that stands."""
        if isinstance(self.subject, Rule):
            step = self.subject.step
            return step.title if step.name else spelt(self.subject.node)
        if isinstance(self.subject, Pattern):
            return self.subject.name
        return self.subject.form if self.subject else ""


class _FileExamples(NamedTuple):
    """The examples and the glossary in the comments of one file."""

    examples: list[tuple[PackExample, bool]]  # each with whether it is indented; none has a subject or a glossary yet
    glossary: Glossary


def examples_of(loaded: Loaded) -> list[PackExample]:
    """Return the examples in a pack's files, except those of rules and entries that are switched off."""
    subjects: dict[str, Rule | Entry | Pattern] = {}
    switched_off = [each.rule for each in loaded.grammar.switched_off] if loaded.grammar else []
    for rule in [*loaded.grammar.rules, *switched_off] if loaded.grammar else ():
        subjects.setdefault(rule.step.where, rule)
    documents = _documents(loaded)
    files = {document.name for document in loaded.files.lexicons if _comments(document).examples}
    if (lexicon := loaded.lexicon) and files:
        if lexicon not in _entries:
            _entries[lexicon] = {str(entry.place): entry for entry in lexicon.of_files(files.__contains__)}
        subjects |= _entries[lexicon]
        subjects |= {str(pattern.place): pattern for pattern in lexicon.pattern_set.patterns}
    found = []
    for document in documents:
        beside = [other for other in documents if other.folder == document.folder]
        glossary = _joined([document, *beside])
        lines = document.text.split("\n")
        for slip in _SLIP.finditer(document.text):
            hint = "An example has a line of its own, which starts with `#+ ` or `#- `."
            warn("this looks like an example, but is not run", document.place(Token("", slip[1], slip.start(1))), hint)
        for (place, positive, text, tokens, *_), indented in _comments(document).examples:
            after, before = (_paragraph(lines, place.line, step) for step in (1, -1))
            nearest = [*before, *after] if indented and document in loaded.files.lexicons else [*after, *before]
            places = [str(document.located(Place(document.name, line))) for line in nearest]
            subject = next(filter(None, map(subjects.get, places)), None)
            if subject in switched_off or _is_switched_off(subject, loaded):
                continue
            valued = _VALUED.fullmatch(text) if isinstance(subject, Pattern) else None
            tokens, value = (notation.tokens(valued[1], place), valued[2]) if valued else (tokens, None)
            found.append(PackExample(document.located(place), positive, text, tokens, subject, glossary, value))
    return found


def _is_switched_off(subject: object, loaded: Loaded) -> bool:
    if loaded.lexicon and isinstance(subject, Entry):
        return bool(loaded.lexicon.adaptation.against_entry(subject))
    return bool(loaded.lexicon and isinstance(subject, Pattern) and loaded.lexicon.adaptation.against_pattern(subject))


def lacking(examples: list[PackExample], loaded: Loaded) -> list[tuple[Rule, str]]:
    """Return the rules that do not have both kinds of example, each with the signs that it lacks."""
    present = {(example.subject, example.sign) for example in examples if isinstance(example.subject, Rule)}
    rules = loaded.grammar.rules if loaded.grammar else []
    return [(rule, signs) for rule in rules if (signs := "".join([s for s in "+-" if (rule, s) not in present]))]


def whole_glossary(loaded: Loaded) -> Glossary:
    """Return the analyses in all the `#=` lines of a pack. The last file that has a word gives them."""
    return _joined(_documents(loaded)[::-1])


def _documents(loaded: Loaded) -> list[Document]:
    documents = [*loaded.files.lexicons, *(loaded.grammar.documents if loaded.grammar else ())]
    return list({document.name: document for document in documents}.values())


def _joined(documents: list[Document]) -> Glossary:
    """Return the glossaries of these files as one. The first file that has a word gives its analyses."""
    joined: dict[str, tuple[Reading, ...]] = {}
    for document in reversed(documents):
        joined.update(_comments(document).glossary)
    return joined


def _paragraph(lines: list[str], line: int, step: int) -> Iterator[int]:
    """Yield the numbers of the lines from here to the nearest empty one, going down or up by `step`."""
    return takewhile(lambda n: lines[n - 1].strip(), range(line + step, len(lines) + 1 if step > 0 else 0, step))


def _comments(document: Document) -> _FileExamples:
    try:
        return _parsed[document.name, document.text]
    except LatticeError as error:
        raise LatticeError(error.message, error.place and document.located(error.place), error.hint) from None


def _parse(file: tuple[str, str]) -> _FileExamples:
    document, examples, glossary = Document(*file), [], dict[str, tuple[Reading, ...]]()
    for found in _COMMENT.finditer(document.text):
        indent, sign, text = found.groups()
        place = document.place(Token("", text, found.start(3)))
        if sign == "=":
            for token in notation.glosses(text, place):
                glossary[token.form] = tuple(dict.fromkeys(glossary.get(token.form, ()) + token.readings))
        else:
            examples.append(
                (PackExample(place, sign == "+", text, notation.tokens(text, place), None, {}), bool(indent))
            )
    return _FileExamples(examples, glossary)


_parsed = Memo(_parse, 200)
