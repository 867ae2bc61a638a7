"""Decides whether an example holds, and explains why if it does not."""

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
from .examples import PackExample
from .sentences import AnalysedExample, prepared


class Failure(NamedTuple):
    """An example that does not hold, with its account and the report on it."""

    example: PackExample
    account: Account
    lines: list[str]  # the complaint first


def failures(
    examples: Sequence[PackExample], sentences: Sequence[AnalysedExample], loaded: Loaded
) -> Iterator[Failure]:
    """Yield the examples that do not hold, and warn of those that may hold for the wrong reason."""
    for example, sentence in zip(examples, sentences, strict=True):
        if not _holds(example, sentence, loaded):
            yield _explained(example, sentence, loaded)
        elif _is_doubtful(example, sentence):
            warn(f"this example may pass only because {sentence.advice}", example.place)


def holding(examples: Sequence[PackExample], loaded: Loaded) -> list[bool]:
    """Return whether each example holds, with no analyser and no report."""
    return [_holds(*pair, loaded) for pair in zip(examples, prepared(examples, loaded, None), strict=True)]


def _holds(example: PackExample, sentence: AnalysedExample, loaded: Loaded) -> bool:
    account = _account(example, sentence, loaded, detailed=False)
    return _complaint(example, sentence, account) is None


def _account(example: PackExample, sentence: AnalysedExample, loaded: Loaded, detailed: bool) -> Account:
    asked = [example.subject] if isinstance(example.subject, Rule) else []
    run = accounts(loaded, sentence.cases, lambda case: case is sentence.case, detailed=detailed, asked=asked)
    ((_, account),) = run
    return account


def _is_doubtful(example: PackExample, sentence: AnalysedExample) -> bool:
    """Return whether a negative example has a word with no analysis, which may be misspelt.

    A word that is spelt as its entry has it needs no analysis.
    """
    if example.positive or not sentence.advice or isinstance(example.subject, Pattern):
        return False
    if not isinstance(example.subject, Entry):
        return True
    spellings = {fold(text) for form, lemmas, *_ in example.subject.components for text in (form, *lemmas)}
    words = sentence.case.sentence.words
    return any(fold(words[i].form) not in spellings for i in sentence.unanalysed if i in sentence.target)


def report(example: PackExample, sentence: AnalysedExample, loaded: Loaded) -> str | None:
    """Return the report on an example that fails, or None if it holds."""
    for failure in failures([example], [sentence], loaded):
        return text.printable("\n".join([f"{example.place}: {failure.lines[0]}", *text.indented(failure.lines[1:])]))
    return None


def _complaint(example: PackExample, sentence: AnalysedExample, account: Account) -> str | None:
    """Return in one line what is wrong with an example, or None if it holds."""
    if len(sentence.cases) > 1 and (not sentence.target or _target(sentence) != sentence.target):
        return "this example has several sentences, so it needs brackets, all in one of them"
    subject, target = example.subject, account.span(sentence.target)
    if subject is None:
        return "this example is in a paragraph with no rule or entry"
    if isinstance(subject, Rule):
        firings = [firing for firing in account.firings_of(subject.step) if not firing.refused]
        spans, verb = [span for firing in firings for span in firing.targets or [()]], "act"
    else:
        arcs = [arc for arc in entry_answers.arcs_of(subject, account) if arc.chosen]
        spans = [arc.positions for arc in arcs if example.value in (None, value_of(arc.reading))]
        verb = "be found" if example.value is None else f"give {example.value}"
    wider = [span for span in spans if set(target) < set(span)] if target and target not in spans else []
    if isinstance(subject, Rule) and wider:
        return f"{_title(example)} acts on the MWE {text.located(account, wider[0])}, so bracket all of its words"
    if (target in spans if target else bool(spans)) != example.positive:
        where = f" on {text.located(account, target)}" if target else ""
        return f"{_title(example)} should {'' if example.positive else 'not '}{verb}{where}"
    if isinstance(subject, Rule) and not example.positive and (lack := _lack(sentence, target, account)):
        return f"this example shows nothing of {_title(example)}, as {lack}"
    return text.mistake_line(account.mistakes[0], account) if account.mistakes else None


def _target(sentence: AnalysedExample) -> Span:
    """Return the positions of the bracketed words that are in the example's main sentence."""
    return tuple([position for position in sentence.target if position < len(sentence.case.sentence.words)])


def _lack(sentence: AnalysedExample, target: Span, account: Account) -> str | None:
    """Return why no rule at all could act in a negative example, which would then pass for the wrong reason."""
    if any((arc.positions == target or not target) and arc.is_mwe for arc in account.arcs):
        return None
    if len(target) > 1:
        return f"the lexicon proposes nothing for {text.located(account, target)}"
    if set(sentence.target or range(len(account.given))).issubset(sentence.unanalysed):
        return f"{text.located(account, target)} has no analysis" if target else "no word has an analysis"
    return None


def _title(example: PackExample) -> str:
    if isinstance(example.subject, Rule):
        return example.name if example.subject.step.name else f"the rule on line {example.subject.step.line}"
    return f"`{example.name}`"


def _explained(example: PackExample, sentence: AnalysedExample, loaded: Loaded) -> Failure:
    subject, (account, reasons) = example.subject, why(example, sentence, loaded)
    complaint = _complaint(example, sentence, account) or ""
    lines = [complaint, f"#{example.sign} {example.text}"]
    if subject is not None:
        lines += ["", *picture(account), "", *reasons, *([f"Note: {sentence.advice}."] if sentence.advice else [])]
    account.id = f"#{example.sign} {example.name}".strip()
    firings = account.firings_of(subject.step) if isinstance(subject, Rule) else []
    account.mistakes.append(Mistake("example", account.span(_target(sentence)), example.name, complaint, firings))
    return Failure(example, account, lines)


def why(example: PackExample, sentence: AnalysedExample, loaded: Loaded) -> tuple[Account, list[str]]:
    """Return the full account of an example, and the lines on why its subject applies there or does not."""
    subject, lexicon, target = example.subject, loaded.lexicon, _target(sentence)
    account, as_read = _account(example, sentence, loaded, detailed=True), sentence.case.sentence
    if isinstance(subject, Rule):
        return account, list(rule_answers.of_rule(subject, account, among=account.span(target)))
    if subject is None or lexicon is None:
        return account, []
    if isinstance(subject, Pattern):
        return account, list(entry_answers.of_pattern(subject, account, as_read, lexicon))
    among = target if subject.is_productive and len(target) == len(subject.components) else ()
    return account, list(entry_answers.of_entry(subject, account, as_read, lexicon, among=among))
