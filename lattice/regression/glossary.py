"""What an analyser says of the examples' words, as `#=` lines that let the examples run without it."""

from __future__ import annotations

import os
from collections.abc import Iterator

from ..model.sentence import Reading
from ..pack_files import Loaded
from . import verdicts
from .analyser import Analyser
from .examples import examples_of
from .notation import gloss


def missing_glosses(loaded: Loaded, analyser: Analyser) -> Iterator[str]:
    """A line for each form that a folder's glossaries lack. A tagger's different answers for one form are all kept."""
    examples, folders = examples_of(loaded), dict[str, dict[str, dict[Reading, None]]]()
    for example, sentence in zip(examples, verdicts.prepared(examples, loaded, analyser), strict=True):
        own = {token.form for token in example.tokens if token.readings}
        for form, readings, *_ in sentence.glosses:
            if not (form in own or form in example.glossary or form.lower() in example.glossary):
                known = folders.setdefault(os.path.dirname(example.place.file), {}).setdefault(form, {})
                known.update(dict.fromkeys([reading for reading in readings if not reading.is_placeholder]))
    for folder, forms in folders.items():
        yield from [f"# For a file in {folder or '.'}/"] * (len(folders) > 1)
        lines = [f"#= {gloss(form, list(readings) or [Reading(form)])}" for form, readings in forms.items()]
        yield from sorted(lines, key=lambda line: (line.lower(), line))
