"""Which entries a quoted lemma names, where it could be a canonical form or a citation form.

Rules may name an MWE by either form. Mostly no doubt arises, but one entry's canonical form may also be the citation
form of its variants: `Fehler machen` may be an entry, and also how the entry `machen Fehler` is cited. Someone who
copied that name from the output means both. A grammar that weighs each entry apart, as a learned one does, means one.
Such a grammar is known by its other lemmas, some of which are never printed.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

_QUOTED = re.compile(r'#.*|"([^"\n]*)"')


def canonical_only(text: str, canonical: Mapping[str, bool]) -> frozenset[str]:
    """Return the quoted lemmas in a grammar file that are not to match citation forms.

    `canonical` has every canonical form of the lexicon, and whether no entry is cited by it.
    """
    named = [name for name in _QUOTED.findall(text) if name in canonical] if canonical else []
    return frozenset([f'"{name}"' for name in named if not canonical[name]] if any(map(canonical.get, named)) else ())
