"""Runs a pack on sentences, and gives the account of each."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence

from ..grammar.rule import Rule
from ..model.lattice import Lattice
from ..model.sentence import MweArc
from ..model.without import Without
from ..pack.loading import Loaded
from ..pipeline import Shown
from ..score.gold import GoldCase
from .account import Account
from .mistakes import enter_mistakes
from .recorder import Recorder
from .rule_texts import RuleTexts
from .switched_off import Omissions


def accounts(
    loaded: Loaded,
    cases: Iterable[GoldCase],
    wanted: Callable[[GoldCase], bool] = lambda case: True,
    shown: Shown | None = None,
    omissions: Omissions | None = None,
    detailed: bool = True,
    asked: Sequence[Rule] = (),
) -> Iterator[tuple[GoldCase, Account]]:
    """Yield each `wanted` case with its account, and leave the cases as they are.

    The others are run only if the grammar looks across sentences. `shown` says which categories the gold annotates.
    `detailed` and `asked` are those of `Recorder`. A brief account of `asked` rules has no best path, unless the
    gold needs one.
    """
    lexicon, grammar = loaded.lexicon, loaded.grammar
    omissions = omissions or Omissions(loaded)
    texts = RuleTexts(grammar) if grammar and detailed else None
    # Each case that is being run, with its recorder if it is wanted, and the matches that were switched off.
    waiting: deque[tuple[GoldCase, Recorder | None, list[tuple[MweArc, Without]]]] = deque()

    def lattices() -> Iterator[Lattice]:
        for case in cases:
            recorder = Recorder(detailed, asked) if case.number and wanted(case) else None
            if recorder or (grammar and grammar.spans):
                sentence = case.sentence.copy()
                sentence.weights, sentence.calibration = loaded.weights, loaded.calibration
                # Marks keep readings apart that would else be merged, so an explanation runs as `--trace` does.
                lattice = Lattice(sentence, detailed and recorder is not None, recorder)
                dropped: list[tuple[MweArc, Without]] = []
                if lexicon and detailed:
                    with lexicon.adaptation.noting() as dropped:
                        lexicon.expand(lattice)
                elif lexicon:
                    lexicon.expand(lattice)
                waiting.append((case, recorder, dropped))
                yield lattice

    for lattice in grammar.disambiguate(lattices()) if grammar else lattices():
        case, recorder, dropped = waiting.popleft()
        if recorder is None:
            continue
        account = recorder.account(lattice, with_best_path=detailed or not asked or case.gold is not None)
        account.number = case.number
        if lexicon and detailed:
            for arc in [arc for arc in account.arcs if not arc.is_mwe]:
                arc.mapped = lexicon.tagset.mapped_tags(account.words[arc.positions[0]], arc.reading)
        if detailed:
            omissions.enter(account, case.sentence, dropped)
        if texts:
            texts.enter(account)
        if case.gold is not None:
            enter_mistakes(account, case.sentence, case.gold, lexicon, shown)
        yield case, account
