"""What an analyser says of the examples' words, as `#=` lines that let the examples run without it."""

from __future__ import annotations

from ..model.sentence import Reading
from ..pack_files import Loaded
from . import verdicts
from .analyser import Analyser
from .examples import examples_of
from .notation import gloss


def missing_glosses(loaded: Loaded, analyser: Analyser) -> list[str]:
    """A line for each form that the glossaries lack. A tagger's different answers for one form are all kept."""
    examples, found = examples_of(loaded), dict[str, dict[Reading, None]]()
    for example, sentence in zip(examples, verdicts.prepared(examples, loaded, analyser), strict=True):
        own = {token.form for token in example.tokens if token.readings}
        for token in sentence.glosses:
            if not (token.form in own or token.form in example.glossary or token.form.lower() in example.glossary):
                found.setdefault(token.form, {}).update(dict.fromkeys(token.readings))
    lines = {
        gloss(form, [r for r in readings if not r.is_placeholder] or [Reading(form)])
        for form, readings in found.items()
    }
    return [f"#= {line}" for line in sorted(lines, key=lambda line: (line.lower(), line))]
