"""The cache of parsed grammars and lexicons."""

import os
import time

import pytest

from lattice.caching import disk as cache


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


def test_the_entries_in_use_are_kept_within_a_size(folder, monkeypatch):
    monkeypatch.setattr(cache, "_MOST_BYTES", 1_000_000)
    for number in range(8):
        for age, entry in enumerate(sorted(folder.iterdir(), key=os.path.getmtime, reverse=True), 1):
            os.utime(entry, (time.time() - age,) * 2)  # a file's clock is too coarse to order them
        assert cache.remembered(["key"], lambda: "second") == "first"
        cache.remembered([str(number)], lambda: "a" * 300_000)
    assert cache.remembered(["huge"], lambda: "a" * 2_000_000) == "a" * 2_000_000
    assert 900_000 < sum(entry.stat().st_size for entry in folder.iterdir()) <= 1_000_000
    assert [len(cache.remembered([key], str)) for key in ("7", "6", "5", "4")] == [300_000] * 3 + [0]


def test_a_failed_write_leaves_no_draft(folder, monkeypatch):
    def replace(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "replace", replace)
    assert cache.remembered(["other"], lambda: "second") == "second" and len(list(folder.iterdir())) == 1


def test_only_a_stale_draft_is_removed(folder, monkeypatch):
    monkeypatch.setattr(cache, "_SWEEP_AFTER", 1)
    stale, fresh, foreign = files = [folder / name for name in (f"{'a' * 64}.parsed.1", f"{'b' * 64}.parsed.2", "a.1")]
    for file in files:
        file.touch()
    for file in stale, foreign:
        os.utime(file, (0, 0))
    cache.remembered(["other"], str)
    assert [file for file in files if file.exists()] == [fresh, foreign]


def test_an_edited_grammar_takes_effect_at_once(folder, cli, write):
    for tag in "aba":
        result = cli("run", "-g", write("g.cg3", f"SELECT ({tag}) ;"), stdin="^w/w<a>/w<b>$")
        assert result.out == f"^w/w<{tag}>$"
