"""CG-3's mapping tags (`@SUBJ`): a reading with several is several readings while rules run."""

from __future__ import annotations

from ...model.sentence import Reading


def split(reading: Reading, prefix: str) -> tuple[Reading, ...]:
    """Return one reading for each mapping tag that a reading has."""
    mappings = [tag for tag in reading.tags if tag.startswith(prefix)]
    if len(mappings) < 2:
        return (reading,)
    plain = [tag for tag in reading.tags if not tag.startswith(prefix)]
    return tuple([reading._replace(tags=(*plain, tag), source=None) for tag in dict.fromkeys(mappings)])


def opened(readings: tuple[Reading, ...], prefix: str, reopened: frozenset[str]) -> tuple[Reading, ...] | None:
    """Return a word's readings split by their mapping tags and with no repeats, or None if they are so already."""
    if "\n" + prefix not in "\n".join(["", *[tag for reading in readings for tag in reading.tags]]):
        distinct = tuple(dict.fromkeys(readings)) if len(readings) > 1 else readings
        return None if len(distinct) == len(readings) else distinct
    parts = [part for reading in readings for part in split(reading, prefix)]
    closed = [any(tag.startswith(prefix) and tag not in reopened for tag in part.tags) for part in parts]
    return tuple(dict.fromkeys([part._replace(mapped=mapped) for part, mapped in zip(parts, closed, strict=True)]))


def merged(readings: tuple[Reading, ...], prefix: str) -> tuple[Reading, ...]:
    """Return the readings with those that differ only in their mapping tags joined into one."""
    groups: dict[object, Reading] = {}
    for reading in readings:
        mappings = [tag for tag in reading.tags if tag.startswith(prefix)]
        plain = frozenset(reading.tags).difference(mappings)
        key = (
            reading.lemma,
            plain,
            reading.analysis[2:],
            reading.weight,
            reading.steps,
            bool(mappings and reading.steps),
        )
        first = groups.setdefault(key, reading)
        if new := [tag for tag in mappings if tag not in first.tags]:
            groups[key] = first._replace(tags=(*first.tags, *new), source=None)
    return tuple(groups.values())
