"""Runs a pack on sentences, and gives the account of each."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator

from ..model.lattice import Lattice
from ..model.sentence import MweArc
from ..model.tagset import Tagset
from ..model.without import Without
from ..pack.loading import Loaded
from ..pipeline import Shown
from ..score.gold import Case
from .account import Account
from .comments import Comments
from .fates import Judge
from .recorder import Recorder
from .switched_off import Omissions


def accounts(
    loaded: Loaded,
    cases: Iterable[Case],
    recorder: Recorder,
    wanted: Callable[[Case], bool] = lambda case: True,
    shown: Shown | None = None,
    omissions: Omissions | None = None,
) -> Iterator[tuple[Case, Account]]:
    """The cases are left as they are. Those not `wanted` are run only if the grammar looks across sentences."""
    lexicon, grammar = loaded.lexicon, loaded.grammar
    omissions, comments = omissions or Omissions(loaded), Comments(grammar if recorder.detailed else None)
    # Each case with the matches that were switched off; None for one that is only context.
    waiting: deque[tuple[Case, list[tuple[MweArc, Without]]] | None] = deque()

    def lattices() -> Iterator[Lattice]:
        for case in cases:
            is_wanted = bool(case.number) and wanted(case)
            if is_wanted or (grammar and grammar.spans):
                lattice = Lattice(case.sentence, tracing=recorder.detailed and is_wanted).copy()
                lattice.sentence.weights, lattice.sentence.calibration = loaded.weights, loaded.calibration
                dropped: list[tuple[MweArc, Without]] = []
                if lexicon:
                    with lexicon.adaptation.noting() as dropped:
                        lexicon.expand(lattice)
                if not is_wanted:
                    recorder.passed_over.add(lattice)
                waiting.append((case, dropped) if is_wanted else None)
                yield lattice

    for lattice in grammar.disambiguate(lattices(), recorder) if grammar else lattices():
        if (turn := waiting.popleft()) is None:
            continue
        case, dropped = turn
        if not grammar:
            recorder.start(lattice)
        account = recorder.account(lattice)
        account.number = case.number
        if lexicon and recorder.detailed:
            _map_tags(account, lexicon.tagset)
        if recorder.detailed:
            omissions.enter(account, case.sentence, dropped)
            for event in account.events:
                event.comment = comments.of[event.step.file, event.step.line]
        if case.gold is not None:
            Judge(account, case.sentence, lexicon).enter(case.gold, shown)
        yield case, account


def _map_tags(account: Account, tagset: Tagset) -> None:
    for arc in account.arcs:
        if not arc.is_mwe:
            arc.mapped = tagset.mapped_tags(account.words[arc.positions[0]], arc.reading)
