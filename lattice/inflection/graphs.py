"""The paradigms of a folder, by name: its `.grf` files, and the `PARADIGM` statements of its `.mwe` files."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Collection
from functools import cached_property

from ..text.documents import Document
from ..text.errors import LatticeError, Place, suggestion
from ..text.overwriting import note_input
from ..text.sources import Source, read_text
from .grf import read_grf
from .notation import read_paradigms
from .paradigm import DEEPEST, Paradigm


def files_in(folder: str) -> dict[str, str]:
    """Return the paths of a folder's files by their names, with composed accents. Hidden files are left out."""
    try:
        names = sorted(os.listdir(folder or "."))
    except OSError as error:
        raise LatticeError(f"cannot read this folder: {error.strerror}", Place(folder)) from None
    paths = {unicodedata.normalize("NFC", name): os.path.join(folder, name) for name in names if name[0] != "."}
    return {name: path for name, path in paths.items() if os.path.isfile(path)}


def in_any_case(name: str, names: Collection[str]) -> str | None:
    """Return the one of `names` that is this name, if only in another letter case, as is common on Windows."""
    return name if name in names else next((own for own in names if own.casefold() == name.casefold()), None)


class ParadigmFolder:
    """The paradigms of a folder. A graph is read when first needed, so an unused one may be outside our syntax."""

    def __init__(self, folder: str, encoding: str | None = None) -> None:
        self._folder = folder
        self._encoding = encoding
        inner = os.path.join(folder, "graphs")
        self._files = (files_in(inner) if os.path.isdir(inner) else {}) | files_in(folder)
        self._graphs = {name[:-4]: path for name, path in self._files.items() if name.lower().endswith(".grf")}
        for name, path in self._files.items():  # they are read late, when some of the output has been written
            if name.lower().endswith((".grf", ".mwe", ".mwe.gz")):
                note_input(path)
        self._read: dict[str, Paradigm] = {}
        self._open: list[str] = []  # the graphs that are waiting for a subgraph

    def get(self, name: str) -> Paradigm | None:
        """Return the paradigm with this name, or None if the folder has none."""
        if name in self._written:
            return self._written[name]
        found = in_any_case(name, self._graphs)
        return self._graph(self._graphs[found]) if found else None

    def missing(self, name: str, place: Place) -> LatticeError:
        """Return the error for a paradigm that the folder lacks."""
        if f"{name}.fst2" in self._files:
            hint = f"A compiled graph cannot be read: add {name}.grf."
        else:
            where = f"`{self._folder or '.'}` has no {name}.grf, and no .mwe file with `PARADIGM {name} :`."
            hint = f"{where} {suggestion(name, [*self._graphs, *self._written])}".strip()
        return LatticeError(f"there is no paradigm `{name}`", place, hint)

    @cached_property
    def _written(self) -> dict[str, Paradigm]:
        written: dict[str, Paradigm] = {}
        for name, path in self._files.items():
            if name.lower().endswith((".mwe", ".mwe.gz")):
                for own in read_paradigms(Document(path, read_text(path, self._encoding))):
                    other = written[own.name].place if own.name in written else self._graphs.get(own.name)
                    if other:
                        raise LatticeError(f"the paradigm `{own.name}` is also defined in {other}", own.place)
                    written[own.name] = own
        return written

    def _graph(self, path: str) -> Paradigm:
        if path not in self._read:
            self._open.append(path)
            try:
                name = os.path.basename(path)[:-4]
                self._read[path] = read_grf(Source.open(path, self._encoding), name, self._subgraph)
            finally:
                self._open.pop()
        return self._read[path]

    def _subgraph(self, name: str, place: Place) -> Paradigm:
        """Return the graph that a box calls. `:sub` is beside its caller, and `:folder:sub` below it."""
        *folders, own = name.split(":")
        folder = os.path.normpath(os.path.join(os.path.dirname(self._open[-1]), *folders))
        root = os.path.abspath(self._folder)
        if not os.path.join(os.path.abspath(folder), "").startswith(os.path.join(root, "")):
            raise LatticeError(f"the subgraph `{name}` is outside the folder of graphs", place)
        files = files_in(folder) if os.path.isdir(folder) else {}
        if not (found := in_any_case(f"{own}.grf", files)):
            raise LatticeError(f"there is no subgraph `{name}`", place, suggestion(own, self._graphs))
        callers = [os.path.abspath(path) for path in self._open]
        if (path := os.path.abspath(files[found])) in callers:
            circle = " → ".join([os.path.basename(own)[:-4] for own in [*callers[callers.index(path) :], path]])
            raise LatticeError(f"this graph calls itself: {circle}", place)
        if len(callers) > DEEPEST:
            raise LatticeError(f"subgraphs are called more than {DEEPEST} deep here", place)
        return self._graph(files[found])
