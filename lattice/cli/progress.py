"""The bar and the closing summary of a run, where standard error is a terminal."""

from __future__ import annotations

import os
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from ..batch.job import RunCounts
from ..text.errors import warn
from ..text.sources import Accompanied, Source
from ..text.wording import counted
from .process import say_error

if TYPE_CHECKING:
    from ..batch.task import FileOutcome

_BAR_DELAY = 0.5  # seconds before a bar appears, so that a short run neither flickers nor loads tqdm
_INTERVAL = 0.1


class Progress:
    """A context that shows a bar during a run, and warnings and a summary at its end. `counts` has the totals."""

    def __init__(self, quiet: bool) -> None:
        self.counts = RunCounts()
        self.failed = 0
        self.is_plain_text = False
        self._files = self._skipped = 0
        self._quiet = quiet
        self._visible = not quiet and sys.stderr.isatty()
        self._began = time.monotonic()
        self._due = self._began + _BAR_DELAY
        self._style: dict[str, Any] = {}
        self._done: Callable[[], int] = lambda: self._files
        self._bar: Any = None
        self._show_warning = warnings.showwarning

    def __enter__(self) -> Progress:
        warnings.showwarning = self._warn
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        warnings.showwarning = self._show_warning
        if self._bar is not None:
            self._bar.close()
        if kind is not None:
            return
        if self.counts.malformed:
            warn(f"{counted(self.counts.malformed, 'malformed sentence')} passed untouched")
        if self.failed:
            print(f"lattice: {self.failed:,} of {counted(self._files, 'file')} failed", file=sys.stderr)
        if self._visible:
            print(self._summary(), file=sys.stderr)
        # Whoever starts from plain text seldom knows that cupt is for verbs, and so is told even without a summary.
        if self.counts.hidden and (self._visible or (self.is_plain_text and not self._quiet)):
            hidden = counted(self.counts.hidden, "MWE that is not verbal was", "MWEs that are not verbal were")
            print(f"note: {hidden} left out; `--categories all` writes every MWE", file=sys.stderr)

    def follow(self, sources: Sequence[Source], into_terminal: bool) -> None:
        """Let the bar show the bytes read. There is none if the results go to the terminal, and would tear it."""
        if not self._visible or into_terminal:
            return
        texts = [source.corpus if isinstance(source, Accompanied) else source for source in sources]
        known = all(os.path.isfile(text.name) for text in texts)
        total = sum([os.path.getsize(text.name) for text in texts]) if known else None
        self._style = {"total": total, "unit": "B", "unit_scale": True}
        self._done = lambda: sum([text.bytes_read for text in texts])
        self.counts.watcher = self._draw

    def follow_files(self, count: int) -> None:
        """Let the bar show how many of `count` files are done."""
        self._style = {"total": count, "unit": "file"}

    def add_file(self, outcome: FileOutcome) -> None:
        """Count a finished file, and report its warnings and its error."""
        for warning in outcome.warnings:
            warn(*warning.parts)
        if error := outcome.error:
            self._clear()
            say_error(error)
        self.counts.add(outcome.counts)
        self._files += 1
        self._skipped += outcome.skipped
        self.failed += error is not None
        if self._visible:
            self._draw()

    def _draw(self) -> None:
        if (now := time.monotonic()) < self._due:
            return
        self._due = now + _INTERVAL
        words = counted(self.counts.words, "word")
        if self._bar is None:
            from threading import RLock

            from tqdm import tqdm

            tqdm.monitor_interval = 0  # its thread would not be safe to fork
            tqdm.set_lock(RLock())  # its own is a semaphore, which an abrupt exit would leak
            self._bar = tqdm(initial=self._done(), postfix=words, leave=False, mininterval=0, miniters=0, **self._style)
        self._bar.set_postfix_str(words, refresh=False)
        self._bar.update(self._done() - self._bar.n)

    def _clear(self) -> None:
        if self._bar is not None:
            self._bar.clear()

    def _warn(self, *arguments: Any, **keywords: Any) -> None:
        self._clear()
        self._show_warning(*arguments, **keywords)

    def _summary(self) -> str:
        counts, seconds = self.counts, time.monotonic() - self._began
        totals = counted(counts.sentences, "sentence"), counted(counts.words, "word"), counted(counts.mwes, "MWE")
        summary = f"{', '.join(totals)} in {seconds:.1f} s ({counts.words / max(seconds, 0.001):,.0f} words a second)"
        if self._files:
            written = self._files - self._skipped - self.failed
            summary += f"; {counted(written, 'file')} written, {self._skipped:,} finished before"
        return summary
