"""Reading `.analyser` files, which have one statement a line. docs/plain-text.md describes the statements."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from typing import NoReturn

from ..caching.disk import code_fingerprint, remembered
from ..text.documents import Document
from ..text.errors import suggestion
from ..text.normalisation import fold, unescaped
from ..text.regexes import searcher
from ..text.trees import Token
from .clues import FORM_VALUES, KINDS
from .description import CONTRACTED, LEARNED, AnalyserData, SourceLine, empty
from .scores import HEAVIEST, packed

VERSION = 1
MOST_TAGS = 2000
MOST_DOUBT = 5.0  # beyond this, the tagger does not weigh a second tag at all

_EXAMPLES = {
    "VERSION": f"VERSION {VERSION}",
    "DICTIONARY": "DICTIONARY en",
    "ABBREVIATIONS": "ABBREVIATIONS Dr. etc.",
    "OPENERS": "OPENERS the she",
    "WHOLE": "WHOLE aujourd'hui",
    "SPLIT": "SPLIT du : de le",
    "MAYSPLIT": "MAYSPLIT des : de les",
    "FORM": "FORM left : leave/VERB left/ADJ",
    "IRREGULAR": "IRREGULAR slew : slay/VERB",
    "LEMMAS": "LEMMAS VERB : give take",
    "ENDING": "ENDING VERB -ied : -y 0.9 -ie 0.1",
    "CLUE": "CLUE next-word the : VERB 1.2 NOUN -0.4",
    "DOUBT": "DOUBT 2.5",
}
_FIELD = re.compile(r"#.*|(?:[^\s\\]|\\.?)+")
_NEEDS_ESCAPE = re.compile(r'[\s\\]|^[#"]|^:$')
_REGEX = re.compile(r'".+"r')
_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,9}\.?[0-9]*|\.[0-9]+)")
_CODE = code_fingerprint("analysis", "text")


def read(documents: Sequence[Document]) -> AnalyserData:
    """Return all that these files say, from the cache if they have been read before."""
    if not documents:
        return empty()
    key = [_CODE, *[text for each in documents for text in (each.name, each.text)]]
    return AnalyserData(*remembered(key, lambda: tuple(parsed(documents))))


def parsed(documents: Sequence[Document]) -> AnalyserData:
    """Return all that these files say, without the cache."""
    reader = _StatementReader()
    for document in sorted(documents, key=lambda document: os.path.basename(document.name) != LEARNED):
        reader.add(document)
    return reader.description


def escaped(text: str) -> str:
    """Return a word as a field of a statement."""
    return _NEEDS_ESCAPE.sub(r"\\\g<0>", text)


class _StatementReader:
    """Adds the statements of one file after another to a description. A later line on a form replaces an earlier."""

    def __init__(self) -> None:
        self.description = empty()
        self._numbers: dict[str, int] = {}  # of the tags
        self._document = Document("", "")
        self._line, self._number, self._offset = "", 0, 0
        self._fields: list[str] = []
        self._statements = {keyword: getattr(self, f"_{keyword.lower()}") for keyword in _EXAMPLES}

    def add(self, document: Document) -> None:
        self._document, self._offset = document, 0
        for self._number, self._line in enumerate(document.text.split("\n"), 1):
            line = self._line.replace("\ufeff", " ")
            fields = _FIELD.findall(line) if "#" in line or "\\" in line else line.split()
            self._fields = fields[:-1] if fields and fields[-1][0] == "#" else fields
            if self._fields:
                if (keyword := fields[0]) not in _EXAMPLES:
                    hint = suggestion(keyword, _EXAMPLES, f"A line starts with one of {', '.join(_EXAMPLES)}.")
                    self._refuse(0, f"`{keyword}` is no statement of an analyser", hint)
                self._statements[keyword]()
            self._offset += len(line) + 1

    def _refuse(self, index: int, message: str, hint: str = "") -> NoReturn:
        field = list(_FIELD.finditer(self._line.replace("\ufeff", " ")))[: len(self._fields)][: index + 1][-1]
        hint = hint or f"Write it as in `{_EXAMPLES[self._fields[0]]}`."
        raise self._document.error(Token("", field[0], self._offset + field.start()), message, hint)

    def _after_colon(self, colon: int) -> range:
        """Check that the field of this number is a colon, and return the numbers of the fields after it."""
        if len(self._fields) <= colon + 1:
            self._refuse(colon, "this line ends too soon")
        if self._fields[colon] != ":":
            self._refuse(colon, f"expected `:`, not `{self._fields[colon]}`")
        return range(colon + 1, len(self._fields))

    def _only_field(self) -> str:
        if len(self._fields) != 2:
            self._refuse(2, f"`{self._fields[0]}` takes one value")
        return self._fields[1]

    def _where(self) -> SourceLine:
        return self._document.name, self._number

    def _key(self, index: int) -> str:
        return fold(unescaped(self._fields[index]))

    def _keys(self) -> list[str]:
        return [self._key(index) for index in range(1, len(self._fields))]

    def _tag(self, index: int, tag: str) -> int:
        """Return the number of a tag, which is new if no line has named the tag yet."""
        if tag not in self._numbers:
            if not all(tag.split("|")):
                self._refuse(index, f"a part of the tag `{tag}` is empty", "Write it as in `VERB|Tense=Past`.")
            if len(self._numbers) == MOST_TAGS:
                self._refuse(index, f"an analyser has at most {MOST_TAGS:,} tags", "Leave out some of their features.")
            self._numbers[tag] = len(self._numbers)
            self.description.tags.append(tag)
        return self._numbers[tag]

    def _weighted(self, colon: int) -> list[tuple[int, str, float]]:
        """Return the field number, the name and the weight of each pair after a colon."""
        fields, pairs = self._fields, []
        for index in self._after_colon(colon)[::2]:
            if index + 1 == len(fields) or not _NUMBER.fullmatch(fields[index + 1]):
                self._refuse(index + 1, f"expected a number after `{fields[index]}`")
            if abs(weight := float(fields[index + 1])) > HEAVIEST:
                self._refuse(index + 1, f"a weight lies within ±{HEAVIEST:,}")
            pairs.append((index, unescaped(fields[index]), weight))
        return pairs

    def _readings(self) -> dict[str, str]:
        """Return the lemma of each tag in `lemma/TAG lemma/TAG`."""
        readings: dict[str, str] = {}
        for index in self._after_colon(2):
            lemma, _, tag = unescaped(self._fields[index]).rpartition("/")
            if not (lemma and tag):
                self._refuse(index, f"expected `lemma/TAG`, not `{self._fields[index]}`")
            if tag == CONTRACTED:
                self._refuse(index, f"the tag `{tag}` is kept for contractions", "Write a `MAYSPLIT` line.")
            if tag in readings:
                self._refuse(index, f"this form has the tag `{tag}` twice", "A form has one lemma for each tag.")
            self._tag(index, tag)
            readings[tag] = lemma
        return readings

    def _regex(self, index: int) -> tuple[str, int]:
        """Check a regular expression, and return it with its number of groups."""
        regex, document = self._fields[index][1:-2], self._document
        place = document.place(Token("", self._fields[index], self._offset + self._line.index(self._fields[index])))
        search = searcher(regex, True, lambda: place)
        return regex, (search.plain or search.timed()).groups

    def _version(self) -> None:
        if not re.fullmatch("0{0,8}[1-9][0-9]{0,8}", self._only_field()):
            self._refuse(1, "expected a number from 1")
        if int(self._fields[1]) > VERSION:
            self._refuse(1, f"this file is newer than this program, which reads version {VERSION}", "Upgrade lattice.")

    def _dictionary(self) -> None:
        self.description.dictionary.append((self._only_field(), self._where()))

    def _doubt(self) -> None:
        if not _NUMBER.fullmatch(self._only_field()) or not 0 <= float(self._fields[1]) <= MOST_DOUBT:
            self._refuse(1, f"expected a number from 0 to {MOST_DOUBT:g}")
        self.description.doubts.append(float(self._fields[1]))

    def _abbreviations(self) -> None:
        for index, field in list(enumerate(self._fields))[1:]:
            if _REGEX.fullmatch(field):
                self.description.abbreviation_regexes.append((self._regex(index)[0], self._where()))
            elif field.endswith(".") and field != ".":
                self.description.abbreviations.add(self._key(index))
            else:
                self._refuse(index, f"the abbreviation `{field}` does not end in a full stop")

    def _openers(self) -> None:
        self.description.openers.update(self._keys())

    def _whole(self) -> None:
        self.description.whole.update(self._keys())

    def _split(self) -> None:
        if len(self._fields) > 1 and _REGEX.fullmatch(self._fields[1]):
            self._split_regex()
        else:
            self._split_token(self.description.splits, self.description.doubtful_splits)

    def _refuse_regex(self) -> None:
        if len(self._fields) > 1 and _REGEX.fullmatch(self._fields[1]):
            self._refuse(1, f"`{self._fields[0]}` takes no regular expression")

    def _maysplit(self) -> None:
        self._refuse_regex()
        self._split_token(self.description.doubtful_splits, self.description.splits)
        self._tag(0, CONTRACTED)

    def _split_token(self, table: dict[str, tuple[str, ...]], other: dict[str, tuple[str, ...]]) -> None:
        words = tuple(map(self._key, self._after_colon(2)))
        if len(words) < 2:
            self._refuse(3, "a token is split into two words or more")
        table[self._key(1)] = words
        other.pop(self._key(1), None)
        self.description.whole.discard(self._key(1))

    def _split_regex(self) -> None:
        fields, (regex, groups) = self._fields, self._regex(1)
        condition = fields.index("if") if "if" in fields else len(fields)
        templates = fields[3:condition] if condition > 2 and self._after_colon(2) else []
        if condition == len(fields) - 1:
            self._refuse(condition, "expected a tag after `if`", 'Write it as in `SPLIT "(.+r)(se)"r if VERB`.')
        for index, template in enumerate(templates, 3):
            if any(not 1 <= int(number) <= groups for number in re.findall(r"\$([0-9])", template)):
                self._refuse(index, f"the regular expression has no such group; it has {groups}", "Count from `$1`.")
        if (len(templates) or groups) < 2:
            hint = 'Put each word in brackets, as in `SPLIT "(.+)(n\'t)"r`.'
            self._refuse(1, "a token is split into two words or more", hint)
        tags = tuple(map(unescaped, fields[condition + 1 :]))
        self.description.split_regexes.append((regex, tuple(map(unescaped, templates)), tags, self._where()))

    def _form(self) -> None:
        self._refuse_regex()
        self.description.forms[self._key(1)] = self._readings()

    def _irregular(self) -> None:
        readings = self._readings()
        if _REGEX.fullmatch(self._fields[1]):
            self.description.irregular_regexes.append((self._regex(1)[0], readings, self._where()))
        else:
            self.description.irregular.setdefault(self._key(1), {}).update(readings)

    def _lemmas(self) -> None:
        lemmas = list(map(self._key, self._after_colon(2)))
        self.description.lemmas.setdefault(unescaped(self._fields[1]), set()).update(lemmas)

    def _ending(self) -> None:
        pairs = self._weighted(3)
        for index in [2, *[index for index, _, _ in pairs]]:
            if not self._fields[index].startswith("-"):
                self._refuse(index, f"an ending starts with a hyphen, as in `-{self._fields[index]}`")
        for index, _, share in pairs:
            if share < 0:
                self._refuse(index + 1, "a share is not negative")
        table = self.description.endings.setdefault(unescaped(self._fields[1]), {})
        table[self._key(2)[1:]] = {fold(ending[1:]): share for _, ending, share in pairs}

    def _clue(self) -> None:
        kind = self._fields[1] if len(self._fields) > 1 else ""
        if kind not in KINDS:
            self._refuse(1, f"`{kind}` is no kind of clue", suggestion(kind, KINDS, f"They are {', '.join(KINDS)}."))
        colon = 2 + KINDS[kind]
        weights = sum([packed(self._tag(index, tag), weight) for index, tag, weight in self._weighted(colon)])
        values = list(map(unescaped, self._fields[2:colon]))
        if kind in FORM_VALUES:
            values[FORM_VALUES[kind]] = fold(values[FORM_VALUES[kind]])
        self.description.clues[" ".join([kind, *values])] = weights
