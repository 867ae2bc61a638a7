"""`lattice run` with a small pack for plain text."""

import pytest

from tests.prose import write_pack


@pytest.fixture
def pack(write):
    return write_pack(write)


@pytest.fixture
def run(cli, pack):
    """`run(text, "--to", "csv")` is the output of a run that must succeed in silence."""

    def run(text, *options):
        result = cli("run", *pack, *options, stdin=text)
        assert (result.status, result.err) == (0, "")
        return result.out

    return run
