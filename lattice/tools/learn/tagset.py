"""The `.tagset` file of a learned pack, which declares the tags of the corpus."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ...model.sentence import Sentence
from ...pack.documents import with_included
from ...tagsets import tagset_file
from ...tagsets.tagset_file import RELATION, Declarations
from ...text.documents import Document
from .file_text import TAGSET, header, listed_lines

_UNIVERSAL = "INCLUDE apertium-ud.tagset"  # it includes ud.tagset


def tagset_text(sentences: Sequence[Sentence], given: Sequence[Document], credit: str) -> str:
    """Return a file that declares the corpus's parts of speech and relations, but for those of the `given` files."""
    rows = [word.readings[0].tags for sentence in sentences for word in sentence.words]
    universal = with_included([Document(TAGSET, _UNIVERSAL)], None)[0]
    is_universal = not given and 2 * len(_undeclared(rows, tagset_file.read(universal))) < len(rows)
    declared = tagset_file.read(universal if is_universal else given)
    parts_of_speech = {tags[0] for tags in _undeclared(rows, declared) if tags and not tags[0].startswith(RELATION)}
    labels = set[str]().union(*[scheme.labels for scheme in declared.schemes.values()])
    relations = {tag for tags in rows for tag in tags if tag.startswith(RELATION) and not declared.has_relation(tag)}
    lines = [*header(credit), "", *[_UNIVERSAL] * is_universal]
    for keyword, tags in ("POS", parts_of_speech), ("RELATIONS", relations - labels):
        lines += listed_lines(keyword, [re.sub(r"[\s#\\]|^:|:(?![^\s:#])", r"\\\g<0>", tag) for tag in sorted(tags)])
    return "\n".join(lines).rstrip("\n") + "\n"


def _undeclared(rows: Iterable[tuple[str, ...]], declared: Declarations) -> list[tuple[str, ...]]:
    """Return the tags of the words that have none of the declared parts of speech."""
    return [tags for tags in rows if declared.parts_of_speech.isdisjoint(tags)]
