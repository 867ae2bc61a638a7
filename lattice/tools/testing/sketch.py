"""As much of an example's account as its verdict needs, read off the marks that a plain run leaves.

Following the engine costs three times as much. That is left to the other examples, and to the report of a failure.
"""

from __future__ import annotations

from ...decode.best import Decoding
from ...explain.account import Account, Arc, Event, Span
from ...grammar.rule import Rule
from ...model.sentence import Sentence, Step
from ...pack.loading import Loaded
from ...pipeline import Pipeline
from .examples import Example
from .sentences import Prepared


def sketch(example: Example, prepared: Prepared, loaded: Loaded) -> Account | None:
    """It has the MWEs, and either where the example's rule acted or which are chosen. None if that will not do."""
    rule = example.subject if isinstance(example.subject, Rule) else None
    if len(prepared.cases) > 1 or prepared.case.gold or (rule and not _leaves_marks(rule, prepared.target)):
        return None
    pipeline = Pipeline(loaded.lexicon, loaded.grammar, loaded.weights, calibration=loaded.calibration)
    lattice = pipeline.expand_copy(prepared.case.sentence)
    lattice.tracing = rule is not None
    (lattice,) = pipeline.disambiguate(iter([lattice]))
    sentence = lattice.sentence
    if sentence.reshaped:
        return None
    chosen = [] if rule else Decoding(lattice).mwes
    arcs = [
        Arc(m.positions, m.reading, "?", m.origin, chosen=m in chosen, canonical=m.canonical)
        for m in sentence.mwes + sentence.removed
    ]
    events = [Event(rule.step, [span]) for span in _marked(sentence, rule.step)] if rule else []
    forms = [word.form for word in sentence.words]
    return Account(forms, arcs, events, lattice.place(), given=tuple(range(len(forms))))


def _leaves_marks(rule: Rule, target: Span) -> bool:
    """On just the arcs that it acts on. A word's weighed reading may yet be merged into another, and lose its mark."""
    is_plain = not (rule.flags or rule.level or rule.redirects)
    return is_plain and (rule.step.keyword == "REMOVE" or (rule.step.keyword == "WEIGHT" and len(target) > 1))


def _marked(sentence: Sentence, step: Step) -> list[Span]:
    words = [(at,) for at, word in enumerate(sentence.words) if any(step in gone.steps for gone in word.removed)]
    return [mwe.positions for mwe in sentence.mwes + sentence.removed if step in mwe.reading.steps] + words
