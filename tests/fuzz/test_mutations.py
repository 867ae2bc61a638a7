"""Whatever is done to a valid file, it is read or refused with our own error."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.fuzz.targets import PIECES, TARGETS, attempt

_AT = st.integers(0, 9999)
_NEW = st.sampled_from([piece.encode() for piece in PIECES]) | st.binary(max_size=2) | st.tuples(_AT, _AT)
_EDITS = st.lists(st.tuples(_AT, st.sampled_from([0, 0, 1, 1, 2, 5, 20, 9999]), _NEW), min_size=1, max_size=3)


@pytest.mark.parametrize("target", TARGETS, ids=lambda target: target.name)
def test_only_our_own_error_comes_out(target, tmp_path, monkeypatch):
    monkeypatch.setenv("LATTICE_CACHE", "off")

    @settings(max_examples=settings.default.max_examples // 2)
    @given(_EDITS)
    def check(edits):
        """An edit replaces some bytes with new ones, or with a copy of others."""
        data = target.sample
        for at, length, new in edits:
            at %= len(data) + 1
            new = new if isinstance(new, bytes) else data[new[0] % (len(data) + 1) :][: new[1] % 60]
            data = data[:at] + new + data[at + length :]
        attempt(target, data, tmp_path)

    check()
