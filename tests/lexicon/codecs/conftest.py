import pytest

from tests.lexicon_samples import RICH


@pytest.fixture
def db(cli, write):
    assert cli("lexicon", "convert", write("rich.mwe", RICH), "-o", "a.db").status == 0
    return "a.db"
