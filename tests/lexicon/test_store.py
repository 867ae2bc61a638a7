"""A lexicon from the cache, held to one that is loaded from its text."""

import marshal
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.lexicon import code
from lattice.lexicon.codecs import mwe_reader
from lattice.lexicon.expand import Lexicon
from lattice.lexicon.loading import loader as loading
from lattice.lexicon.loading import store
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.text.documents import STRICT, Document
from lattice.text.errors import LatticeWarning
from tests.lexicon.test_search_shortcuts import DECLARATIONS, entries, outcome, sentences
from tests.lexicon.texts import loaded, parsed, proposed

OTHERS = [
    Document("b.txt", "a b c\tVID\n"),
    Document("c.edbl", "<b a, 0, 1, b, +, b, 1>\n<b a, 0, 2, a, -, a, 1>\n<b a, 0, 1?2, -, ((Y or Z), %)>\n"),
    Document("d.mwe", 'HIDDEN VID\n[c d] a :\n ambiguous 1?2 : %, "<[ab]>"r\nc d :\n ambiguous connected : ~\n'),
]


@pytest.fixture
def reads(tmp_path, monkeypatch):
    """Grows by one each time that lexicons are loaded from their text."""
    monkeypatch.setenv("LATTICE_CACHE", str(tmp_path / "cache"))
    calls, read = [], loading.read
    monkeypatch.setattr(loading, "read", lambda *given: calls.append(given) or read(*given))
    return calls


def described(lexicon):
    """All but the compiled conditions, which cannot be compared."""
    schemas = [schema for entry in lexicon.entries for schema in entry.schemas]
    return (
        [entry._replace(schemas=len(entry.schemas)) for entry in lexicon.entries],
        [s._replace(restrictions=[r._replace(condition=bool(r.condition)) for r in s.restrictions]) for s in schemas],
        lexicon.categories,
        lexicon.hidden,
        lexicon.tagset.mapped,
    )


@given(st.lists(entries(), max_size=3), sentences())
def test_it_is_the_same(lines, sentence):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LATTICE_CACHE", "off")
        documents = [Document("a.mwe", DECLARATIONS + "".join(lines)), *OTHERS]
        contents = loading.read(documents, STRICT)
        both = [contents, store.from_data(marshal.loads(marshal.dumps(store.as_data(contents, documents))), documents)]
        patch.setattr(store, "load", lambda *_: both.pop(0))
        fresh, stored = Lexicon(documents), Lexicon(documents)
    assert outcome(stored, sentence) == outcome(fresh, sentence)
    assert described(stored) == described(fresh)


def test_an_edit_of_an_included_file_takes_effect(reads, write):
    path = write("a.mwe", "INCLUDE b.mwe\na b : pair\n")
    for category in ("ONE", "TWO", "ONE"):
        write("b.mwe", f"CLASS pair : , category {category}\n ambiguous 12 : -, -\n")
        assert loaded(path).categories == {category}
    assert len(reads) == 2


def test_another_name_or_other_code_is_another_key(reads, monkeypatch):
    for name in ("a.txt", "b.txt", "a.txt"):
        assert Lexicon([Document(name, "a b\n")]).entries[0].place.file == name
    monkeypatch.setattr(store, "CODE", "edited")
    Lexicon([Document("a.txt", "a b\n")])
    assert len(reads) == 3


def test_the_key_holds_all_the_code_that_loads():
    package = Path(code.__file__).parents[1]
    imported = {
        name
        for folder in code.FOLDERS
        for path in (package / folder).rglob("*.py")
        for name in re.findall(rf"from \.{{{len(path.relative_to(package).parts)}}}(\w+)", path.read_text("utf-8"))
    }
    assert imported - {"caching", "version"} <= set(code.FOLDERS)


@pytest.mark.parametrize("text", ["", "lo egin : light verb\n"])
def test_warnings_come_every_time(reads, text):
    with pytest.warns(LatticeWarning) as warned:
        for _ in range(2):
            Lexicon([Document("a.txt", text)])
    first, second = [warning.message.parts for warning in warned]
    assert (first, len(reads)) == (second, 1)


EDBL = "".join([f"<a {x}, 0, 1, a, -, a, 0>\n<a {x}, 0, 2, {x}, -, {x}, 0>\n<a {x}, 0, 12, -, (-, -)>\n" for x in "bc"])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("large.txt", "CLASS pair\na b\na c\n"),
        ("large.mwe", "a b : pair\na c : pair\n"),
        ("large.csv", "Entry,Class\na b,pair\na c,pair\n"),
        ("large.edbl", EDBL),
        ("large.dic", "a b,.N\na c,.N\n"),
    ],
)
def test_an_edit_of_its_classes_does_not_have_a_file_read_again(reads, write, monkeypatch, name, text):
    def found(category):
        write("classes.mwe", f"CLASS pair : , category {category}\n ambiguous in order : -\n")
        lexicon = load_files(read_files(None, None, ["classes.mwe", name], [])).lexicon
        return [mwe.category for mwe in proposed(lexicon, parsed("a c")[0])]

    write(name, text)
    has_class = "pair" in text
    assert found("ONE") == ["ONE" if has_class else "MWE"]
    scan = mwe_reader.scan
    monkeypatch.setattr(mwe_reader, "scan", lambda documents: scan(documents) if "CLASS" in documents[0].text else None)
    for reader in ["codecs.list_reader.scan", "codecs.edbl_reader.scan", "loading.deferred.indexed"]:
        monkeypatch.setattr(f"lattice.lexicon.{reader}", None)
    monkeypatch.setattr("lattice.lexicon.compounds.dictionary.Dictionary._indexed", None)
    monkeypatch.setattr("lattice.lexicon.codecs.sheet_reader.read", None)
    assert found("TWO") == ["TWO" if has_class else "MWE"]
    assert len(reads) == 2


def test_an_edit_that_changes_how_a_file_is_read_takes_effect(reads, write):
    write("a.mwe", "a b/c : pair\na d/e : pair\n")
    for notation, is_found in [("", False), (", notation dictionary", True), ("", False)]:
        write("classes.mwe", f"CLASS pair : {notation}\n ambiguous in order : -\n")
        lexicon = load_files(read_files(None, None, ["classes.mwe", "a.mwe"], [])).lexicon
        assert bool(proposed(lexicon, parsed("a e")[0])) == is_found
