"""Which entries a quoted lemma names, where it could be a canonical form or a citation form.

Rules may name an MWE by either form. Mostly no doubt arises, but one entry's canonical form may also be the citation
form of its variants: `Fehler machen` may be an entry, and also how the entry `machen Fehler` is cited. Someone who
copied that name from the output means both. A grammar that weighs each entry apart means one. Such a grammar is known
by the header of `lattice learn`, unless that says otherwise, or by its other lemmas, some of which are never printed.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from ...model.sentence import ANY_WORD

LEARNED_MARK = "# Written by `lattice learn`"
CITED_MARK = "# Expressions are named by their citation forms."

_QUOTED = re.compile(r'#.*|"([^"\n]*)"')


def canonical_only(text: str, canonical: Mapping[str, bool]) -> frozenset[str]:
    """Return the quoted lemmas in a grammar file that are not to match citation forms.

    `canonical` maps each canonical form of the lexicon to True if it is no entry's citation form.
    """
    quoted = set(_QUOTED.findall(text)) if canonical and f"\n{CITED_MARK}\n" not in text else set()
    named = {name for name in quoted if name in canonical}
    if text.startswith(LEARNED_MARK):
        named |= {name for name in quoted - named if _fills_a_slot(name, canonical)}
    elif not any(map(canonical.get, named)):
        return frozenset()
    return frozenset([f'"{name}"' for name in named if not canonical.get(name)])


def _fills_a_slot(name: str, canonical: Mapping[str, bool]) -> bool:
    words = name.split(" ")
    shapes = [" ".join([*words[:at], ANY_WORD, *words[at + 1 :]]) for at in range(len(words))]
    return len(words) > 1 and any(shape in canonical for shape in shapes)
