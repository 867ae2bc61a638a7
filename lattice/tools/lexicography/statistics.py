"""The figures that the HABIL paper gives for its lexicon, in section 3."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...lexicon.entry import Entry

Figures = dict[str, Any]
_GROUPS = {"never": {True}, "sometimes": {True, False}, "always": {False}}  # by whether their schemas are sure


def figures(entries: Sequence[Entry]) -> Figures:
    """Return the counts of some entries as `stats --json` writes them. As in the paper, each order is a schema."""
    groups = {
        f"{name}_ambiguous": [entry for entry in entries if {schema.sure for schema in entry.schemas} == sureness]
        for name, sureness in _GROUPS.items()
    }
    return {
        **{name: _group(members, len(entries)) for name, members in {**groups, "all": entries}.items()},
        "by_schemas": dict(sorted(Counter([len(entry.schemas) for entry in entries]).items())),
        "by_components": dict(sorted(Counter([len(entry.components) for entry in entries]).items())),
        "by_category": dict(Counter(sorted([entry.tags[0] for entry in entries])).most_common()),
    }


def _group(entries: Sequence[Entry], total: int) -> Figures:
    schemas = [schema for entry in entries for schema in entry.schemas]
    return {
        "entries": len(entries),
        "share": round(len(entries) / (total or 1), 4),
        "schemas": len(schemas),
        "schemas_per_entry": round(len(schemas) / (len(entries) or 1), 4),
        "ambiguous_schemas": sum([not schema.sure for schema in schemas]),
        "fixed_order": sum(map(_has_fixed_order, entries)),
        "inflected": sum(map(_is_inflected, entries)),
    }


def _has_fixed_order(entry: Entry) -> bool:
    """Return whether its components are always side by side, and in one order."""
    return all(each.order and each.order == entry.schemas[0].order and not any(each.gaps) for each in entry.schemas)


def _is_inflected(entry: Entry) -> bool:
    return any(restriction.by_lemma for schema in entry.schemas for restriction in schema.restrictions)


def as_text(found: Figures) -> Iterator[str]:
    """Yield the lines of the table that shows these figures."""
    yield f"{'':19}  entries   share  schemas  per entry  ambiguous  fixed order  inflected"
    for name in [*[f"{name}_ambiguous" for name in _GROUPS], "all"]:
        group = found[name]
        yield (
            f"{name.replace('_', ' '):19}{group['entries']:>9,}{group['share']:>8.1%}{group['schemas']:>9,}"
            f"{group['schemas_per_entry']:>11.2f}{group['ambiguous_schemas']:>11,}"
            f"{group['fixed_order']:>13,}{group['inflected']:>11,}"
        )
    if found["all"]["entries"]:
        yield ""
        yield f"entries by number of schemas     {_listed(found['by_schemas'])}"
        yield f"entries by number of components  {_listed(found['by_components'])}"
        yield f"entries by category              {_listed(found['by_category'])}"


def _listed(counts: Mapping[object, int]) -> str:
    return "; ".join([f"{key}: {count:,}" for key, count in counts.items()])
