"""Finding entries by their words, and showing them with all that their classes give them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from ...lexicon.codecs.escaping import spelt_component
from ...lexicon.entry import Entry, Restriction, Schema, fold
from ...lexicon.expand import Lexicon
from ...lexicon.file_kinds import TABLES, suffix
from ...model.conditions import spelt_condition
from ...text.errors import suggestion
from ...text.wording import listed

_MOST_PATTERNS = 3  # that a message names
_JOINT = re.compile(r"[-\u2010\u2011 ]|(?<=')")


def queries(words: Sequence[str], lexicon: Lexicon) -> list[str]:
    """Return the words of the command as one query if they are the name of an entry, and otherwise one by one."""
    whole = _plain(" ".join(words))
    return [" ".join(words)] if any(whole in map(_plain, entry.names) for entry in lexicon.entries) else list(words)


def look_up(query: str, lexicon: Lexicon) -> list[Entry]:
    """Return the entries of this name, or else those that have each of its words as a form or a lemma."""
    exact = [entry for entry in lexicon.entries if _plain(query) in map(_plain, entry.names)]
    if exact and len(query.split()) > 1:
        return exact
    wanted = [_readings(word, lexicon) for word in _plain(query).split()]
    holding = [
        entry
        for entry in lexicon.entries
        if (own := _words(entry)) and (_plain(query) in own or (wanted and not any(map(own.isdisjoint, wanted))))
    ]
    return exact + [entry for entry in holding if entry not in exact]


def advice(query: str, lexicon: Lexicon) -> str:
    """Return a hint for a query that finds no entry: the patterns that have its words, or what may be meant."""
    holding = [lexicon.finder.patterns_with(word) for word in query.split()]
    if holding and all(holding):
        names = [*dict.fromkeys([f"`PATTERN {each.name}` ({each.place})" for own in holding for each in own])]
        shown = names[:_MOST_PATTERNS] + ["others"] * (len(names) > _MOST_PATTERNS)
        return f"It is matched by {listed(shown)}, and patterns are not shown here."
    words = {text for entry in lexicon.entries for each in entry.components for text in (each.form, *each.lemmas)}
    return suggestion(
        query, sorted({name for entry in lexicon.entries for name in entry.names} if " " in query else words)
    )


def _plain(text: str) -> str:
    return " ".join(fold(text).replace("’", "'").split())


def _words(entry: Entry) -> set[str]:
    """Return the words by which an entry is found, also in parts: *guarda-chuva* has *chuva*."""
    whole = {_plain(entry.form), *[_plain(text) for each in entry.components for text in (each.form, *each.lemmas)]}
    return whole | {part for text in whole for part in _JOINT.split(text) if part}


def _readings(word: str, lexicon: Lexicon) -> set[str]:
    """Return a word and what `LEMMA`, `FORMS` and `SPELLING` lines make of it."""
    return {word, *lexicon.tagset.aliases.get(word, ()), *lexicon.tagset.forms.get(word, ())}


def _spelt_restriction(restriction: Restriction) -> str:
    """Return a restriction as a schema would write it."""
    return spelt_condition(restriction.node) if restriction.node else restriction.sign


def as_text(entry: Entry) -> Iterator[str]:
    """Yield the lines that show an entry, with the properties and schemas that it inherits."""
    yield f"{entry.citation}  ({entry.place})"
    inflecting = [str(number) for number, each in enumerate(entry.components, 1) if each.inflects]
    properties = {
        "homograph": [str(entry.homograph)] * bool(entry.homograph),
        "category": entry.tags[:1],
        "tags": entry.tags[1:],
        "inflects": inflecting,
        "no": entry.barred,
        "paradigm": entry.inflection[:1],
    }
    yield f"    {_written(entry) or ' '.join(map(spelt_component, entry.components))}"
    yield "    " + ", ".join([" ".join([name, *values]) for name, values in properties.items() if values])
    for (sureness, restrictions), alike in groupby(() if entry.is_compound else entry.schemas, _around_order):
        orders = [schema.spelling for schema in alike]
        first, mark, fallbacks = " ".join(orders).partition("else ")
        # The schemas of an entry that holds another are pairs, and would be hard to tell apart on one line.
        for line in orders if "[" in orders[0] else [first + mark + fallbacks.replace("else ", "")]:
            yield f"    {sureness} {line} : {restrictions}"


def _written(entry: Entry) -> str:
    """Return an entry's own line, which names its class. A row of a sheet shows as one, but that of a list not."""
    kind = suffix(entry.place.file)
    is_statement = " :" in entry.place.text if kind in TABLES else kind != ".edbl"
    return entry.place.text.strip() if is_statement else ""


def _around_order(schema: Schema) -> tuple[str, str]:
    return "sure" if schema.sure else "ambiguous", ", ".join(map(_spelt_restriction, schema.restrictions))


def as_json(entry: Entry) -> dict[str, object]:
    """Return an entry as `lookup --json` writes it."""
    return {
        "entry": entry.form,
        **({} if entry.citation == entry.form else {"citation": entry.citation}),
        "homograph": entry.homograph,
        "place": str(entry.place),
        "written": _written(entry) or None,
        "category": entry.tags[0],
        "tags": entry.tags[1:],
        "no": entry.barred,
        **({"paradigm": entry.inflection[0]} if entry.inflection else {}),
        "components": [
            {"form": each.form, "lemmas": each.lemmas, "inflects": each.inflects, "slot": each.slot or None}
            for each in entry.components
        ],
        "schemas": [
            {
                "order": each.spelling,
                "sure": each.sure,
                "restrictions": list(map(_spelt_restriction, each.restrictions)),
            }
            for each in entry.schemas
        ],
    }
