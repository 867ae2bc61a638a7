"""Accepted rows as a DELAC, or as a `.mwe` lexicon."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...inflection.delac import delac_line
from ...inflection.lines import EITHER
from ...inflection.universal import UNIVERSAL
from ...lexicon.codecs.escaping import as_value, escaped, safe_words
from ...lexicon.entry import category_fault, fold, size_fault
from ...text.documents import STRICT, Log
from ...text.errors import LatticeError
from .candidates import JOINT
from .table import AcceptedRow


def as_delac(rows: Sequence[AcceptedRow]) -> str:
    """Return the text of a DELAC with a line for each row."""
    return "".join([delac_line(row.compound) + "\n" for row in rows])


def as_lexicon(rows: Sequence[AcceptedRow], log: Log = STRICT) -> str:
    """Return the text of a `.mwe` lexicon with an entry for each row, and report faulty rows to the log."""
    entries = []
    for row in rows:
        try:
            entries.append(_entry(row))
        except LatticeError as error:
            log.error("row", error)
    return "".join(dict.fromkeys(entries))


def _entry(row: AcceptedRow) -> str:
    compound, words = row.compound, _words(row)
    if fault := size_fault(len(words), least=1) or category_fault("".join(compound.codes[:1])):
        raise LatticeError(fault, compound.place)
    inflecting = [index for index, (_, _, code) in enumerate(words) if code]
    head = min(inflecting, key=lambda index: words[index][2] != compound.pos, default=0)
    # As in the DELAC, a head that is not written as its lemma stays as it is: *direitos humanos*.
    is_free = fold(words[head][0]) == fold(words[head][1])
    components = [
        escaped(form) + f"/{escaped(lemma)}" * (fold(form) != fold(lemma) and is_free) for form, lemma, _ in words
    ]
    restrictions = ["~" if code and is_free else "-" for _, _, code in words]
    properties = [f"category {as_value(code)}" for code in compound.codes[:1]]
    properties += [f"pos {as_value(UNIVERSAL.get(compound.pos, compound.pos))}"]
    properties += [f"inflects {head + 1}"] * bool(inflecting)
    properties += [f"tags {' '.join(map(as_value, compound.codes[1:]))}"] * (len(compound.codes) > 1)
    opening = f"{' '.join(safe_words(' '.join(components)))} : , {', '.join(properties)}"
    return f"{opening}\n    ambiguous in order : {', '.join(restrictions)}\n"


def _words(row: AcceptedRow) -> list[tuple[str, str, str]]:
    """Return a row's words as the corpus cuts them: each a form, a lemma, and a part of speech if it inflects."""
    tokens = [("", "")]
    for text, annotation in row.compound.units:
        for number, piece in enumerate(re.split(f"[ {EITHER}]", text)):
            form, code = ("", "") if number else tokens.pop()
            tokens.append((form + piece, annotation.pos if annotation else code))
    if row.lemmas and len(row.lemmas) != len(tokens):
        message = f"the paradigm has {len(tokens)} words, and the cell `Lemmas` has {len(row.lemmas)}"
        raise LatticeError(message, row.compound.place, "Give a lemma for each word, or empty the cell.")
    words = []
    for (form, code), lemma in zip(tokens, row.lemmas or [form for form, _ in tokens], strict=True):
        if JOINT in lemma and JOINT not in form and not code:
            words += [(part, part, "") for part in lemma.split(JOINT) if part]
        else:
            words.append((form, lemma if code else form, code))
    return words
