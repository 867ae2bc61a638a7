"""All the files of a loaded pack, whose grammars then know what they include."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..pack_files import Files
from ..parsing import Document


def unfolded(documents: Iterable[Document]) -> Iterator[Document]:
    for document in documents:
        yield document
        yield from unfolded(document.included.values())


def paths_of(files: Files) -> list[str]:
    documents = [*files.lexicons, *files.grammars, *files.weights, *files.analysers, *files.tagsets]
    return [document.path for document in unfolded(documents)]
