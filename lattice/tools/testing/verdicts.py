"""Whether an example holds, and if not, why."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...explain import entry_answers, rule_answers, text
from ...explain.account import Account, Mistake, Span
from ...explain.explainer import accounts
from ...explain.picture import picture
from ...grammar.rule import Rule
from ...lexicon.entry import Entry, fold
from ...lexicon.patterns.pattern import Pattern
from ...model.sentence import value_of
from ...pack.loading import Loaded
from ...text.errors import warn
from .answers import Answers
from .examples import Example
from .sentences import Draft, Prepared, prepare


class Failure(NamedTuple):
    example: Example
    account: Account
    lines: list[str]  # the complaint first


def prepared(examples: Sequence[Example], loaded: Loaded, analyser: Answers | None) -> list[Prepared]:
    return prepare([Draft(example.tokens, example.glossary, example.place) for example in examples], analyser, loaded)


def failures(examples: Sequence[Example], sentences: Sequence[Prepared], loaded: Loaded) -> Iterator[Failure]:
    for example, sentence in zip(examples, sentences, strict=True):
        if not _holds(example, sentence, loaded):
            yield _explained(example, sentence, loaded)
        elif _is_doubtful(example, sentence):
            warn(f"this example may pass only because {sentence.advice}", example.place)


def holding(examples: Sequence[Example], loaded: Loaded) -> list[bool]:
    """Whether each passes, with no analyser and no report."""
    return [_holds(*pair, loaded) for pair in zip(examples, prepared(examples, loaded, None), strict=True)]


def _holds(example: Example, sentence: Prepared, loaded: Loaded) -> bool:
    account = _account(example, sentence, loaded, detailed=False)
    return _complaint(example, sentence, account) is None


def _account(example: Example, sentence: Prepared, loaded: Loaded, detailed: bool) -> Account:
    asked = [example.subject] if isinstance(example.subject, Rule) else []
    run = accounts(loaded, sentence.cases, lambda case: case is sentence.case, detailed=detailed, asked=asked)
    ((_, account),) = run
    return account


def _is_doubtful(example: Example, sentence: Prepared) -> bool:
    """A misspelt word makes a negative example pass. A word spelt as its entry has it needs no analysis."""
    if example.positive or not sentence.advice or isinstance(example.subject, Pattern):
        return False
    if not isinstance(example.subject, Entry):
        return True
    spellings = {fold(text) for form, lemmas, *_ in example.subject.components for text in (form, *lemmas)}
    words = sentence.case.sentence.words
    return any(fold(words[i].form) not in spellings for i in sentence.unanalysed if i in sentence.target)


def report(example: Example, sentence: Prepared, loaded: Loaded) -> str | None:
    """None if the example holds."""
    for failure in failures([example], [sentence], loaded):
        return text.printable("\n".join([f"{example.place}: {failure.lines[0]}", *text.indented(failure.lines[1:])]))
    return None


def _complaint(example: Example, sentence: Prepared, account: Account) -> str | None:
    if len(sentence.cases) > 1 and (not sentence.target or _target(sentence) != sentence.target):
        return "this example has several sentences, so it needs brackets, all in one of them"
    subject, target = example.subject, account.span(sentence.target)
    where = f" on {text.located(account, target)}" if target else ""
    if subject is None:
        return "this example is in a paragraph with no rule or entry"
    if isinstance(subject, Rule):
        events = [event for event in rule_answers.events_of(subject.step, account) if not event.step.refused]
        spans, verb = [span for event in events for span in event.targets or [()]], "act"
    else:
        arcs = [arc for arc in entry_answers.arcs_of(subject, account) if arc.chosen]
        spans = [arc.positions for arc in arcs if example.value in (None, value_of(arc.reading))]
        verb = "be found" if example.value is None else f"give {example.value}"
    wider = [span for span in spans if set(target) < set(span)]
    if isinstance(subject, Rule) and target and target not in spans and wider:
        return f"{_title(example)} acts on the MWE {text.located(account, wider[0])}, so bracket all of its words"
    if (target in spans if target else bool(spans)) != example.positive:
        return f"{_title(example)} should {'' if example.positive else 'not '}{verb}{where}"
    if isinstance(subject, Rule) and not example.positive and (lack := _lack(sentence, target, account)):
        return f"this example shows nothing of {_title(example)}, as {lack}"
    return text.mistake_line(account.mistakes[0], account) if account.mistakes else None


def _target(sentence: Prepared) -> Span:
    return tuple([position for position in sentence.target if position < len(sentence.case.sentence.words)])


def _lack(sentence: Prepared, target: Span, account: Account) -> str | None:
    """Why no rule at all could act in a negative example, which then passes for the wrong reason."""
    if any(arc.positions == target or not target for arc in account.mwes):
        return None
    if len(target) > 1:
        return f"the lexicon proposes nothing for {text.located(account, target)}"
    if set(sentence.target or range(len(account.given))).issubset(sentence.unanalysed):
        return f"{text.located(account, target)} has no analysis" if target else "no word has an analysis"
    return None


def _title(example: Example) -> str:
    if isinstance(example.subject, Rule):
        return example.name if example.subject.step.name else f"the rule on line {example.subject.step.line}"
    return f"`{example.name}`"


def _explained(example: Example, sentence: Prepared, loaded: Loaded) -> Failure:
    subject, (account, reasons) = example.subject, inquiry(example, sentence, loaded)
    complaint = _complaint(example, sentence, account) or ""
    lines = [complaint, f"#{example.sign} {example.text}"]
    if subject is not None:
        lines += ["", *picture(account), "", *reasons, *([f"Note: {sentence.advice}."] if sentence.advice else [])]
    account.id = f"#{example.sign} {example.name}".strip()
    events = rule_answers.events_of(subject.step, account) if isinstance(subject, Rule) else []
    account.mistakes.append(Mistake("example", account.span(_target(sentence)), example.name, complaint, events))
    return Failure(example, account, lines)


def inquiry(example: Example, sentence: Prepared, loaded: Loaded) -> tuple[Account, list[str]]:
    """The full account, and why the example's subject applies there or does not."""
    subject = example.subject
    account = _account(example, sentence, loaded, detailed=True)
    if isinstance(subject, Rule):
        return account, list(rule_answers.of_rule(subject, account, among=account.span(_target(sentence))))
    if isinstance(subject, Pattern) and loaded.lexicon:
        return account, list(entry_answers.of_pattern(subject, account, sentence.case.sentence, loaded.lexicon))
    if isinstance(subject, Entry) and loaded.lexicon:
        target = _target(sentence)
        among = target if subject.is_productive and len(target) == len(subject.components) else ()
        return account, list(
            entry_answers.of_entry(subject, account, sentence.case.sentence, loaded.lexicon, among=among)
        )
    return account, []
