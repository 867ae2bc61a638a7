"""A loaded lexicon, which adds an arc to the lattice for every match of its entries."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable
from itertools import product

from ..errors import LatticeError, Place, warn
from ..memo import Memo
from ..model.lattice import SURE, Lattice
from ..model.sentence import MweArc, Part, Reading
from ..parsing import STRICT, Document, Log
from . import edbl_file, txt_file
from .entry import Entry, Schema
from .index import Index
from .matching import MOST_MATCHES, Match, Matcher, Plan
from .mwe_file import MweFiles
from .tagset import Tagset

SUFFIXES = (".mwe", ".edbl", ".txt")
_VERBAL = ("VID", "LVC", "IRV", "VPC", "MVC", "IAV", "LS", "UNK")


def suffix(path: str) -> str:
    return os.path.splitext(path.lower().removesuffix(".gz"))[1]


class Lexicon:
    def __init__(self, documents: Iterable[Document], log: Log = STRICT) -> None:
        self.tagset = Tagset()
        mwe_files, edbl_files, entries = MweFiles(self.tagset, log), [], list[Entry]()
        for document in documents:
            kind = suffix(document.name)
            if not document.text.strip():
                warn("this lexicon is empty", Place(document.name))
            if kind == ".mwe":
                mwe_files.add(document)
            elif kind == ".edbl":
                edbl_files.append(document)
            elif kind == ".txt":
                entries += txt_file.read(document, log)
            else:
                hint = f"Its name must end in {', '.join(SUFFIXES[:-1])} or {SUFFIXES[-1]}."
                raise LatticeError("cannot tell what kind of lexicon this is", Place(document.name), hint)
        entries += [*mwe_files.entries(), *edbl_file.read(edbl_files, self.tagset, log)]
        self.categories = frozenset([entry.tags[0] for entry in entries])
        self.index = Index(entries, self.tagset.aliases)
        self.entries = self.index.entries
        self._plans: Memo[int, Plan] = Memo(lambda number: Plan(self.entries[number]))

    def non_verbal(self, files: Collection[str]) -> frozenset[str]:
        """The categories that these files give their entries, other than PARSEME's verbal ones."""
        found = {entry.tags[0] for entry in self.entries if entry.place.file in files}
        return frozenset([category for category in found if category.partition(".")[0] not in _VERBAL])

    def expand(self, lattice: Lattice) -> None:
        numbers, where = self.index.look_up(lattice.sentence)
        if not numbers:
            return
        matcher = Matcher(lattice.words, where, self.index, self.tagset)
        present = set(map(_identity, lattice.sentence.mwes))
        found: dict[object, MweArc] = {}
        for plan in map(self._plans.__getitem__, numbers):
            for schema, parts in matcher.matches(plan):
                for mwe in _arcs(plan, schema, parts):
                    if (identity := _identity(mwe)) not in present and found.setdefault(identity, mwe) is not mwe:
                        found[identity] = _merged(found[identity], mwe, lattice)
        if matcher.crowded:
            message = f"`{matcher.crowded.form}` matches in too many ways in this sentence"
            place = lattice.place()
            warn(f"{message}; only the {MOST_MATCHES} nearest from each word are kept", place)
        arcs = sorted(found.values(), key=lambda mwe: _rank(mwe, lattice)) if len(found) > 1 else found.values()
        lattice.add(arcs)
        if sure := [mwe for mwe in arcs if mwe.sure]:
            _replace_components(lattice, sure)


def _arcs(plan: Plan, schema: Schema, parts: Match) -> list[MweArc]:
    """One arc for each analysis of the inflecting component, whose features it takes."""
    origin = f"{'sure' if schema.sure else 'ambiguous'} schema {schema.spelling} ({plan.place})"
    inflecting = {parts[index].position: index for index in plan.inflecting}  # a merged token counts once
    last, arcs = [None, *inflecting.values()][-1], []
    for analyses in product(*[parts[index].readings for index in inflecting.values()]):
        tags, own, sub = plan.entry.tags, parts, None
        for (position, index), analysis in zip(inflecting.items(), analyses, strict=True):
            tags, sub = tags + analysis.tags, analysis.sub
            if len(parts[index].readings) > 1:
                own = tuple([Part(position, (analysis,)) if part.position == position else part for part in own])
        arcs.append(MweArc(Reading(plan.entry.form, tuple(dict.fromkeys(tags)), sub), own, last, schema.sure, origin))
    return arcs


def _identity(mwe: MweArc) -> object:
    return mwe.positions, mwe.reading.analysis


def _rank(mwe: MweArc, lattice: Lattice) -> tuple[object, ...]:
    """Among arcs that tie, the first wins. That must follow from the text's analyses, not the lexicon's lines."""
    analyses = [lattice.words[position].readings.index(readings[0]) for position, readings in mwe.parts]
    return mwe.reading.lemma, mwe.positions, analyses, mwe.reading.tags


def _merged(earlier: MweArc, mwe: MweArc, lattice: Lattice) -> MweArc:
    """Schemas that match the same words give one arc: the sure one, or one with the analyses of both."""
    # Where a word is repeated, two orders can fit the same words; the lower one is kept.
    kept, other = sorted([earlier, mwe], key=lambda arc: (not arc.sure, arc.shape, -(arc.inflecting or 0)))
    if kept.sure == other.sure and kept.parts != other.parts:
        kept.parts = tuple(
            Part(i, tuple([r for r in lattice.words[i].readings if r in readings or r in other.analyses(i)]))
            for i, readings in kept.parts
        )
    return kept


def _replace_components(lattice: Lattice, sure: list[MweArc]) -> None:
    """Take from the words of sure matches their own readings, except those that a rival sure match needs."""
    needless = set()
    for position in {position for mwe in sure for position in mwe.positions}:
        blockers = [
            {rival for other in mwe.positions for rival in lattice.over[other] if rival.sure}
            for mwe in lattice.over[position]
            if mwe.sure
        ]
        if all(position in rival.positions for rival in set.intersection(*blockers)):
            needless.add(position)
    if lattice.remove(dict.fromkeys(sorted(needless), ()), step=SURE, sparing=sure) is not None:
        return
    for positions, _ in list(lattice.clusters(sorted(needless))):  # a ring of collisions: go word by word
        for position in sorted(needless.intersection(positions)):
            lattice.remove({position: ()}, step=SURE, sparing=sure)
