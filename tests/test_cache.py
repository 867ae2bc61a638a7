"""The cache of parsed grammars and lexicons."""

import pytest

from lattice import cache


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LATTICE_CACHE", str(tmp_path / "cache"))
    assert cache.remembered(["key"], lambda: "first") == "first"
    return tmp_path / "cache"


def test_an_entry_is_found_by_its_content(folder):
    assert cache.remembered(["key"], lambda: "second") == "first"
    assert cache.remembered(["other"], lambda: "second") == "second"
    assert folder.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    "spoil",
    [
        pytest.param(lambda folder, entry: folder.chmod(0o777), id="others can write to the folder"),
        pytest.param(lambda folder, entry: entry.chmod(0o666), id="others can write to the entry"),
        pytest.param(lambda folder, entry: entry.write_bytes(entry.read_bytes()[:-1]), id="it is cut short"),
    ],
)
def test_an_entry_that_cannot_be_trusted_is_not_read(folder, spoil):
    spoil(folder, next(folder.iterdir()))
    assert cache.remembered(["key"], lambda: "second") == "second"


def test_it_can_be_turned_off_or_be_out_of_reach(folder, monkeypatch):
    for setting in ("off", str(next(folder.iterdir()) / "below a file")):
        monkeypatch.setenv("LATTICE_CACHE", setting)
        assert cache.remembered(["key"], lambda: "second") == "second"


def test_only_the_newest_entries_are_kept(folder, monkeypatch):
    monkeypatch.setattr(cache, "_MOST_ENTRIES", 3)
    monkeypatch.setattr(cache, "_SWEEP_AFTER", 1)
    for number in range(6):
        cache.remembered([str(number)], lambda: "value")
    assert len(list(folder.iterdir())) == 3


def test_an_edited_grammar_takes_effect_at_once(folder, cli, write):
    for tag in "aba":
        result = cli("run", "-g", write("g.cg3", f"SELECT ({tag}) ;"), stdin="^w/w<a>/w<b>$")
        assert result.out == f"^w/w<{tag}>$"
