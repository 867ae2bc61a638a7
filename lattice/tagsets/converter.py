"""Giving a pack each sentence in the tags and relations that it is written for, or in as much of them as can be had."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import Once, Place, warn
from ..lexicon.tagset import Tagset
from ..model.sentence import Sentence
from ..parsing import Document
from . import tagset_file
from .draft import Draft
from .recognition import Recogniser
from .rewriting import Rewriter
from .tagset_file import Scheme

_SHOWN = 5  # unknown tags, in a warning
_UNKNOWN_TREE = Once(
    "the pack does not know the relations of this input, so its tree is set aside and entries match by word order"
)


class Converter:
    """The `.tagset` files of a pack, loaded. `tagset` is that of its lexicon, if it has one."""

    def __init__(self, documents: Sequence[Document], tagset: Tagset | None) -> None:
        declared = tagset_file.read(documents)
        self._recogniser = Recogniser(declared, tagset or Tagset())
        self._schemes = declared.schemes
        self._rewriters: dict[str, Rewriter] = {}
        self._said: set[str] = set()

    def converted(self, sentence: Sentence, falls_back: bool = True) -> Sentence:
        """Return the sentence as the pack should see it. It is the very same one if there is nothing to convert.

        Without `falls_back`, schemes are converted but tags that the pack does not know pass in silence.
        """
        if sentence.is_converted:
            return sentence
        sentence.is_converted = True
        # A lattice that is read back from a file has MWEs already, which hold to its words as they are.
        if sentence.mwes or not sentence.words or self._recogniser.is_plain(sentence):
            return sentence
        schemes = [scheme for scheme in self._recogniser.schemes(sentence) if scheme.rules or scheme.splits]
        lacks_relations = falls_back and self._recogniser.lack_relations(sentence.words)
        if not (schemes or lacks_relations):
            return sentence
        draft = Draft(sentence)
        if lacks_relations:
            self._warn_of_relations(sentence)
            draft.set_tree_aside()
        for scheme in schemes:
            self._rewriter(scheme).rewrite(draft)
        return draft.finished(lambda label: any(label in scheme.labels for scheme in schemes))

    def _rewriter(self, scheme: Scheme) -> Rewriter:
        """A scheme is compiled when it is first met, since most runs meet none."""
        if scheme.name not in self._rewriters:
            self._rewriters[scheme.name] = Rewriter(scheme)
        return self._rewriters[scheme.name]

    def _warn_of_relations(self, sentence: Sentence) -> None:
        unknown = self._recogniser.unknown_relations(sentence.words)
        found = f"It has {_listed(unknown)}." if unknown else "Its words have heads, but no relations."
        self._say(_UNKNOWN_TREE, sentence, f"{found} A `.tagset` file can declare relations or convert them.")

    def _say(self, message: Once, sentence: Sentence, hint: str) -> None:
        if message not in self._said:
            self._said.add(message)
            warn(message, Place(sentence.file, sentence.words[0].line) if sentence.file else None, hint)


def _listed(tags: Sequence[str]) -> str:
    return ", ".join([f"`{tag}`" for tag in tags[:_SHOWN]]) + " and others" * (len(tags) > _SHOWN)
