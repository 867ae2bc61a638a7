"""The stem that two spellings share."""


def stem_length(one: str, other: str) -> int:
    """Return the number of characters with which both strings begin."""
    for index, character in enumerate(one[: len(other)]):
        if character != other[index]:
            return index
    return min(len(one), len(other))
