"""Converting each sentence to the tags and relations that a pack is written for, as far as that can be done."""

from __future__ import annotations

from collections.abc import Sequence, Set
from typing import NamedTuple

from ..analysis.analyser import EMBEDDED, Analyser
from ..model.sentence import Sentence
from ..model.tagset import Tagset
from ..text.errors import Once, Place, warn
from .editable import EditableSentence
from .guessing import Guesser
from .recognition import Recogniser
from .rewriting import Rewriter
from .splitting import Splitter
from .tagset_file import RELATION, Declarations, Scheme

_ON_TAGS = ("ADD", "RETAG")
_SHOWN = 5  # unknown tags, in a warning
_UNKNOWN_TREE = Once(
    "the pack does not know the relations of this input, so its tree is set aside and entries match by word order"
)
_GUESSED_TAGS = Once("this input has no parts of speech that the pack knows, so the pack's own tagger supplies them")
_UNKNOWN_TAGS = Once("this input has no parts of speech that the pack knows, so only its forms and lemmas are used")


class Expectations(NamedTuple):
    """What the other files of a pack show of the input that they are written for."""

    tagset: Tagset | None  # that of its lexicon, if it has one
    named: Set[str]  # the tags that its rules and weights name
    left_to_right: bool  # the order of subreadings in its grammar


class Converter:
    """The `.tagset` files of a pack, loaded. `analyser` supplies the tags that the input lacks."""

    def __init__(self, declared: Declarations, pack: Expectations, analyser: Analyser) -> None:
        self._named = pack.named
        self._recogniser = Recogniser(declared, pack.tagset or Tagset(), pack.named)
        self._analyser = analyser
        self._guesser = Guesser(analyser)
        self._splitter = Splitter(pack.left_to_right, self._guesser.words)
        self._analyses_text = analyser.name in (None, EMBEDDED)
        label = f"<{(analyser.name or '').partition(':')[0]}>"
        self._of_analyser = [scheme for scheme in declared.schemes.values() if label in scheme.labels]
        self._rewriters: dict[str, Rewriter] = {}
        self._said: set[str] = set()

    def converted(self, sentence: Sentence, falls_back: bool = True) -> Sentence:
        """Return the sentence as the pack should see it. It is the very same one if there is nothing to convert.

        Without `falls_back`, schemes are converted but tags that the pack does not know pass in silence.
        """
        if sentence.is_converted:
            return sentence
        sentence.is_converted = True
        recogniser, words = self._recogniser, sentence.words
        # A lattice that is read back from a file has MWEs already, which hold to its words as they are.
        if sentence.mwes or not words or (sentence.format == "text" and self._analyses_text):
            return sentence
        of_analyser = self._of_analyser if sentence.format == "text" else []
        if recogniser.is_plain(words) and not of_analyser:
            return sentence
        schemes = recogniser.schemes(words) + of_analyser
        sentence.is_unlabelled = falls_back and recogniser.are_unlabelled(words)
        lacks_relations = falls_back and recogniser.lack_relations(words)
        lacks_tags = falls_back and recogniser.lack_parts_of_speech(words)
        if not (lacks_relations or lacks_tags or any(scheme.rules for scheme in schemes)):
            return sentence
        editable = EditableSentence(sentence)
        if lacks_tags:
            self._warn_of_tags(sentence)
            self._guesser.add_tags(editable, recogniser.untagged(words))
        if lacks_relations:
            self._warn_of_relations(sentence)
            editable.set_tree_aside(recogniser.is_known_relation)
        for scheme in schemes:
            self._rewriter(scheme).rewrite(editable)
        return editable.finished(lambda label: not lacks_relations and any(label in each.labels for each in schemes))

    def _rewriter(self, scheme: Scheme) -> Rewriter:
        """Return a scheme's compiled rules. They are compiled when first needed, since most runs meet no scheme.

        If the pack's rules or weights name the scheme's tags, they expect its words, which then only get more tags.
        """
        if scheme.name not in self._rewriters:
            if any(not label.startswith(RELATION) for label in scheme.labels & self._named):
                rules = [(line, home) for line, home in scheme.rules if line.action.text in _ON_TAGS]
                scheme = Scheme(scheme.name, scheme.labels, rules)
            self._rewriters[scheme.name] = Rewriter(scheme, self._splitter, self._guesser)
        return self._rewriters[scheme.name]

    def _warn_of_tags(self, sentence: Sentence) -> None:
        if unknown := self._recogniser.unknown_tags(sentence.words):
            hint = f"It has {_listed(unknown)}. To use such tags, map them with `TAG` lines in a lexicon of your own."
        elif sentence.format == "parsemetsv":
            hint = "Its words have no lemmas or tags. Name their CoNLL-U file with `--analyses`."
        else:
            hint = "Its words have no tags. Tagged text gives better results."
        self._say(_GUESSED_TAGS if self._analyser.has_tags else _UNKNOWN_TAGS, sentence, hint)

    def _warn_of_relations(self, sentence: Sentence) -> None:
        unknown = _listed(self._recogniser.unknown_relations(sentence.words))
        self._say(_UNKNOWN_TREE, sentence, f"It has {unknown}. A `.tagset` file can declare relations or convert them.")

    def _say(self, message: Once, sentence: Sentence, hint: str) -> None:
        if message not in self._said:
            self._said.add(message)
            warn(message, Place(sentence.file, sentence.words[0].line) if sentence.file else None, hint)


def _listed(tags: Sequence[str]) -> str:
    return ", ".join([f"`{tag}`" for tag in tags[:_SHOWN]]) + " and others" * (len(tags) > _SHOWN)
