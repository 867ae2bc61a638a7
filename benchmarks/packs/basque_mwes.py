"""Score the verbal MWEs that a Basque pack finds in raw text, through the Apertium analyser, by their characters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import lattice
from lattice.score.labels import read_labelled

_VERBAL = ("VID", "LVC.full", "LVC.cause")


def _characters(text: str, forms: Iterable[str]) -> Iterator[frozenset[int]]:
    """Where each form is in a text that has no spaces."""
    end = 0
    for form in forms:
        start = text.index(form.replace(" ", ""), end)
        end = start + len(form.replace(" ", ""))
        yield frozenset(range(start, end))


def _spans(text: str, sentences: Sequence[tuple[list[str], Iterable[Iterable[int]]]]) -> set[frozenset[int]]:
    places, found = _characters(text, [form for forms, _ in sentences for form in forms]), set()
    for forms, mwes in sentences:
        own = [next(places) for _ in forms]
        found |= {frozenset[int]().union(*[own[position] for position in mwe]) for mwe in mwes}
    return found


def report(pack: Path, tagged: Path, analysed: Path) -> str:
    gold = [([word.form for word in sentence.words], mwes) for sentence, mwes in read_labelled(str(tagged))]
    ours = [
        ([word.form for word in each.words], [mwe.positions for mwe in each.mwes if mwe.category in _VERBAL])
        for each in lattice.load(pack=pack).run(analysed)
    ]
    text = "".join([form for forms, _ in gold for form in forms]).replace(" ", "")
    wanted, found = _spans(text, gold), _spans(text, ours)
    right = len(wanted & found)
    return f"P {right / len(found):.3f}, R {right / len(wanted):.3f}, F {2 * right / (len(found) + len(wanted)):.3f}"
