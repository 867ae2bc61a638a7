"""Expressions typed as dictionaries print them, and the `NOTATION` statements that say how to read their words.

A line such as `to give (sb) a hand` stands for several rows of components, its *variants*. Round brackets, `/` and
punctuation mean the same in every language. All else, from `sb` to the cutting of `darse`, is said by the statements.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain, product
from math import prod
from typing import NamedTuple

from ...caching.memo import Memo
from ...text.documents import Document
from ...text.errors import LatticeError, Place
from ...text.normalisation import plain_regex, plain_spelling
from ...text.regexes import RegexSet, Searcher, searcher
from ...text.trees import Token
from ..entry import Component, fold, unescaped
from ..statements import NotationStatement

PLACEHOLDER_GAP = 5  # the most words that may stand in the place of a placeholder
MOST_VARIANTS = 512  # of one line
PHRASE = re.compile(r"(?:\([^()]*\)|\S)+")  # a word, with any brackets that open in it
_DEEPEST = 4  # times that the pieces of a word are cut again

_LINE = re.compile(r'(?:"(?P<regex>(?:[^"\\]|\\.)*)"r\s*|(?P<words>(?:[^\\]|\\.)*?))=>(?P<results>.*)')
_HINT = 'Write `sb, sth => ...` for some words, or `"(.+r)se"r => $1 ~se` for all of one shape.'
_OPTIONAL = re.compile(r"(?<!\\)\(([^\s()](?:[^()]*[^\s()\\])?)\)")
_PUNCTUATED = re.compile(r"[¿¡]*(.*?[^\\¿¡,;:!?])([,;:!?]*)")
_MARKED = re.compile(r"[\\/(,;:!?¿¡…]|\.\.\.|\.$")
_GROUP = re.compile(r"\$([0-9])")

_Piece = Component | int  # a word, or a free place for so many words
_Choices = list[tuple[_Piece, ...]]
_FREE: dict[str, tuple[_Piece, ...]] = {"...": (PLACEHOLDER_GAP,), "…": (PLACEHOLDER_GAP,)}
_SIGNS = _FREE | {"?": (1,), "()": ()}  # in the results of a `NOTATION` line


class _Rewriting(NamedTuple):
    """A line of a statement, for one of the things on its left."""

    words: tuple[str, ...]  # folded; none if it has a regex
    search: Searcher | None
    is_first: bool  # it holds only at the start of an expression
    is_last: bool
    results: tuple[tuple[str, ...], ...]

    @property
    def cuts(self) -> bool:
        return any(_GROUP.search(piece) and piece != "$0" for result in self.results for piece in result)


class Variant(NamedTuple):
    """One of the rows of components that a line stands for."""

    components: tuple[Component, ...]
    has_placeholder: bool  # before, among or after its components


class Notation:
    """All the `NOTATION` statements of a lexicon. Of the lines that fit, the longest and then the last counts."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._in_runs: set[str] = set()  # the words that some line takes together with their neighbours
        self._lost_in_runs: set[str] = set()  # those of them that it may not leave as they are
        self._listed: dict[str, list[_Rewriting]] = {}  # by their first words
        self._searched: list[_Rewriting] = []
        self._regexes = RegexSet()  # of those, each with the bit of its number
        self._matching = Memo(self._regexes.matching, 1 << 17)
        self._fitting: Memo[str, list[_Rewriting]] = Memo(self._rewritings_of)
        self.placeholders: set[str] = set()  # those that are never words of a text

    def add(self, statement: NotationStatement, document: Document) -> None:
        """Take in a statement. All of them must be added before any line is read."""
        for token in statement.lines:
            self._lines.append(token.text)
            for rewriting in _parsed(token, document):
                if rewriting.search:
                    self._regexes.add(rewriting.search, 1 << len(self._searched))
                    self._searched.append(rewriting)
                    continue
                self._listed.setdefault(rewriting.words[0], []).append(rewriting)
                if len(rewriting.words) > 1:
                    self._in_runs.update(rewriting.words)
                    self._lost_in_runs.update(rewriting.words if rewriting.results != (("$0",),) else ())
                pieces = set(chain(*rewriting.results))
                if len(rewriting.words) == 1 and "..." in pieces and "$0" not in pieces:
                    self.placeholders.add(rewriting.words[0])

    @property
    def key(self) -> str:
        """A text that changes whenever the way in which it reads a line does, for the cache."""
        return "\n".join(self._lines)

    def has_placeholder(self, words: Sequence[str]) -> bool:
        """Return whether one of these words can only be a placeholder, as `sth` can and `something` cannot."""
        return not self.placeholders.isdisjoint([word.strip("()") for word in fold(" ".join(words)).split(" ")])

    def is_implied(self, typed: Sequence[str]) -> bool:
        """Return whether the words of a `.mwe` entry have a placeholder, and none of that language's own marks."""
        return self.has_placeholder(typed) and not re.search(r"[\\/[{]", "".join(typed))

    def is_plain(self, text: str) -> bool:
        """Return whether a line has no variant but its own words."""
        return not (_MARKED.search(text) or any(map(self._fitting.__getitem__, text.split())))

    def variants(self, text: str, place: Place) -> list[Variant]:
        """Return every row of components that a line stands for."""
        rows = [self._choices(words) for words in _wordings(text, place)]
        if sum([prod(map(len, row)) for row in rows]) > MOST_VARIANTS:
            raise _too_many(place)
        found: dict[tuple[Component, ...], bool] = {}
        for pieces in [[*chain(*choice)] for row in rows for choice in product(*row)]:
            components = _components(pieces)
            found[components] = found.get(components, False) or PLACEHOLDER_GAP in pieces
        return [Variant(*each) for each in found.items() if each[0]]

    def leaves_alone(self, word: str) -> bool:
        """Return whether a word is one component, spelt as it is, wherever it stands."""
        if not word.isalpha() or (plain := fold(word)) in self._listed or plain in self._lost_in_runs:
            return False
        return not (self._searched and self._matching[plain])

    def outcomes(self, phrase: str) -> list[tuple[Component, ...]]:
        """Return the rows of components that a part of a line may give, in any place. Its brackets are closed.

        There are at least as many as it has in any one line. An empty one is there if neighbours may take its words.
        There are none at all if its place decides how a regex cuts it, as only the whole line then tells
        whether the lexicon has it as one word.
        """
        found: list[tuple[_Piece, ...]] = []
        wordings = [_wordings(phrase, Place(""), closes) for closes in (True, False)]
        for words in wordings[0] + wordings[1] * (wordings[0] != wordings[1]):
            lines = [line for word in words for line in self._fitting[word]]
            # The pieces that a line cuts from a word may meet one that holds only at the start or at the end.
            is_bound = any(line.is_first or line.is_last or line.cuts for line in lines)
            ends = product((True, False), repeat=2) if is_bound else [(True, True)]
            rows = {tuple(map(tuple, self._choices(words, *each))) for each in ends}
            words = [word for word in words if word != "\0"]
            is_in_run = not self._in_runs.isdisjoint(map(fold, words))
            if (len(rows) > 1 or is_in_run) and any(line.search for line in lines):
                return []
            for row in rows:
                if prod(map(len, row)) > MOST_VARIANTS:
                    raise _too_many(Place(""))
                found += [tuple(chain(*choice)) for choice in product(*row)]
            if is_in_run:
                is_kept = len(words) == 1 and fold(words[0]) not in self._lost_in_runs
                found += [tuple(map(_word, words)), *[()] * (not is_kept)]
                for line in [line for line in lines if len(line.words) > 1 and line.results != (("$0",),)]:
                    found += self._rewritten(line.words, line, (True, True), 0)
        return list(map(_components, found))

    def _choices(self, words: Sequence[str], opens: bool = True, closes: bool = True, depth: int = 0) -> list[_Choices]:
        """Return what may stand for each of these words, or for each run of them that one line rewrites."""
        row, at = list[_Choices](), 0
        while at < len(words):
            word, size = words[at], 1
            for rewriting in self._fitting[word] if depth < _DEEPEST else ():
                stop = at + max(len(rewriting.words), 1)
                ends = opens and at == 0, closes and stop == len(words)
                is_placed = (ends[0] or not rewriting.is_first) and (ends[1] or not rewriting.is_last)
                if is_placed and (rewriting.search or tuple(map(fold, words[at:stop])) == rewriting.words):
                    row.append(self._rewritten(words[at:stop], rewriting, ends, depth))
                    size = stop - at
                    break
            else:
                row.append([_FREE.get(word) or ((1,) if word == "\0" else (_word(word),))])
            at += size
        return row

    def _rewritten(self, words: Sequence[str], line: _Rewriting, ends: tuple[bool, bool], depth: int) -> _Choices:
        whole = plain_spelling(" ".join(words))
        found = line.search(whole) if line.search else None
        groups = [whole, *[group or "" for group in found.groups()]] if found else [whole]
        choices: _Choices = []
        for result in line.results:
            row: list[_Choices] = []
            for number, piece in enumerate(result):
                text = _GROUP.sub(lambda reference: groups[int(reference[1])], piece)
                if piece in _SIGNS:
                    row.append([_SIGNS[piece]])
                elif piece == "$0":
                    row.append([tuple(map(_word, words))])
                elif piece[0] in "~%" or "/" in piece:
                    row.append([(_varying(text),)])
                elif text == piece:
                    row.append([(_word(text),)])
                elif text:  # a piece of the word, which another line may cut further
                    opens, closes = ends[0] and number == 0, ends[1] and number == len(result) - 1
                    row += self._choices([text], opens, closes, depth + 1)
            choices += [tuple(chain(*choice)) for choice in product(*row)][:MOST_VARIANTS]
        return choices

    def _rewritings_of(self, word: str) -> list[_Rewriting]:
        plain = fold(word)
        listed = sorted(self._listed[plain], key=lambda line: len(line.words)) if plain in self._listed else []
        bits = self._matching[plain] if self._searched else 0
        searched = [line for number, line in enumerate(self._searched) if bits >> number & 1] if bits else []
        return (searched + listed)[::-1]


def _parsed(token: Token, document: Document) -> Iterator[_Rewriting]:
    """Yield a rewriting for each of the things on the left of a line of a `NOTATION` statement."""
    found = _LINE.fullmatch(token.text)
    if found is None:
        raise document.error(token, "this line has no `=>`", _HINT)
    results = tuple([tuple(result.split()) for result in re.split(r"(?<!\\)\|", found["results"])])
    if not all(results):
        raise document.error(token, "one of the results of this line is empty", "For no word at all, write `()`.")
    for piece in chain(*results):
        if piece in ("~", "%"):
            raise document.error(token, f"no word follows this `{piece}`", f"For the character, write `\\{piece}`.")
        if "/" in piece and not all(piece.lstrip("~%").split("/")):
            raise document.error(token, f"one of the forms in `{piece}` is empty", "Write them as in `my/your`.")
    groups = 0
    for left in [found["regex"]] if found["regex"] else re.split(r"(?<!\\),", found["words"] or ""):
        left = left.strip()
        is_first, is_last = left.startswith("^"), left.endswith("$") and not left.endswith("\\$")
        left, search = left[is_first : len(left) - is_last], None
        if not left.strip():
            raise document.error(token, "nothing comes before this `=>`", _HINT)
        if found["regex"]:
            searcher(left, False, lambda: document.place(token))  # the brackets below would hide a fault
            search = searcher(f"^(?:{plain_regex(left)})$", True, lambda: document.place(token))
            groups = (search.plain or search.timed()).groups
        words = () if search else tuple([fold(unescaped(word)) for word in left.split()])
        yield _Rewriting(words, search, is_first, is_last, results)
    for reference in _GROUP.finditer(found["results"]):
        if int(reference[1]) > groups:
            hint = "`$0` is the words on the left, and `$1` is what the first pair of brackets matched."
            raise document.error(token, f"this line has no group for `{reference[0]}`", hint)


def _wordings(text: str, place: Place, closes: bool = True) -> list[list[str]]:
    """Return the rows of words that a line has with and without its brackets, and with each of its alternatives."""
    pieces = _OPTIONAL.split(text.replace("...", " ... ").replace("…", " … "))
    if 2 ** (len(pieces) // 2) > MOST_VARIANTS:
        raise _too_many(place)
    rows: list[list[str]] = []
    for kept in product(*[(piece, "") if number % 2 else (piece,) for number, piece in enumerate(pieces)]):
        words = "".join(kept).split()
        choices = [_alternatives(word, closes and number == len(words)) for number, word in enumerate(words, 1)]
        if len(rows) + prod(map(len, choices)) > MOST_VARIANTS:
            raise _too_many(place)
        rows += [[*chain(*choice)] for choice in product(*choices)]
    return rows


def _alternatives(word: str, is_last: bool) -> list[tuple[str, ...]]:
    """Return the spellings of a word such as `at/on`. Punctuation after it is a free place, written as a NUL."""
    found = _PUNCTUATED.fullmatch(word)
    word, mark = (found[1], ("\0",) * bool(found[2] and not is_last)) if found else (word, ())
    halves = re.split(r"(?<!\\)/", word)
    spellings = halves if all(halves) and not any(map(str.isdigit, halves)) else [word]
    if is_last and re.fullmatch(r"[^.]{4,}\.", word) and len(halves) == 1:  # a full stop, or an abbreviation
        spellings = [word, word[:-1]]
    return [(spelling, *mark) for spelling in spellings]


def _too_many(place: Place) -> LatticeError:
    return LatticeError(f"this line has more than {MOST_VARIANTS} variants", place, "Write it as several lines.")


def _word(text: str) -> Component:
    form = plain_spelling(unescaped(text))
    return Component(form, (form,))


def _varying(text: str) -> Component:
    """Return the component for `my/your`, which has either form, or for `%se`, which is any form of `se`."""
    spelling = unescaped(text.lstrip("~%"))
    return Component(spelling.partition("/")[0], (spelling,), varies=True, is_clitic=text[0] == "~")


def _components(pieces: Sequence[_Piece]) -> tuple[Component, ...]:
    """Return the words among some pieces, each with the widest free place before it."""
    components, free = list[Component](), 0
    for piece in pieces:
        if isinstance(piece, int):
            free = max(free, piece) if components else 0
        else:
            components.append(piece._replace(free=free) if free else piece)
            free = 0
    return tuple(components)
