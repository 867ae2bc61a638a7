"""A CoNLL-U sentence taken apart into its rows, so that they can be changed and then numbered anew."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...model.sentence import Sentence
from .cells import TEXT, has_space_after, row_of, set_space_after
from .columns import DEPREL, DEPS, FORM, HEAD, ID, STANDARD, Row, cells_of, columns_of, in_standard_order, split_lines

_LINK = re.compile(r"([0-9]{1,9}(?:\.[0-9]{1,9})?):(.*)")


class TokenRow(NamedTuple):
    """A word as it is written: the row of a range with the positions of its words, or one word's row and position."""

    row: Row
    positions: range


@dataclass
class ConlluTable:
    """The rows of one sentence. Until `renumber`, ID and DEPS have the input's numbers, and a new word has `_`."""

    comments: list[str]
    words: list[Row]
    heads: list[int | None]  # positions, with -1 for the root
    ranges: dict[int, TokenRow] = field(default_factory=dict)  # by the position of the first word
    nodes: dict[int, list[Row]] = field(default_factory=dict)  # empty nodes, by the number of words before them
    newline: str = "\n"

    @classmethod
    def of(cls, sentence: Sentence) -> ConlluTable:
        """Take apart a sentence of CoNLL-U or cupt. A range of which a rule has removed a word is left out."""
        words = sentence.words
        width = len(in_standard_order(columns_of(sentence), sentence.format))
        rows = [row_of(sentence, position, width) for position in range(len(words))]
        table = cls([], rows, sentence.heads())
        if any(word.source.endswith("\r\n") for word in words):
            table.newline = "\r\n"
        places = [position for position, word in enumerate(words) if word.id]
        numbers = [words[position].id for position in places]
        for line in split_lines("\n".join([sentence.before, *[word.after for word in words]])):
            if line.startswith("#"):
                table.comments.append(line.rstrip("\r\n"))
            elif line[:1].isdigit():
                table._add(cells_of(line), numbers, places)
        return table

    def _add(self, row: Row, numbers: list[int], places: list[int]) -> None:
        """Add a range or an empty node. The words that have the input's `numbers` are now at these `places`."""
        first, mark, second = re.split(r"([-.])", row[ID])
        if mark == ".":
            before = bisect_right(numbers, int(first))
            self.nodes.setdefault(places[before - 1] + 1 if before else 0, []).append(row)
            return
        inside = places[bisect_left(numbers, int(first)) : bisect_right(numbers, int(second))]
        if len(inside) == int(second) + 1 - int(first) > 1:
            self.ranges[inside[0]] = TokenRow(row, range(inside[0], inside[-1] + 1))
        elif inside:
            set_space_after(self.words[inside[-1]], has_space_after(row))

    def tokens(self) -> Iterator[TokenRow]:
        """Yield the tokens in order: the ranges, and the words that are in none."""
        position = 0
        while position < len(self.words):
            token = self.ranges.get(position) or TokenRow(self.words[position], range(position, position + 1))
            position = token.positions.stop
            yield token

    def text(self) -> str:
        """Return the text that the tokens spell, as `# text` must have it."""
        return "".join([row[FORM] + " " * has_space_after(row) for row, _ in self.tokens()]).strip()

    def stated_text(self) -> str | None:
        """Return the value of the `# text` comment, or None if there is no such comment."""
        return next((line.partition("=")[2].strip() for line in self.comments if TEXT.match(line)), None)

    def restate_text(self) -> None:
        """Make the `# text` comment say what the tokens spell."""
        self.comments = [f"# text = {self.text()}" if TEXT.match(line) else line for line in self.comments]

    def renumber(self, joined: Mapping[str, str] | None = None) -> None:
        """Number the rows in their order, and make HEAD and DEPS follow.

        `joined` has, for the ID of each word that has become a part of another, the ID of that other word.
        """
        names, has_graph = {"0": "0"}, any(row[DEPS] != "_" for row in self.words)
        for number, (row, head) in enumerate(zip(self.words, self.heads, strict=True), 1):
            names[row[ID]] = row[ID] = str(number)
            # The CG stream writes a word with no head as its own head.
            row[HEAD] = "_" if head is None or head + 1 == number else str(head + 1)
        for host, nodes in self.nodes.items():
            for number, row in enumerate(nodes, 1):
                names[row[ID]] = row[ID] = f"{host}.{number}"
        for row, positions in self.ranges.values():
            row[ID] = f"{positions.start + 1}-{positions.stop}"
        if has_graph or self.nodes:
            self._relink(names | {part: names[whole] for part, whole in (joined or {}).items()}, has_graph)

    def _relink(self, names: Mapping[str, str], has_graph: bool) -> None:
        """Rename the heads in DEPS and sort them. What the root no longer reaches gets its link of the basic tree."""
        rows = {row[ID]: row for row in [*self.words, *[node for nodes in self.nodes.values() for node in nodes]]}
        links: dict[str, set[tuple[str, str]]] = {}
        dependents: dict[str, list[str]] = {}
        for name, row in rows.items():
            given = [(names.get(link[1]), link[2]) for link in map(_LINK.fullmatch, row[DEPS].split("|")) if link]
            links[name] = {(head, relation) for head, relation in given if head and head != name}
            for head, _ in links[name]:
                dependents.setdefault(head, []).append(name)
        reached: set[str] = set()

        def reach(name: str) -> None:
            waiting = [name]
            while waiting:
                if (name := waiting.pop()) not in reached:
                    reached.add(name)
                    waiting += dependents.get(name, ())

        reach("0")
        root = next((row[ID] for row in self.words if row[HEAD] == "0"), None)
        # The root comes first, and then those that have lost every link, since the others may hang on them.
        for name in sorted(rows, key=lambda name: (name != root, bool(links[name]))) if has_graph and root else ():
            head, relation = (rows[name][HEAD], rows[name][DEPREL]) if "." not in name else (str(root), "dep")
            if name not in reached and head != "_":
                links[name].add((head, relation))
                reach(name)
        for name, row in rows.items():
            ordered = sorted(links[name], key=lambda link: ([*map(int, link[0].split("."))], link[1]))
            row[DEPS] = "|".join([f"{head}:{relation}" for head, relation in ordered]) or "_"

    def in_place_of(self, sentence: Sentence) -> Sentence:
        """Return the sentence as if these numbered rows, one for each of its words, had been read from a file."""

        def lines(rows: list[Row]) -> str:
            return "".join(["\t".join(row) + self.newline for row in rows])

        def above(position: int) -> str:
            token = self.ranges.get(position)
            return lines([*self.nodes.get(position, ()), *([token.row] if token else ())])

        words = [word.with_readings(word.readings) for word in sentence.words]
        for position, (word, row) in enumerate(zip(words, self.words, strict=True)):
            word.source, word.given = "\t".join(row) + self.newline, sentence.analyses(position)[:1]
            word.id, word.head = position + 1, None if row[HEAD] == "_" else int(row[HEAD])
            word.after = above(position + 1) if self.nodes or self.ranges else ""
            word.blank = None
        before = ""
        if words:
            words[-1].after += self.newline
            before = "".join([line + self.newline for line in self.comments]) + above(0)
        format = sentence.format if sentence.format in STANDARD else "conllu"
        return replace(sentence, words=words, before=before, format=format, reshaped=False)
