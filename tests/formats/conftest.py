import pytest

from tests.formats.samples import LEXICON


@pytest.fixture
def run(cli, write):
    def run(text, *options):
        result = cli("run", "-l", write("a.mwe", LEXICON), *options, stdin=text)
        assert (result.status, result.err) == (0, "")
        return result.out

    return run
