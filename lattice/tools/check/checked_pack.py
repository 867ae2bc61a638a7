"""A pack as the checks see it: what loaded, what did not, and what follows from that."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from ...decode import weights_file
from ...formats.options import FormatOptions
from ...grammar.links import Link, walk
from ...grammar.rule import Rule
from ...grammar.sets import Set
from ...grammar.syntax_tree import Definition
from ...lexicon.expand import Lexicon
from ...lexicon.matching.adaptation import OWN
from ...lexicon.statements import ClassStatement, EntryStatement, LexiconInclude
from ...model.tags import Tag
from ...pack.files import Files
from ...pack.loading import warn_of_idle_lines
from ...pack.paths import is_shared, is_shared_grammar
from ...tagsets import tagset_file
from ...text.documents import Document
from ...text.errors import Place
from ...text.trees import Token, Tree, tokens
from .added_tags import AddedTags, written_by
from .corpus_tags import CorpusTags
from .possible_mwes import PossibleMwes
from .recording_log import RecordingLog
from .references import RecordingLoader
from .set_logic import SetLogic, is_shape
from .statements import conditions, description
from .traits import Traits

# A faulty statement that opens so would have changed no tag and no word.
_WRITES_NOTHING = re.compile(
    r'(?:\s|#.*)*(?:"\S*\s+)?(?:LIST|SET|TEMPLATE|SELECT|REMOVE(?!.*\bUN(?:SAFE|MAPLAST))|IFF|WEIGHT)\b', re.IGNORECASE
)


class CheckedPack:
    """The files of a pack, loaded past their errors. Each analysis that checks share is made on first use."""

    corpus: CorpusTags | None = None

    def __init__(self, files: Files) -> None:
        self.files = files
        self.shared = {document.name for document in files.lexicons if is_shared(document)}
        self.lexicon_log, self.grammar_log = RecordingLog(), RecordingLog()
        with self.lexicon_log.taking_warnings():
            self.lexicon = Lexicon(files.lexicons, self.lexicon_log, files.own)
            if not self.lexicon_log.skipped:
                warn_of_idle_lines(files, self.lexicon)
        if files.faults:
            self._enter_failed_includes()
        self.loader = RecordingLoader(files.encoding, self.grammar_log, files.excluded_paths)
        with self.grammar_log.taking_warnings():
            for document in files.grammars:
                self.loader.load(document)
            self.loader.finish(files.own)
        self.other_log = RecordingLog()
        for document in files.weights:
            weights_file.read(document, self.other_log)
        self.declared = tagset_file.read(files.tagsets, self.other_log)
        self.shared |= {document.name for document in self.loader.documents if is_shared_grammar(document)}
        # Each stage is rules that run once, or sections that run again and again.
        self.stages = [
            stage
            for grammar in self.loader.grammars
            for stage in [(grammar.before, False), (sum(grammar.numbered, []), True), (grammar.after, False)]
        ]
        self.rules = [rule for rules, _ in self.stages for rule in rules]
        # Asking for a set's node is what enters it, and its tags, in the network.
        self._tested = {each.node for rule in self.rules for each in sets_of(rule)}

    def _enter_failed_includes(self) -> None:
        """Report the missing files. They may define any name, so no name is reported as undefined."""
        log = self.lexicon_log
        log.findings = [finding for finding in log.findings if not finding.code.startswith("undefined")]
        for fault in self.files.faults:
            log.error("invalid", fault)
        log.skipped += [each for each in log.statements if isinstance(each[0], LexiconInclude)]

    @property
    def options(self) -> FormatOptions:
        """The options with which a run would read a corpus."""
        settings = self.loader.settings
        left_to_right = settings.get("SUBREADINGS") == "LTR" or not self.files.grammars
        return FormatOptions(left_to_right, settings.get("MAPPING-PREFIX", "@"))

    @cached_property
    def may_lack_a_writer(self) -> bool:
        """Whether some statement that did not load may be a rule that changes tags or words."""
        skipped = zip(self.grammar_log.skipped, self.grammar_log.skipped_texts(), strict=True)
        return any(not isinstance(node, Definition) and not _WRITES_NOTHING.match(t) for (node, _), t in skipped)

    @cached_property
    def added(self) -> AddedTags:
        """The tags that rules and `TAG` lines can add to a reading."""
        return AddedTags(written_by(self.rules), self.lexicon.tagset.mapped, self.may_lack_a_writer)

    @cached_property
    def entry_tags(self) -> AddedTags:
        """The tags that entries and patterns give their MWEs."""
        tags = [entry.tags for entry in self.lexicon.entries]
        return AddedTags((), self.lexicon.pattern_set.tags().union([OWN], *tags))

    @cached_property
    def traits(self) -> Traits:
        """The traits that the lexicon's matches can have."""
        return Traits(self.lexicon.entries, self.lexicon.relations)

    @cached_property
    def tested_tags(self) -> dict[str, Tag]:
        """The tags that rules test, by their spelling."""
        return {tag.spelling: tag for tag in self.logic.tags(*self._tested)}

    @cached_property
    def condition_tags(self) -> set[str]:
        """The tags that the lexicons' conditions test."""
        nodes = [node for statement, _ in self.lexicon_log.statements for node in conditions(statement)]
        return {"".join(token.text.split()) for node in nodes for token in tokens(node) if token.kind == "ATOM"}

    @cached_property
    def skipped_definitions(self) -> str:
        """The words of all the lexicons' faulty statements that are not known to be entries or classes."""
        skipped = zip(self.lexicon_log.skipped, self.lexicon_log.skipped_texts(), strict=True)
        return " ".join([text for (node, _), text in skipped if not isinstance(node, EntryStatement | ClassStatement)])

    def properties(self, keyword: str) -> Iterator[tuple[Sequence[Token], Document]]:
        """Yield the values of each line by which an entry or a class gives a property, with its file."""
        for statement, document in self.lexicon_log.statements:
            for name, values in description(statement).properties:
                if name.text == keyword:
                    yield values, document

    @cached_property
    def logic(self) -> SetLogic:
        """The prover for the sets of these grammars."""
        return SetLogic(self.loader.network, self.added, self.lexicon.categories, self.entry_tags, self.traits)

    @cached_property
    def has_mwes(self) -> bool:
        """Whether there can be MWEs. A grammar that tests for them is meant for a lexicon, even if none is given."""
        links = [link for rule in self.rules for link in walk(rule.chains)]
        return bool(self.files.lexicons) or any(map(needs_mwe, links)) or any(map(is_shape, self.tested_tags.values()))

    @cached_property
    def mwes(self) -> PossibleMwes | None:
        """The MWEs that the lexicon can give, or None if errors have left some of its entries unknown."""
        if not self.lexicon.categories or self.lexicon_log.skipped or self.may_lack_a_writer:
            return None
        reaching = [rule for rule in self.rules if self.may_target_mwe(rule) or redirects(rule)]
        return PossibleMwes(
            self.lexicon,
            self.logic,
            self.traits,
            AddedTags(written_by(reaching), self.lexicon.tagset.mapped),
            rewritten=not all(rule.action.keeps_tags for rule in reaching),
            reshaped=any(rule.action.reshapes for rule in self.rules),
        )

    def may_target_word(self, rule: Rule) -> bool:
        """Return whether a word's own reading can be in a rule's target."""
        return bool(rule.level) or self.logic.may_be_word(rule.target.node)

    def may_target_mwe(self, rule: Rule) -> bool:
        """Return whether an MWE can be in a rule's target."""
        return self.has_mwes and (bool(rule.level) or self.logic.possible([rule.target.node, self.logic.mwe]))

    def place(self, rule: Rule, part: Tree | None = None) -> Place:
        """Return the place of a part of a rule, such as its target, or else of its keyword."""
        document, head = self.loader.constructs[id(rule.node)].document, rule.node.head.keyword
        inside = [token for token in tokens(part or ()) if token.offset > head.offset]
        if not inside:
            return document.place(head)
        first, last = inside[0], inside[-1]
        start = first.offset - (first.kind == "TAGS")  # the brackets around tags are not in their token
        stop = last.offset + len(last.text) + (last.kind == "TAGS")
        return document.place(Token("", document.text[start:stop], start))


def sets_of(rule: Rule) -> list[Set]:
    """Return the sets that a rule tests: its target, and those of its contexts."""
    found = [each for link in walk(rule.chains) for each in (link.target, link.barrier, link.careful_barrier)]
    return [rule.target, *filter(None, found)]


def needs_mwe(link: Link) -> bool:
    """Return whether a link looks inside an MWE, and so fails from a word's own reading."""
    return link.position is not None and link.position.relation in ("GAP", "GAPC", "PART")


def redirects(rule: Rule) -> bool:
    """Return whether a rule acts on what a context marks with `A`, in the place of its target."""
    return any(link.position and "A" in link.position.options for link in walk(rule.chains))


def is_simple(rule: Rule) -> bool:
    """Return whether a rule's contexts are known, and depend neither on each other nor on the target reading."""
    return not any(each.dynamic for each in sets_of(rule)) and not any(
        link.choices == [] or (link.position and link.position.options.strip("W<>@lrS")) for link in walk(rule.chains)
    )
