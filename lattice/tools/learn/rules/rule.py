"""A learned rule, and its text: a name, what it asks in words, its counts, its examples, and the rule itself."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ....pack.loading import Loaded
from ..file_text import commented, wrapped
from ..fitting.candidates import MweCandidate
from ..fitting.predictors import is_context
from ..fitting.table import Conjunction, Term

TARGET = "Learned"

# A regex for a predictor, its part of a rule's name, and its words. `[a|b]` is a where it holds, and b where it fails.
_GLOSSES = [
    (r"\(PART (\d) \(\*\) LINK c \((.*)\) - Mwe\)", r"below\1-\2", r"[a|no] dependent of part \1 is \2"),
    (r"\(PART (\d) \(\*\) LINK p \((.*)\) - Mwe\)", r"above\1-\2", r"the head of part \1 is [|not ]\2"),
    (r"\(PART (\d) \(\*\) LINK -1 \((.*)\) - Mwe\)", r"before\1-\2", r"the word before part \1 is [|not ]\2"),
    (r"\(PART (\d) \(\*\) LINK 1 \((.*)\) - Mwe\)", r"after\1-\2", r"the word after part \1 is [|not ]\2"),
    (r'\(PART (\d) \("\.\+(.*)"r\)\)', r"part\1-ends-\2", r"the lemma of part \1 [ends|does not end] in -\2"),
    (r'\(PART (\d) \("(.*)\.\+"r\)\)', r"part\1-starts-\2", r"the lemma of part \1 [starts|does not start] with \2-"),
    (r"\(PART (\d) \((.*)\)\)", r"part\1-\2", r"part \1 is [|not ]\2"),
    (r"\(GAP \((.*)\) - Mwe\)", r"gap-\1", r"[a|no] word in the gap is \1"),
    (r"\(-1 \((.*)\) - Mwe\)", r"before-\1", r"the word before it is [|not ]\1"),
    (r"\(1 \((.*)\) - Mwe\)", r"after-\1", r"the word after it is [|not ]\1"),
    (r"\(-2 \((.*)\) - Mwe\)", r"two-before-\1", r"the second word before it is [|not ]\1"),
    (r"\(2 \((.*)\) - Mwe\)", r"two-after-\1", r"the second word after it is [|not ]\1"),
    (r"\(<extra>0>\)", r"extra", r"[a|no] word comes between its words where the entry has no place for one"),
    (r"\(<extra>(\d+)>\)", r"extra-over-\1", r"its gaps have [more than|at most] \1 beside the entry's places"),
    (r"\(<inserted>0>\)", r"inserted", r"[a|no] word is inserted among its fixed words"),
    (r"\(<inserted>(\d+)>\)", r"inserted-over-\1", r"the words inserted in it are [more than|at most] \1"),
    (r"\(<reordered>\)", r"reordered", r"its words are [not |]in the listed order"),
    (r"\(<altered>\)", r"altered", r"[one|none] of its fixed words has another form than the listed one"),
    (r"\(<split>\)", r"split", r"its words are [not |]side by side"),
    (r"\(<productive>\)", r"productive", r"it is [a guess by a productive entry|listed]"),
    (r"\(<learned>\)", r"learned", r"its entry is [|not ]drawn from the corpus"),
    (r"\(<mistagged>\)", r"mistagged", r"the input gives [one|none] of its words another lemma"),
    (r"\(<via:(.*)>\)", r"via-\1", r"its words are [|not ]joined by the route `\1`"),
    (r'\((".*")\)', r"\1", r"it is [|not ]\1"),
    (r"\(<gap>(\d+)>\)", r"gap-over-\1", r"the words in its gap are [more than|at most] \1"),
    (r"\(<apart>0>\)", r"unconnected", r"its words are [not |]joined to each other in the tree"),
    (
        r"\(<apart>(\d+)>\)",
        r"apart-over-\1",
        r"the other words on the way between its words in the tree are [more than|at most] \1",
    ),
    (r"\(<order>99>\)", r"long", r"it has [over|at most] two parts"),
    (r"\(<order:(\d+)>\)", r"order-\1", r"its order is [|not ]\1"),
    (r"\(<head:0>\)", r"headless", r"[no|one] part is above the others"),
    (r"\(<head:(\d)>\)", r"head-\1", r"part \1 is [|not ]above the others"),
    (r"\(<inflected:(\d)>\)", r"inflected-\1", r"part \1 [lacks|has] the form in which it is cited"),
    (r"\((.*)\)", r"\1", r"it [has|lacks] the tag \1"),
    (r"Attested", r"attested", r"its expression is [|never ]annotated"),
    (r"Frequent", r"frequent", r"its expression is [|not ]annotated often"),
]
_CHOICE = re.compile(r"\[([\w ]*)\|([\w ]*)\]")
_MARKS = {'","': "comma", '"."': "stop", '"\\""': "quote", '":"': "colon", '"-"': "dash"}
_MARKS |= {'";"': "semicolon", '"\'"': "apostrophe", '"?"': "question", '"!"': "exclamation", '"("': "bracket"}


@dataclass(eq=False)
class LearnedRule:
    """A WEIGHT or REMOVE rule, whose `terms` are its sets and contexts, and whose comment starts with `why`."""

    name: str
    why: str
    terms: Conjunction
    weight: float | None  # None for REMOVE
    counted: Sequence[MweCandidate]  # those that its weight rests on
    met: list[MweCandidate]  # the candidates of the corpus that it acts on
    spared: list[MweCandidate]  # some that it does not, the nearest misses first
    examples: dict[str, str] = field(default_factory=dict)  # by sign

    def lines(self) -> Iterator[str]:
        """Yield the comment, the examples and the rule."""
        # A candidate may be there twice: with its tree and without.
        met = {(each.example, each.mwe.positions, each.name): each.right for each in self.counted}
        counts = f"Annotated: {sum(met.values()):,} of {len(met):,}."
        comment = f"{self.why[0].upper()}{self.why[1:]}. {counts.replace(' ', chr(160))}"  # kept on one line
        yield from [line.replace(chr(160), " ") for line in commented(comment)]
        yield from [f"#{sign} {self.examples[sign]}" for sign in "+-" if sign in self.examples]
        opening = f"REMOVE:{self.name}" if self.weight is None else f"WEIGHT:{self.name} {self.weight + 0:g}"
        sets = [f"{'+' if wanted else '-'} {text}" for text, wanted in self.terms if not is_context(text)]
        contexts = [_context(predictor, wanted) for predictor, wanted in self.terms if is_context(predictor)]
        yield from wrapped([opening, TARGET, *sets, *["IF"] * bool(contexts), *contexts, ";"])


def _context(predictor: str, wanted: bool) -> str:
    return predictor if wanted else f"({'NEGATE' if ' LINK ' in predictor else 'NOT'} {predictor[1:]}"


def gloss(term: Term) -> tuple[str, str]:
    """Return a term's part of a rule's name, and what it asks in words."""
    predictor, wanted = term
    found, name, words = next((m, x, y) for regex, x, y in _GLOSSES if (m := re.fullmatch(regex, predictor)))
    name = found.expand(name)
    for mark, called in _MARKS.items():
        name = name.replace(mark, called)
    return "not-" * (not wanted) + slug(name), found.expand(_CHOICE.sub(r"\1" if wanted else r"\2", words))


def slug(text: str) -> str:
    """Return a text in lower case with hyphens, to be a part of a rule's name."""
    return re.sub(r"\W+", "-", text).strip("-").lower()


def make_names_unique(rules: Sequence[LearnedRule], loaded: Loaded) -> None:
    """Number the rules whose names an earlier one has, or a rule of the loaded pack."""
    taken = {rule.step.name for rule in loaded.grammar.rules} if loaded.grammar else set()
    for rule in rules:
        names = (f"{rule.name}-{number}" if number > 1 else rule.name for number in range(1, len(taken) + 2))
        rule.name = next(name for name in names if name not in taken)
        taken.add(rule.name)
