"""The paradigms of lexicons, from `PARADIGM` statements and included graphs, and how an entry comes by one."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

from ...inflection.grf import read_grf
from ...inflection.lines import cut
from ...inflection.notation import ParadigmStatement
from ...inflection.notation import paradigm as written_paradigm
from ...inflection.paradigm import DEEPEST, Paradigm
from ...text.documents import Document, Log
from ...text.errors import LatticeError, Place, UndefinedError, suggestion
from ...text.sources import Source
from ...text.trees import Token
from ..building.components import Wording
from ..entry import Entry, Inflection, Path, Unit, unescaped


class LexiconParadigms:
    """The paradigms that lexicons define. `paths` has those of each, by its name and its file."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self.paths: dict[str, dict[Document, tuple[Path, ...]]] = {}
        self._faulty: set[str] = set()

    def add(self, statement: ParadigmStatement, document: Document) -> None:
        """Take in a `PARADIGM` statement, or raise its error."""
        name = statement.name
        self._faulty.add(name.text)
        if document in self.paths.get(name.text, ()):
            raise document.error(name, f"the paradigm `{name.text}` is already defined in this file")
        self._define(written_paradigm(statement, document), document)

    def add_damaged(self, text: str) -> bool:
        """Return whether a statement that does not parse is a paradigm. Its name then counts as defined."""
        opening = re.match(r"(?i)\s*PARADIGM\s+([^\s:]+)", text)
        self._faulty.update(opening.groups() if opening else ())
        return bool(opening)

    def add_graphs(self, documents: Sequence[Document]) -> None:
        """Take in the paradigms of some Unitex graphs, which may call each other."""
        graphs = {os.path.basename(document.name).removesuffix(".gz")[:-4]: document for document in documents}

        def read(name: str, place: Place, depth: int) -> Paradigm:
            if (name := name.rpartition(":")[2]) not in graphs:
                raise UndefinedError(f"there is no subgraph `{name}`", place, f"Write `INCLUDE {name}.grf` too.", name)
            if depth > DEEPEST:
                raise LatticeError(f"this graph calls itself, or subgraphs more than {DEEPEST} deep", place)
            source = Source(graphs[name].name, [graphs[name].text])
            return read_grf(source, name, lambda inner, at: read(inner, at, depth + 1))

        for name, document in graphs.items():
            try:
                self._define(read(name, Place(document.name), 0), document)
            except LatticeError as error:
                self._log.error("invalid", error)
                self._faulty.add(name)

    def _define(self, paradigm: Paradigm, document: Document) -> None:
        paths = [tuple([(unit, text, tuple([e[:2] for e in own])) for _, unit, text, own in p]) for p in paradigm.paths]
        self.paths.setdefault(paradigm.name, {})[document] = tuple(paths)

    def named(self, token: Token, document: Document) -> tuple[Path, ...] | None:
        """Return the paths of a file's own paradigm of that name, or else the last file's, or None if it is faulty."""
        name = unescaped(token.text)
        if name not in self.paths:
            if name in self._faulty:
                return None
            hint = suggestion(name, self.paths, f"Define it with `PARADIGM {name} :`, or write `INCLUDE {name}.grf`.")
            raise document.undefined(token, name, f"the paradigm `{name}` is not defined", hint)
        return self.paths[name][document.nearest(self.paths[name])]

    def given_to(self, entry: Entry, words: Wording, token: Token, document: Document) -> Entry | None:
        """Return the entry with the paradigm of that name, or None if that is faulty."""
        if (paths := self.named(token, document)) is None:
            return None
        name, units = unescaped(token.text), _units(entry, words)
        if (last := max([unit for path in paths for unit, _, _ in path], default=0)) != len(units):
            listed = " ".join([f"${number}=`{unit[0]}`" for number, unit in enumerate(units, 1)])
            message = f"`{name}` is for {last} units, and this entry has {len(units)}"
            raise LatticeError(message, entry.place, f"They are {listed}.")
        for schema in entry.schemas:
            in_row = not any(schema.gaps) and (len(schema.restrictions) == 1 or schema.order[:1] == (0,))
            free = all(each.by_lemma and not each.condition for each in schema.restrictions)
            if entry.is_productive or not (in_row and free and list(schema.order) == sorted(schema.order)):
                hint = "It needs no schema. To make its matches sure, write `sure in order : %`."
                raise LatticeError("the paradigm alone gives this entry's words and their order", entry.place, hint)
        if entry.barred:
            raise LatticeError("an entry with a paradigm takes no `no`", entry.place, "Leave those forms out of it.")
        inflection: Inflection = (name, paths, units)
        return entry._replace(inflection=inflection)


def _units(entry: Entry, words: Wording) -> tuple[Unit, ...]:
    units: list[Unit] = []
    rest = entry.form
    for index, (form, lemmas, *_) in enumerate(entry.components):
        units += [(text, own, index, ()) for text, own in units_of(form, lemmas, index in words.nested)]
        if (rest := rest[len(form) :]).startswith(" "):
            units.append((" ", (), index, ()))
            rest = rest[1:]
    return tuple(units)


def units_of(form: str, lemmas: tuple[str, ...], is_entry: bool = False) -> list[tuple[str, tuple[str, ...]]]:
    """Return the units of a component, each with its lemmas.

    An entry in brackets is one unit. A lemma is cut as its form is, so each unit of `a-b/c-d` has its own.
    """
    if is_entry or form.isalpha() or len(own := cut(form)) == 1:
        return [(form, lemmas)]
    alike = [each for each in map(cut, lemmas) if len(each) == len(own)]
    return [(text, tuple([each[at] for each in alike])) for at, text in enumerate(own)]
