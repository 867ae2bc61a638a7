"""What an analyser says of the examples' words, as `#=` lines that let the examples run without it."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence

from ...model.sentence import Reading
from ...pack.loading import Loaded
from ...text.errors import warn
from .analyser_cache import AnalyserCache
from .examples import PackExample, examples_of
from .notation import ExampleWord, gloss
from .sentences import glossed_words, prepared


def missing_glosses(loaded: Loaded, analyser: AnalyserCache) -> Iterator[str]:
    """Yield a line for each form that a folder's glossaries lack, with all the analyses that it was given."""
    examples, folders = examples_of(loaded), dict[str, dict[str, dict[Reading, None]]]()
    for example, sentence in zip(examples, prepared(examples, loaded, analyser), strict=True):
        _check_tokens(example, sentence.glosses)
        own = {token.form for token in example.tokens if token.readings}
        for form, readings, *_ in sentence.glosses:
            if not (form in own or form in example.glossary or form.lower() in example.glossary):
                known = folders.setdefault(os.path.dirname(example.place.file), {}).setdefault(form, {})
                known.update(dict.fromkeys([reading for reading in readings if not reading.is_placeholder]))
    for folder, forms in folders.items():
        yield from [f"# For a file in {folder or '.'}/"] * (len(folders) > 1)
        lines = [f"#= {gloss(form, list(readings) or [Reading(form)])}" for form, readings in forms.items()]
        yield from sorted(lines, key=lambda line: (line.lower(), line))


def _check_tokens(example: PackExample, answer: Sequence[ExampleWord]) -> None:
    """Warn if the glossary would cut an example into other words than the analyser does."""
    glossary = {**example.glossary, **{token.form: token.readings for token in answer}}
    ours, theirs = ([word.form for word in words] for words in (glossed_words(example.tokens, glossary), answer))
    if answer and ours != theirs:
        hint = f"The analyser has `{'|'.join(theirs)}`, and a glossary gives `{'|'.join(ours)}`."
        warn("without the analyser, this example will have other words", example.place, hint)
