"""What `find` returns: lists that show themselves briefly, draw themselves in a notebook, and turn into rows."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..formats.reports.display import ELLIPSIS, beginning, one_line
from ..text.wording import counted
from .values import Occurrence

_NAMED = 4  # MWEs, in a `repr`
_LONGEST_NAME = 30  # characters


class Result(list[Occurrence]):
    """The MWEs of one text, in the order in which they start. `text` is that text."""

    def __init__(self, mwes: Iterable[Occurrence] = (), text: str = "") -> None:
        super().__init__(mwes)
        self.text = text

    def rows(self) -> list[dict[str, Any]]:
        """Return a dictionary for each MWE, as `pandas.DataFrame` and `csv.DictWriter` take them."""
        return [
            {
                "lemma": mwe.lemma,
                "category": mwe.category,
                "text": mwe.text,
                "start": mwe.start,
                "end": mwe.end,
                "spans": mwe.spans,
                "split": "<split>" in mwe.tags,
                "value": mwe.value,
                "sentence": mwe.sentence,
                "confidence": mwe.confidence,
            }
            for mwe in self
        ]

    def __repr__(self) -> str:
        names = [beginning(one_line(mwe.lemma), _LONGEST_NAME) for mwe in self[:_NAMED]]
        listed = ", ".join(names + [ELLIPSIS] * (len(self) > _NAMED))
        return f"<Result of {counted(len(self), 'MWE')}{': ' * bool(self)}{listed}>"

    def _repr_html_(self) -> str:
        from .notebook import drawn

        return drawn([(self.text, self)], numbered=False)


class Results(list[Result]):
    """A `Result` for each of several texts, in their order."""

    def rows(self) -> list[dict[str, Any]]:
        """Return the rows of all the results. Each has the index of its text under `document`."""
        return [{"document": index, **row} for index, result in enumerate(self) for row in result.rows()]

    def __repr__(self) -> str:
        return f"<Results of {counted(sum(map(len, self)), 'MWE')} in {counted(len(self), 'text')}>"

    def _repr_html_(self) -> str:
        from .notebook import drawn

        return drawn([(result.text, result) for result in self], numbered=True)
